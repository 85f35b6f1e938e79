#include "engine/offline/Stems.h"
#include "io/audio/metadata/MetadataReader.h"
#include "io/audio/metadata/Tags.h"
#include "support/Media.h"

namespace periphon::test {

class ProvenanceTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static std::string chunk(const std::string& id, const std::string& content)
    {
        return id + littleEndian(content.size(), 4) + content + std::string(content.size() % 2, '\0');
    }

    static std::string padded(std::string text, std::size_t size)
    {
        text.resize(size);
        return text;
    }

    /// Two seconds of mono, with these chunks after the audio.
    Path wavWith(const std::string& name, const std::string& chunks)
    {
        const std::string body = bytesOf(m_files.sound(noises(1, 96'000))).substr(8) + chunks;
        return m_files.text(name, "RIFF" + littleEndian(body.size(), 4) + body);
    }

    /// Recorded at 01:00, with a marker at 0.5 s and a region from 1 to 1.5 s.
    Path take()
    {
        const auto point = [](int id, int frame) {
            return littleEndian(id, 4) + littleEndian(0, 4) + "data" + littleEndian(0, 8) + littleEndian(frame, 4);
        };
        const std::string bext = padded("Kitchen, wide\r\nzTRK1=Boom\r\n", 256) + padded("Recorder", 64) +
                                 "2020-02-0310:00:00" + padded(littleEndian(3600 * 48'000, 8), 264);
        const std::string texts = chunk("labl", littleEndian(7, 4) + "Caf\xE9 door" + '\0') +
                                  chunk("ltxt", padded(littleEndian(3, 4) + littleEndian(24'000, 4) + "rgn ", 20)) +
                                  chunk("note", littleEndian(3, 4) + "Aircraft");
        return wavWith("take.wav", chunk("bext", bext) +
                                       chunk("iXML", "<BWFXML><SCENE>12&amp;A</SCENE><TAKE>3</TAKE></BWFXML>") +
                                       chunk("cue ", littleEndian(2, 4) + point(7, 24'000) + point(3, 48'000)) +
                                       chunk("LIST", "INFO" + chunk("INAM", "Lunch")) + chunk("LIST", "adtl" + texts));
    }

    Path delivered(const Scene& scene, const std::string& name, const Delivery& delivery = {},
                   const char* format = "stereo")
    {
        exportFiles(
            {{scene, *Format::named(format), m_files / name}}, 1, [](double) {}, delivery);
        return m_files / name;
    }

    static Scene sceneOf(const Path& file) { return Scene::of(recordingOf(file)); }

    /// The tags, chapters and layout, as the ffprobe program sees them.
    static QString probed(const Path& file)
    {
        QProcess ffprobe;
        ffprobe.start("ffprobe", {"-v", "error", "-show_format", "-show_streams", "-show_chapters", file.c_str()});
        ffprobe.waitForFinished(patienceMilliseconds);
        return QString::fromUtf8(ffprobe.readAllStandardOutput()).toLower();
    }

private slots:
    void aSlateTravelsThroughEachKindOfFile()
    {
        const std::map<std::string, std::string> wanted{{"bwf_description", "Kitchen, wide"},
                                                        {"originator", "Recorder"},
                                                        {"origination_date", "2020-02-03"},
                                                        {"origination_time", "10:00:00"},
                                                        {"scene", "12&A"},
                                                        {"take", "3"},
                                                        {"title", "Lunch"}};
        Path file = take();
        for (const char* name : {"a.wav", "b.flac", "c.opus", "d.wav"}) {
            file = delivered(sceneOf(file), name);
            const Metadata found = readMetadata(file);
            QVERIFY2(found.tags == wanted, name);
            QCOMPARE(found.markers.size(), 2U);
            QVERIFY(found.markers[0] == (Marker{0.5, 0, "Café door"}));
            CHECK_SAYS(probed(file), "kitchen, wide");
            CHECK_SAYS(probed(file), "start_time=0.500000");
            CHECK_SAYS(probed(file), "title=café door");
        }
        QVERIFY(bytesOf(file).find("<SCENE>12&amp;A</SCENE>") != std::string::npos);
        QVERIFY(readMetadata(m_files / "a.wav").markers[1] == (Marker{1, 0.5, "", "Aircraft"}));
        const Path bare = delivered(sceneOf(take()), "bare.flac", {.keepsMetadata = false});
        QVERIFY(readMetadata(bare) == Metadata());
    }

    void aSongKeepsItsTagsButNotThoseOfItsEncoding()
    {
        const Path plain = m_files.sound(hums(2, 9000));
        for (const char* name : {"song.flac", "song.ogg", "song.mp3", "song.m4a"}) {
            const Path song = converted(plain, m_files / name,
                                        "-metadata title=Río -metadata album_artist=Trio -metadata track=4 -metadata "
                                        "comment=Live -metadata REPLAYGAIN_TRACK_GAIN=-9 -metadata location=+48+002/");
            const Path wav = delivered(sceneOf(song), "upmix.wav");
            CHECK_SAYS(probed(wav), "title=río");
            for (const char* next : {"upmix.flac", "upmix.opus"}) {
                const QString tags = probed(delivered(sceneOf(wav), next));
                for (const char* tag : {"title=río", "album_artist=trio", "track=4", "comment=live"})
                    CHECK_SAYS(tags, tag);
                QVERIFY(!tags.contains("replaygain") && !tags.contains("location"));
            }
        }
    }

    void markersFollowTheClipTheRangeAndTheRate()
    {
        Scene scene = sceneOf(take());
        Clip& clip = scene.find(scene.sources.front().id)->track()->clips.front();
        clip.start = 10;
        clip.offset = 0.25;
        const Path file = delivered(scene, "part.wav", {.rate = 96'000, .range = TimeRange{9, 11}});
        QVERIFY(readMetadata(file).markers ==
                (std::vector<Marker>{{1.25, 0, "Café door"}, {1.75, 0.25, "", "Aircraft"}}));
        const std::string bytes = bytesOf(file);
        QCOMPARE(fromLittleEndian(bytes.substr(bytes.rfind("cue ") + 12 + 20, 4)), 120'000U);
        QVERIFY(readMetadata(delivered(scene, "late.wav", {.range = TimeRange{11.3, 11.5}})).markers.empty());

        clip.repeat = 0.5;
        clip.length = 1.5;
        QVERIFY(readMetadata(delivered(scene, "loop.wav", {.range = TimeRange{10.5, 12}})).markers ==
                (std::vector<Marker>{{0.25, 0, "Café door"}, {0.75, 0, "Café door"}}));
    }

    void aStemHasTheTagsOfItsOwnSource()
    {
        Scene scene = m_files.scene(noises(1, 4800));
        scene.add(Source::of(recordingOf(take())));
        QVERIFY(!readMetadata(delivered(scene, "mix.wav")).tags.contains("take"));
        const std::vector<ExportFile> stems = stemsOfSources(scene, *Format::named("mono"), m_files / "stem.wav");
        exportFiles(stems, 1, [](double) {});
        QVERIFY(readMetadata(stems[0].file).markers.empty());
        QCOMPARE(tagOf(readMetadata(stems[1].file), "take"), "3");
    }

    void theClockWrapsAtMidnight()
    {
        Scene scene = sceneOf(take());
        moveClip(*scene.find(scene.sources.front().id), 28 * 3600);
        QCOMPARE(timeReferenceOf(delivered(scene, "early.wav", {.range = TimeRange{0, 0.1}})).value_or(0), 21 * 3600.0);
    }

    void damagedMetadataIsLeftOut()
    {
        const std::string huge = littleEndian(0xFFFFFFF0, 4);
        const Path file = wavWith("odd.wav", chunk("cue ", huge + "short") + chunk("LIST", "adtllabl" + huge + "ab") +
                                                 chunk("LIST", "INFOINAM" + huge + "Kept\x1B") + chunk("bext", "cut") +
                                                 chunk("iXML", "<BWFXML><SCENE>") + chunk("id3 ", "ID3\4"));
        QVERIFY(readMetadata(file) == (Metadata{{{"title", "Kept"}}}));
        QCOMPARE(cleanText("añ\xC3", 9), "añ");
        QCOMPARE(cleanText("añ", 2), "a");
    }

    void aiffMarkersAreRead()
    {
        using namespace std::string_literals;
        const std::string plain =
            bytesOf(m_files.sound(noises(1, 4800), 48'000, "a.aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16));
        const std::string marks = "MARK\0\0\0\x14\0\2"s + "\0\1\0\0\x09\x60\2In\0"s + "\0\2\0\0\x12\xC0\1X"s;
        QVERIFY(readMetadata(m_files.text("b.aiff", plain + marks)).markers ==
                (std::vector<Marker>{{0.05, 0, "In"}, {0.1, 0, "X"}}));
    }

    void theSurroundsAreCalledAsInTheInputOrAsChosen()
    {
        const Scene back = m_files.scene(hums(6, 4800));
        CHECK_SAYS(probed(delivered(back, "back.wav", {}, "5.1")), "channel_layout=5.1\n");
        const Scene side = sceneOf(delivered(back, "side.wav", {{.surrounds = Encoding::Surrounds::Side}}, "5.1"));
        for (const char* name : {"kept.wav", "kept.flac"}) {
            CHECK_SAYS(probed(delivered(side, name, {}, "5.1")), "channel_layout=5.1(side)");
            CHECK_BELOW(worstErrorDb(decoded(m_files / name), hums(6, 4800)), -110);
        }
        QCOMPARE(AudioDecoder(delivered(side, "a.wav", {{.surrounds = Encoding::Surrounds::Back}}, "5.1")).mask(),
                 0x3FU);
        QCOMPARE(AudioDecoder(delivered(side, "a.wav", {}, "7.1")).mask(), 0x63FU);
    }

    void anotherOrderIsStatedAndReadBack()
    {
        using enum Encoding::Order;
        for (const auto& [format, order, places] : {std::tuple{"5.1", Film, std::vector{0, 2, 1, 4, 5, 3}},
                                                    {"5.1", Dts, {0, 1, 4, 5, 2, 3}},
                                                    {"7.1", Smpte, {0, 1, 2, 3, 6, 7, 4, 5}},
                                                    {"7.1.4", Film, {0, 2, 1, 6, 7, 4, 5, 3, 8, 9, 10, 11}}}) {
            const AudioBuffer bed = hums(int(places.size()), 4800);
            const Path file = delivered(m_files.scene(bed), "order.wav", {{.order = order}}, format);
            const AudioBuffer found = readSound(file);
            for (int channel = 0; channel < found.channels(); ++channel)
                CHECK_BELOW(errorDb(found[channel], bed[places[channel]]), -120);
            std::string bytes = bytesOf(file);
            QCOMPARE(fromLittleEndian(bytes.substr(bytes.find("fmt ") + 28, 4)), 0U);
            CHECK_BELOW(worstErrorDb(rendered(sceneOf(file), format), bed), -120);
            // Its iXML says it too, for when another program has dropped Periphon's own tag.
            const Path untagged = m_files.text("untagged.wav", bytes.replace(bytes.rfind("prph"), 4, "JUNK"));
            CHECK_BELOW(worstErrorDb(rendered(sceneOf(untagged), format), bed), -120);
        }
        const Scene scene = m_files.scene(hums(6, 480));
        CHECK_SAYS(failureOf([&] { delivered(scene, "a.flac", {{.order = Film}}, "5.1"); }), "only WAV");
        CHECK_SAYS(failureOf([&] { delivered(scene, "a.wav", {{.order = Dts}}, "7.1"); }), "no place");
        CHECK_SAYS(failureOf([&] { delivered(scene, "a.wav", {{.order = Film}}, "ambix"); }), "no place");
    }

    void silenceGetsNoDither()
    {
        AudioBuffer bed = hums(6, 9600);
        clear(bed[3]);
        clear(bed[0].subspan(4800));
        for (const char* name : {"a.wav", "a.flac"}) {
            const AudioBuffer found = readSound(delivered(m_files.scene(bed), name, {{Encoding::Depth::Int16}}, "5.1"));
            QVERIFY(isSilent(found[3]) && isSilent(found[0].subspan(6000)));
            QVERIFY(!isSilent(found[0].subspan(4800, 500)));
        }
    }
};

PERIPHON_TEST(ProvenanceTest);

} // namespace periphon::test

#include "ProvenanceTest.moc"
