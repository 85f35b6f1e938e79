#include "io/audio/codecs/MovieBoxes.h"
#include "support/Films.h"
#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// Mixes that are put back into their films. The ffmpeg and ffprobe programs read the results.
class RemuxTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 48'000;
    Scratch m_files;

    static QString run(const QString& program, const QString& words)
    {
        QProcess process;
        process.start(program, ("-v error " + words).split(' ', Qt::SkipEmptyParts));
        process.waitForFinished(-1);
        return QString(process.readAllStandardOutput()).trimmed();
    }

    /// One line for each stream or chapter.
    static QStringList probed(const Path& film, const QString& entries)
    {
        return run("ffprobe", "-of csv=p=0 -show_entries " + entries + " " + film.c_str())
            .split('\n', Qt::SkipEmptyParts);
    }

    static QString picturesOf(const Path& film)
    {
        return run("ffmpeg", QString("-i ") + film.c_str() + " -map 0:v:0 -vsync passthrough -f md5 -");
    }

    AudioBuffer soundOf(const Path& film, int track = 0)
    {
        run("ffmpeg", QString("-y -i %1 -map 0:a:%2 -c:a pcm_f32le %3")
                          .arg(film.c_str())
                          .arg(track)
                          .arg((m_files / "heard.wav").c_str()));
        return readSound(m_files / "heard.wav");
    }

    /// How long after the first picture the loudest sample is heard, by the time stamps of what is decoded.
    double clickTime(const Path& film)
    {
        const auto first = [&](const QString& stream) {
            return probed(film, "frame=best_effort_timestamp_time -select_streams " + stream)
                .value(0)
                .section(',', 0, 0)
                .toDouble();
        };
        const AudioBuffer sound = soundOf(film);
        const auto loudest = std::ranges::max_element(sound[0], {}, [](float sample) { return std::abs(sample); });
        return first("a:0") + double(loudest - sound[0].begin()) / rate - first("v:0");
    }

    Path click()
    {
        AudioBuffer sound(2, 2 * rate);
        sound[0][rate] = 0.5F;
        return m_files.sound(sound);
    }

    Path plainFilm(const std::string& name) { return filmOf(click(), m_files / name, "-c:v mpeg4 -c:a flac"); }

    Warnings remux(const Scene& scene, const std::string& name, const char* format = "stereo",
                   const Delivery& delivery = {})
    {
        return exportFiles(
                   {{scene, *Format::named(format), m_files / name}}, 1, [](double) {}, delivery)
            .warnings;
    }

    static Scene sceneOf(const Path& file) { return Scene::of(recordingOf(file)); }

    static QString said(const Warnings& warnings)
    {
        QString all;
        for (const Text& warning : warnings)
            all += QString::fromStdString(warning.english()) + '\n';
        return all;
    }

    static Delivery with(const FilmOutput& film)
    {
        Delivery delivery;
        delivery.encoding.film = film;
        return delivery;
    }

    /// Adds to the sizes of the nearest boxes with these names, at that place or before it.
    static void growBoxes(std::string& bytes, std::size_t place, const std::vector<const char*>& names,
                          std::size_t more)
    {
        for (const char* name : names) {
            const std::size_t size = bytes.rfind(name, place) - 4;
            bytes.replace(size, 4, bigEndian(fromBigEndian(bytes.substr(size, 4)) + more, 4));
        }
    }

