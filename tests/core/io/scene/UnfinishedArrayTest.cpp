#include "engine/analysis/MicrophoneAnalysis.h"
#include "support/SceneText.h"

namespace periphon::test {

class UnfinishedArrayTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    Scene read(const std::string& keys, Warnings& warnings)
    {
        return parseScene(R"({"periphon": 2, )" + keys + "}", m_files / "scene.periphon", warnings);
    }

    static QString all(const Warnings& warnings)
    {
        QString text;
        for (const Text& warning : warnings)
            text += QString::fromStdString(warning.english()) + '\n';
        return text;
    }

private slots:
    void itTakesNoPartInItsSpotAndSaysSo()
    {
        const std::string two = R"({"name": "A", "position": [0, 1, 0], )" +
                                fileKeys(m_files, noises(4, 9000, 1), "ambix", 48'000) +
                                R"(}, {"name": "B", "position": [0, -1, 0], )" +
                                fileKeys(m_files, noises(4, 9000, 2), "ambix", 48'000) + "}";
        const std::string array =
            R"({"name": "Bar", "position": [2, 0, 0], )" + fileKeys(m_files, noises(6, 9000, 3), "array", 48'000) + "}";
        const std::string spot = R"(], "spots": [{"position": [1, 0, 0], "beamformers": ["A", "B")";
        Warnings warnings;
        const Scene without = read(R"("beamformers": [)" + two + spot + "]}]", warnings);
        Scene with = read(R"("beamformers": [)" + two + ", " + array + spot + R"(, "Bar"]}])", warnings);
        CHECK_SAYS(all(warnings), "cannot use the array \"Bar\" until its capsules are given");
        CHECK_BELOW(differenceDb(rendered(with, "mono"), rendered(without, "mono")), -200);
        QCOMPARE(locatingBeams(with).size(), 2U);
        const ExportReport report =
            exportFiles({{with, *Format::named("mono"), m_files / "out.wav"}}, 1, [](double) {});
        CHECK_SAYS(all(report.warnings), "\"Bar\" is not in the export");
        with.soloOnly("Bar");
        QCOMPARE(totalPower(rendered(with, "mono")), 0.0);
    }

    void itIsSavedAsVersionTwoUntilItHasCapsules()
    {
        Warnings warnings;
        Scene scene = read(oneSource(fileKeys(m_files, noises(2, 900), "array", 48'000)), warnings);
        CHECK_SAYS(all(warnings), "takes no part");
        QCOMPARE(totalPower(rendered(scene, "stereo")), 0.0);
        const std::string text = formatScene(scene, m_files / "scene.periphon");
        CHECK_SAYS(text.c_str(), R"("periphon": 2)");
        QVERIFY(parseScene(text, m_files / "scene.periphon", warnings) == scene);
        scene.sources[0].track()->setFormat(Format::array({{0, 0.1, 0}, {0, -0.1, 0}}));
        CHECK_SAYS(formatScene(scene, m_files / "scene.periphon").c_str(), R"("periphon": 1)");
        CHECK_ABOVE(totalPower(rendered(scene, "stereo")), 1e-4);
        CHECK_SAYS(failureOf([&] { read(oneSource(fileKeys(m_files, noises(1, 900), "array", 48'000)), warnings); }),
                   "an array has from 2 to 64");
    }
};

PERIPHON_TEST(UnfinishedArrayTest);

} // namespace periphon::test

#include "UnfinishedArrayTest.moc"
