#include "io/scene/SceneFile.h"
#include "io/setup/LayoutFile.h"
#include "support/Scratch.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <array>
#include <cstdint>
#include <set>

namespace periphon::test {

/// Each sample of tests/formats opens whole, and sounds as it did when its format was released.
/// format-references.py says what the references hold, and makes those of a new sample.
class FormatSamplesTest : public QObject {
    Q_OBJECT

    static constexpr int projectionCount = 16;
    Scratch m_files;

    static Path folder() { return Path(PERIPHON_SOURCE) / "tests/formats"; }

    static std::vector<QJsonObject> references()
    {
        std::vector<QJsonObject> lines;
        std::ifstream file(Path(PERIPHON_SOURCE) / "tests/core/io/format-references.jsonl");
        for (std::string line; std::getline(file, line);)
            lines.push_back(QJsonDocument::fromJson(QByteArray::fromStdString(line)).object());
        return lines;
    }

    /// The scene's text, with these sources soloed and none muted.
    static std::string hearingOnly(const Path& file, const QJsonArray& names)
    {
        QJsonObject scene = QJsonDocument::fromJson(QByteArray::fromStdString(bytesOf(file))).object();
        for (const char* kind : {"sources", "beamformers", "spots"}) {
            QJsonArray sources;
            for (const auto& value : scene.value(kind).toArray()) {
                QJsonObject source = value.toObject();
                source.remove("muted");
                source["solo"] = names.contains(source.value("name"));
                sources.append(source);
            }
            scene[kind] = sources;
        }
        return QJsonDocument(scene).toJson().toStdString();
    }

    static Scene sceneOf(const QJsonObject& reference, Warnings& warnings)
    {
        const Path file = folder() / reference["sample"].toString().toStdString();
        if (reference.contains("hear"))
            return parseScene(hearingOnly(file, reference["hear"].toArray()), file, warnings);
        return isSceneFile(file) ? readScene(file, warnings) : Scene::of(openRecording(file, std::nullopt, warnings));
    }

    static Format outputOf(const QJsonObject& reference, const Scene& scene, Warnings& warnings)
    {
        const std::string output = reference["output"].toString().toStdString();
        if (output == "speakers")
            return Format::of(scene.speakers);
        return output.ends_with(".json") ? Format::of(readLayout(folder() / output, &warnings))
                                         : *Format::named(output);
    }

    /// The stretch that the reference describes, channel after channel.
    static Floats samplesOf(const AudioBuffer& audio, const QJsonObject& reference)
    {
        const QJsonArray skip = reference["skip"].toArray();
        const int firstSkipped = skip.isEmpty() ? audio.frames() : skip[0].toInt();
        const int end = reference["to"].toInt(audio.frames());
        Floats samples;
        for (int channel = 0; channel < audio.channels(); ++channel)
            for (int frame = reference["from"].toInt(0); frame < end; ++frame)
                if (frame < firstSkipped || (frame - firstSkipped) % skip[1].toInt() >= skip[2].toInt())
                    samples.push_back(audio[channel][frame]);
        return samples;
    }

    /// An estimate of the energy of the difference from the reference, against the reference's own.
    static double distanceDb(ConstSamples samples, const QJsonObject& reference)
    {
        std::array<double, projectionCount> projections{};
        std::uint64_t state = 1;
        for (const float sample : samples) {
            state = state * 6364136223846793005U + 1442695040888963407U; // Knuth's MMIX generator
            for (int i = 0; i < projectionCount; ++i)
                projections[i] += (state >> (64 - projectionCount + i) & 1) != 0 ? sample : -sample;
        }
        const QJsonArray wanted = reference["projections"].toArray();
        double energy = 0;
        for (int i = 0; i < projectionCount; ++i)
            energy += square(projections[i] - wanted[i].toDouble()) / projectionCount;
        return 10 * std::log10(energy / reference["energy"].toDouble());
    }

private slots:
    void everySampleHasAReference()
    {
        std::set<QString> covered{"preferences-1.ini"}; // it holds no sound, and CareTest opens it
        for (const QJsonObject& reference : references())
            covered.insert({reference["sample"].toString(), reference["output"].toString()});
        for (const auto& entry : std::filesystem::directory_iterator(folder()))
            QVERIFY2(covered.contains(entry.path().filename().c_str()), entry.path().c_str());
    }

    void soundsAsItDid_data()
    {
        QTest::addColumn<QJsonObject>("reference");
        int line = 0;
        for (const QJsonObject& reference : references())
            QTest::addRow("line %d: %s to %s", ++line, qPrintable(reference["sample"].toString()),
                          qPrintable(reference["output"].toString()))
                << reference;
    }

    void soundsAsItDid()
    {
        QFETCH(const QJsonObject, reference);
        Warnings warnings;
        const Scene scene = sceneOf(reference, warnings);
        const AudioBuffer audio = rendered(scene, outputOf(reference, scene, warnings));
        QVERIFY2(warnings.empty(), warnings.empty() ? "" : warnings.front().english().c_str());
        QCOMPARE(audio.channels(), reference["channels"].toInt());
        QCOMPARE(audio.frames(), reference["frames"].toInt());
        CHECK_BELOW(distanceDb(samplesOf(audio, reference), reference), reference["within_db"].toDouble());
    }

    void aSceneSoundsTheSameAfterSaving()
    {
        for (const QJsonObject& reference : references()) {
            if (!reference["sample"].toString().endsWith(".periphon") || reference["output"] != "speakers")
                continue;
            Warnings warnings;
            const Scene scene = sceneOf(reference, warnings);
            writeScene(scene, m_files / "saved.periphon");
            const Scene saved = readScene(m_files / "saved.periphon", warnings);
            QVERIFY(warnings.empty());
            QVERIFY2(rendered(saved, Format::of(saved.speakers)) == rendered(scene, Format::of(scene.speakers)),
                     qPrintable(reference["sample"].toString()));
        }
    }
};

PERIPHON_TEST(FormatSamplesTest);

} // namespace periphon::test

#include "FormatSamplesTest.moc"