private slots:
    void thePictureIsTheSameAndTheSoundInStep_data()
    {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("options");
        const QString h264 = "-c:v libx264 -bf 3 -g 20 ";
        QTest::newRow("mkv") << "in.mkv" << h264 + "-c:a flac";
        QTest::newRow("mp4") << "in.mp4" << h264 + "-c:a aac";
        QTest::newRow("ts") << "in.ts" << h264 + "-c:a ac3";
        QTest::newRow("vob") << "in.vob"
                             << "-c:v mpeg2video -bf 2 -c:a ac3";
    }

    void thePictureIsTheSameAndTheSoundInStep()
    {
        QFETCH(QString, from);
        QFETCH(QString, options);
        const Path film = filmOf(click(), m_files / from.toStdString(), options, "-itsoffset 0.5",
                                 " -f lavfi -i testsrc=s=64x32:d=3,format=yuv420p ");
        const QString pictures = picturesOf(film);
        QVERIFY(pictures.startsWith("MD5="));
        const double time = clickTime(film);
        CHECK_NEAR(time, 1.5, 0.03);
        for (const char* name : {"out.mkv", "out.mov", "out.mp4"}) {
            QCOMPARE(said(remux(sceneOf(film), name)), "");
            QCOMPARE(picturesOf(m_files / name), pictures);
            CHECK_NEAR(clickTime(m_files / name), time, 0.0015);
        }
    }

    void eachCodecKeepsEachChannelInItsPlace()
    {
        using enum FilmOutput::Codec;
        const Scene scene = sceneOf(m_files.sound(hums(6, rate)));
        const Path film = plainFilm("in.mkv");
        for (const auto& [name, codec, called] : {std::tuple{"a.mkv", Usual, "flac"},
                                                  {"b.mov", Usual, "pcm_s24le"},
                                                  {"c.mp4", Usual, "aac"},
                                                  {"d.mkv", Ac3, "ac3"},
                                                  {"e.mp4", Eac3, "eac3"},
                                                  {"f.mov", Aac, "aac"}}) {
            QCOMPARE(said(remux(scene, name, "5.1", with({.codec = codec, .picture = film}))), "");
            QCOMPARE(probed(m_files / name, "stream=codec_name").value(1).section(',', 0, 0), called);
            QCOMPARE(humsIn(soundOf(m_files / name), 0.5), (std::vector{0, 1, 2, 3, 4, 5}));
        }
    }

    void theNewFilmOpensAsWhatItIs()
    {
        const Path film = plainFilm("in.mkv");
        for (const auto& [name, format] : {std::pair{"a.mov", "7.1"},
                                           {"b.mov", "7.1.2"},
                                           {"c.mkv", "7.1.4"},
                                           {"d.mp4", "ambix"},
                                           {"e.mkv", "fuma"},
                                           {"f.mp4", "7.1"},
                                           {"g.mov", "ambix"}}) {
            remux(sceneOf(film), name, format);
            QCOMPARE(recordingOf(m_files / name).format.name(), std::string(format));
            QCOMPARE(soundOf(m_files / name).channels(), Format::named(format)->channels());
        }
        // Core Audio's tag for 7.1 has the sides before the rears, so the layout must be given as a bitmap.
        const std::string bitmap("\0\0\0\0\0\1\0\0\0\0\x06\x3F\0\0\0\0", 16);
        const std::string description = sampleDescriptionOf(FileView(m_files / "a.mov"), 1);
        QVERIFY(boxInDescription(description, "chan") == bitmap);
        CHECK_SAYS(probed(m_files / "g.mov", "stream=channel_layout").join(' '), "ambisonic");
    }

    void subtitlesChaptersAndTheTimecodeTravel()
    {
        const Path words = m_files.text("words.srt", "1\n00:00:01,000 --> 00:00:02,000\nBuenos días\n");
        const Path tags =
            m_files.text("tags.txt", ";FFMETADATA1\ntitle=Río\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=1500\n"
                                     "title=One\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=1500\nEND=3000\ntitle=Two\n");
        Path film = filmOf(click(), m_files / "in.mkv",
                           QString("-i %1 -i %2 -map 1 -map 0 -map 2 -map_metadata 3 -c:v mpeg4 -c:a flac -c:s copy "
                                   "-metadata:s:a language=spa -metadata timecode=10:00:00:00")
                               .arg(words.c_str(), tags.c_str()));
        for (const char* name : {"first.mkv", "second.mp4", "third.mov", "fourth.mkv"}) {
            QCOMPARE(said(remux(sceneOf(film), name)), "");
            film = m_files / name;
            const QString subtitles = run("ffmpeg", QString("-i ") + film.c_str() + " -map 0:s -f srt -");
            CHECK_SAYS(subtitles, "00:00:01,0");
            CHECK_SAYS(subtitles, "Buenos días");
            const QString second = probed(film, "chapter=start_time:chapter_tags=title").value(1);
            CHECK_NEAR(second.section(',', 0, 0).toDouble(), 1.5, 0.03);
            CHECK_SAYS(second, "Two");
            QCOMPARE(probed(film, "format_tags=title"), QStringList{"Río"});
            CHECK_SAYS(probed(film, "stream_tags=language -select_streams a").join(' '), "spa");
            CHECK_NEAR(timeReferenceOf(film).value_or(0), 36'000, 1e-6);
        }
    }

    void theOriginalSoundFollowsTheMixOnRequest()
    {
        const Path film = dubbedFilm(m_files.sound(hums(6, rate)), m_files / "dubbed.mkv");
        remux(sceneOf(film), "alone.mkv", "3.0");
        QCOMPARE(probed(m_files / "alone.mkv", "stream=channels -select_streams a"), QStringList{"3"});
        remux(sceneOf(film), "kept.mkv", "3.0", with({.keepsSound = true}));
        QCOMPARE(probed(m_files / "kept.mkv", "stream=channels:stream_disposition=default -select_streams a"),
                 (QStringList{"3,1", "2,0", "6,0"}));
        CHECK_BELOW(differenceDb(soundOf(m_files / "kept.mkv", 2), soundOf(film, 1)), -200);
        CHECK_SAYS(failureOf([&] { remux(sceneOf(film), "kept.mov", "3.0", with({.keepsSound = true})); }),
                   "that is to be kept, which is flac");
    }

    void aKeptFieldStaysOne()
    {
        remux(sceneOf(plainFilm("in.mkv")), "field.mov", "ambix");
        remux(sceneOf(m_files / "field.mov"), "both.mov", "quad", with({.keepsSound = true}));
        Warnings warnings;
        QCOMPARE(openRecording(m_files / "both.mov", {}, warnings).format.name(), "quad");
        QCOMPARE(openRecording(m_files / "both.mov", {}, warnings, {}, 1).format.name(), "ambix");
    }

    void thePictureFollowsItsClip()
    {
        plainFilm("in.mkv");
        const auto moved = [&](const std::string& keys, const Delivery& delivery = {}) {
            return said(
                remux(sceneFrom(m_files, oneSource(R"("file": "in.mkv", )" + keys)), "out.mkv", "stereo", delivery));
        };
        CHECK_SAYS(moved(R"("start": 2)"), "the first 2 s of the mix lie before the picture");
        CHECK_NEAR(clickTime(m_files / "out.mkv"), 1, 0.001);
        QCOMPARE(moved(R"("offset": 0.25)"), "");
        CHECK_NEAR(clickTime(m_files / "out.mkv"), 1, 0.001);
        CHECK_SAYS(moved(R"("start": 0)", {.range = TimeRange{0.5, 1.5}}), "only within the range");
        CHECK_NEAR(clickTime(m_files / "out.mkv"), 1, 0.001);
        QCOMPARE(picturesOf(m_files / "out.mkv"), picturesOf(m_files / "in.mkv"));
        CHECK_SAYS(moved(R"("clips": [{"length": 1}, {"start": 1, "offset": 1.5}])"), "is not cut");
    }

    void aBroadcastWhoseClockStartsAgainGoesOn()
    {
        AudioBuffer quiet(2, 3 * rate);
        const QString codecs = "-c:v mpeg2video -c:a ac3";
        const Path joined = m_files.text("joined.ts", bytesOf(filmOf(m_files.sound(quiet), m_files / "a.ts", codecs)) +
                                                          bytesOf(filmOf(click(), m_files / "b.ts", codecs)));
        remux(sceneOf(joined), "out.mkv");
        const QStringList times = probed(m_files / "out.mkv", "packet=pts_time -select_streams v");
        QCOMPARE(times.size(), 150);
        CHECK_NEAR(times.back().toDouble(), 5.96, 0.001);
        CHECK_NEAR(clickTime(m_files / "out.mkv"), 4, 0.02);
    }

    void anEditListIsKeptOrNamed()
    {
        const Path whole = filmOf(click(), m_files / "whole.mov", "-c:v mpeg4 -g 100 -c:a pcm_s16le");
        run("ffmpeg", QString("-ss 0.4 -i %1 -c copy %2").arg(whole.c_str(), (m_files / "late.mov").c_str()));
        QCOMPARE(said(remux(sceneOf(m_files / "late.mov"), "out.mp4")), "");
        QCOMPARE(picturesOf(m_files / "out.mp4"), picturesOf(m_files / "late.mov"));
        CHECK_NEAR(clickTime(m_files / "out.mp4"), 0.6, 0.001);
        CHECK_SAYS(said(remux(sceneOf(m_files / "late.mov"), "out.mkv")), "hides at its start");

        // The one edit has its length in ms, its start and its speed. It follows the list's name, version and count.
        std::string bytes = bytesOf(whole);
        const std::size_t list = bytes.find("elst");
        bytes.replace(list + 12, 4, bigEndian(1200, 4));
        remux(sceneOf(m_files.text("short.mov", bytes)), "out.mkv");
        QCOMPARE(probed(m_files / "out.mkv", "packet=pts -select_streams v").size(), 30);

        bytes.insert(list + 24, bigEndian(500, 4) + bigEndian(25'600, 4) + bigEndian(1 << 16, 4));
        bytes.replace(list + 8, 4, bigEndian(2, 4));
        growBoxes(bytes, list, {"elst", "edts", "trak", "moov"}, 12);
        CHECK_SAYS(failureOf([&] { remux(sceneOf(m_files.text("cut.mov", bytes)), "out.mkv"); }), "a list of edits");
    }

    void whatTheNewFilmLacksIsNamed()
    {
        const Path film = filmOf(click(), m_files / "in.mp4", "-c:v mpeg4 -movflags faststart");
        const Path turned = converted(film, m_files / "turned.mp4", "-c copy -metadata:s:v rotate=90");
        QCOMPARE(said(remux(sceneOf(turned), "out.mov")), "");
        CHECK_SAYS(probed(m_files / "out.mov", "stream_side_data=rotation").join(' '), "90");
        CHECK_SAYS(said(remux(sceneOf(turned), "out.mkv")), "may lose the rotation");
        const std::string bytes = bytesOf(film);
        const Path cut = m_files.text("cut.mp4", bytes.substr(0, bytes.size() - 200));
        CHECK_SAYS(said(remux(sceneOf(click()), "out.mp4", "stereo", with({.picture = cut}))), "is cut short");
    }

    void aSphericalPictureStaysOne()
    {
        // These are the boxes of an equirectangular picture in Google's Spherical Video V2.
        const std::string projection =
            movieBox("prhd", std::string(16, '\0')) + movieBox("equi", std::string(20, '\0'));
        const std::string box = movieBox("sv3d", movieBox("svhd", std::string(5, '\0')) + movieBox("proj", projection));
        std::string bytes = bytesOf(filmOf(click(), m_files / "flat.mp4", "-c:v mpeg4"));
        const std::size_t entry = bytes.rfind("mp4v");
        bytes.insert(entry - 4 + fromBigEndian(bytes.substr(entry - 4, 4)), box);
        growBoxes(bytes, entry, {"mp4v", "stsd", "stbl", "minf", "mdia", "trak", "moov"}, box.size());
        const Scene scene = sceneOf(m_files.text("sphere.mp4", bytes));
        for (const char* name : {"out.mp4", "out.mkv"}) {
            QCOMPARE(said(remux(scene, name)), "");
            CHECK_SAYS(probed(m_files / name, "stream_side_data=projection").join(' '), "equirectangular");
        }
        CHECK_SAYS(said(remux(scene, "out.mov")), "360°");
    }

    void whatCannotBeDoneIsSaidBeforeAnythingIsReplaced()
    {
        using enum FilmOutput::Codec;
        const Scene film = sceneOf(filmOf(click(), m_files / "in.mov", "-c:v prores -c:a pcm_s16le"));
        const Path earlier = m_files.text("out.mp4", "earlier");
        const auto refusal = [&](const Scene& scene, const char* format, const Delivery& delivery = {}) {
            return failureOf([&] { remux(scene, "out.mp4", format, delivery); });
        };
        CHECK_SAYS(refusal(film, "5.1"), "which is prores");
        CHECK_SAYS(refusal(film, "7.1.4"), "AAC cannot hold the format 7.1.4");
        CHECK_SAYS(refusal(film, "5.1", with({.codec = Pcm})), "cannot hold PCM");
        CHECK_SAYS(refusal(film, "5.1", {.rate = 192'000}), "no rate of 192000 Hz");
        CHECK_SAYS(refusal(film, "5.1", {.separateChannels = true}), "all channels in one file");
        CHECK_SAYS(refusal(sceneOf(click()), "5.1"), "a film needs a picture");
        CHECK_SAYS(refusal(film, "5.1", with({.picture = click()})), "has no picture");
        CHECK_SAYS(refusal(sceneOf(click()), "5.1", with({.picture = earlier})), "one of the inputs");
        QCOMPARE(bytesOf(earlier), "earlier");
    }
};

PERIPHON_TEST(RemuxTest);

} // namespace periphon::test

#include "RemuxTest.moc"
