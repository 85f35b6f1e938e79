#include "support/Scratch.h"

#include <QFile>
#include <QProcess>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace periphon::test {

class TranslationTest : public QObject {
    Q_OBJECT

    /// A brace counts too, as lupdate marks its guesses with one.
    static QStringList placeholdersOf(const QString& text)
    {
        QStringList found;
        for (const QRegularExpressionMatch& match : QRegularExpression("%(L?[0-9]|n)|[{]").globalMatch(text))
            found << match.captured();
        found.sort();
        return found;
    }

private slots:
    void everyStringInTheSourcesIsTranslatedWithItsPlaceholders()
    {
        const Scratch files;
        QFile catalogue(files.text("es.ts", bytesOf(PERIPHON_SOURCE "/translations/periphon_es.ts")));
        QCOMPARE(QProcess::execute(PERIPHON_SOURCE "/translations/update.sh", {catalogue.fileName()}), 0);
        QVERIFY(catalogue.open(QIODevice::ReadOnly));
        QString source;
        QStringList faulty;
        int count = 0;
        for (QXmlStreamReader xml(&catalogue); !xml.atEnd(); xml.readNext()) {
            if (xml.isStartElement() && xml.name() == u"source")
                source = xml.readElementText();
            if (!xml.isStartElement() || xml.name() != u"translation")
                continue;
            const bool unfinished = xml.attributes().hasAttribute("type");
            const QString spanish = xml.readElementText();
            if (unfinished || spanish.isEmpty() || placeholdersOf(spanish) != placeholdersOf(source))
                faulty << source;
            ++count;
        }
        QCOMPARE(faulty.join('\n'), QString());
        CHECK_ABOVE(count, 900);
    }
};

PERIPHON_TEST(TranslationTest);

} // namespace periphon::test

#include "TranslationTest.moc"
