#include "base/Text.h"
#include "base/Error.h"
#include "base/Random.h"
#include "base/Words.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void insertsArgumentsByNumber()
    {
        QCOMPARE(Text::tr("%2, %1, %2 and %3").arg("a").arg(7).arg(0.25).english(), "7, a, 7 and 0.25");
        QCOMPARE(Text::tr("%1").arg(std::filesystem::path("a/b.wav")).english(), "a/b.wav");
        QCOMPARE(Text::tr("%1").arg(std::int64_t(1) << 40).english(), "1099511627776");
    }

    void neverScansAnArgument()
    {
        QCOMPARE(Text::tr("%1 in %2").arg("%2").arg("%1").english(), "%2 in %1");
        QCOMPARE(Text::verbatim("%1").arg("x").english(), "%1");
    }

    void keepsOtherPercentSigns() { QCOMPARE(Text::tr("%0 %2 %%1 5 %").arg("x").english(), "%0 %2 %x 5 %"); }

    void translatesTemplatesButNotTheirArguments()
    {
        const Text text = Text::tr("%1: %2").arg("gone").arg(Text::tr("gone"));
        QCOMPARE(text.translated([](std::string_view pattern) { return pattern == "gone" ? "weg" : "%2 (%1)"; }),
                 "weg (gone)");
        QCOMPARE(std::string(UsageError(text).what()), "gone: gone");
        QVERIFY(Text().empty() && !text.empty());
    }

    void formatsNumbers()
    {
        QCOMPARE(formatNumber(384000), "384000");
        QCOMPARE(formatNumber(-1.0 / 3), "-0.333333");
        QCOMPARE(formatNumber(0.1 + 0.2), "0.3");
    }

    void parsesOnlyWholeFiniteNumbers()
    {
        QCOMPARE(parseNumber("+3"), 3.0);
        QCOMPARE(parseNumber("-.5e1"), -5.0);
        for (const char* text : {"", "+", "-", "+-1", "++1", "1,5", " 1", "1 ", "3dB", "nan", "inf", "1e999", "0x10"})
            QVERIFY2(!parseNumber(text), text);
    }

    void parsesWhatItFormats()
    {
        Random random(1);
        for (int trial = 0; trial < 500; ++trial) {
            const double number = random.sign() * std::pow(10.0, random.uniform(-30, 30));
            CHECK_NEAR(parseNumber(formatNumber(number)).value_or(0) / number, 1, 5e-6);
        }
    }

    void joinsAndLowersWords()
    {
        QCOMPARE(joined({}), "");
        QCOMPARE(joined({"", "a", "a"}, "|"), "|a|a");
        QCOMPARE(lowerCase("AZ@[ Ä.WAV"), "az@[ Ä.wav");
    }

    void findsTheNearestWord()
    {
        const std::vector<std::string> words{"mono", "stereo", "binaural", "5.1", "5.1.4"};
        QCOMPARE(nearestWord("sterio", words), "stereo");
        QCOMPARE(nearestWord("binural", words), "binaural");
        QCOMPARE(nearestWord("5.14", {"7.1.4", "5.1.4"}), "5.1.4");
        QCOMPARE(nearestWord("mono", {}), "");
    }
};

PERIPHON_TEST(TextTest);
#include "TextTest.moc"
