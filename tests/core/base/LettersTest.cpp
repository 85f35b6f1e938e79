#include "base/Letters.h"
#include "support/Suite.h"

namespace periphon::test {

class LettersTest : public QObject {
    Q_OBJECT

private slots:
    void controlsAreWrittenOut()
    {
        QCOMPARE(printable("a\x1b[2Jb\n\x7f"), std::string(R"(a\x1b[2Jb\x0a\x7f)"));
        QCOMPARE(printable("\xC2\x9B|\x9B"), std::string(R"(\x9b|\x9b)")); // CSI as a letter, and as a bare byte
        for (const char16_t code : {0x61C, 0x200E, 0x200F, 0x2028, 0x202A, 0x202E, 0x2066, 0x2069})
            QCOMPARE(printable(QString(QChar(code)).toStdString()),
                     QString("\\u%1").arg(int(code), 4, 16, QChar('0')).toStdString());
    }

    void whatIsNotUtf8IsWrittenOut()
    {
        QCOMPARE(printable("\xC0\x9B"), std::string(R"(\xc0\x9b)")); // an overlong escape
        QCOMPARE(printable("\xED\xA0\x80"), std::string(R"(\xed\xa0\x80)"));
        QCOMPARE(printable("caf\xE9"), std::string(R"(caf\xe9)"));
    }

    void everyAlphabetStays()
    {
        const std::string text = "Ñandú ś 歌 שלום 🎤 C:\\take";
        QCOMPARE(printable(text), text);
    }

    void noLetterIsCutInHalf()
    {
        QVERIFY(leadingLetters("a歌b", 3) == "a");
        QVERIFY(leadingLetters("a歌b", 4) == "a歌");
        QVERIFY(leadingLetters("a歌b", 9) == "a歌b");
        QVERIFY(leadingLetters("歌", 2).empty());
    }

    void caseIsIgnoredInAnyAlphabet()
    {
        QVERIFY(caseless("Ñu ΟΔΟΣ Голос") == caseless("ñU οδος гОЛОС"));
        QVERIFY(caseless("ano") != caseless("año"));
    }
};

PERIPHON_TEST(LettersTest);

} // namespace periphon::test

#include "LettersTest.moc"
