#include "io/audio/film/SoundTracks.h"
#include "io/audio/film/MonoTracks.h"
#include "io/scene/SceneFile.h"
#include "support/Films.h"

namespace periphon::test {

class SoundTracksTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    Path m_six;
    Path m_dubbed;

    /// A mono track for each label, from the channels of hums() in turn.
    Path master(const std::string& name, const QStringList& labels, const QString& more = {})
    {
        QString options = "-map 1 -c:v mpeg2video -c:a pcm_s24le " + more;
        for (int track = 0; track < labels.size(); ++track)
            options += QString(" -map 0 -filter:a:%1 pan=%2|c0=c%1").arg(track).arg(labels[track]);
        return filmOf(m_files.sound(hums(int(labels.size()), 48'000)), m_files / name, options);
    }

    Scene sceneOf(const std::string& source) const
    {
        Warnings warnings;
        return readScene(m_files.text("film.periphon", R"({"periphon": 1, "sources": [)" + source + "]}"), warnings);
    }

private slots:
    void initTestCase()
    {
        m_six = m_files.sound(hums(6, 48'000), 48'000, "six.wav");
        m_dubbed = dubbedFilm(m_six, m_files / "dubbed.mkv");
    }

    void withNoChoiceTheWarningNamesEveryTrack()
    {
        CHECK_SAYS(
            complaintsAbout(m_dubbed),
            "track 1 (eng, FLAC, stereo) is used. It also has 2 (spa, \"<b>Comentario\", FLAC, 5.1). Choose with");
        QVERIFY(AudioDecoder(m_dubbed, 0).notices().empty());
        QVERIFY(humsIn(decodedTrack(m_dubbed, 0), 0.5) == (std::vector{1, 0}));
        QVERIFY(humsIn(decodedTrack(m_dubbed, 1), 0.5) == (std::vector{0, 1, 2, 3, 4, 5}));
        CHECK_SAYS(failureOf([&] { decodedTrack(m_dubbed, 2); }), "has no track 3; its tracks of sound are 1 (eng");
        CHECK_SAYS(failureOf([&] { decodedTrack(m_six, 1); }), "has one track of sound");
    }

    void eachTrackOfAMovieHasItsOwnLayout()
    {
        const Path movie =
            converted(m_files.sound(hums(8, 9600)), m_files / "two.mov",
                      "-map 0 -map 0 -c:a pcm_s16le -ac:a:0 6 -disposition:a:0 0 -disposition:a:1 default");
        QCOMPARE(AudioDecoder(movie).mask(), 0x63FU);
        QCOMPARE(std::popcount(AudioDecoder(movie, 0).mask()), 6);
        QVERIFY(!complaintsAbout(movie).contains("gives a place"));
    }

    void labelledMonoTracksArePlacedByTheirLabels()
    {
        const Path film = master("film.mov", {"FL", "FC", "FR", "BL", "BR", "LFE", "FL", "FR"});
        QCOMPARE(recordingOf(film).format.name(), std::string("5.1"));
        QVERIFY(humsIn(decoded(film), 0.5) == (std::vector{0, 2, 1, 5, 3, 4}));
        CHECK_SAYS(complaintsAbout(film), "track 9 (tracks 1 to 6 together: PCM, 5.1) is used. It also has 10 (");
        QVERIFY(humsIn(decodedTrack(film, 9), 0.5) == (std::vector{6, 7}));
        QVERIFY(humsIn(decodedTrack(film, 1), 0.5) == (std::vector{1}));
        CHECK_BELOW(worstSeekDb(film), -200);
    }

    void monoTracksWithoutLabelsAreOneBedAndSaySo()
    {
        for (const char* name : {"plain.mxf", "plain.mov"}) {
            const Path film = master(name, QStringList(6, "mono"));
            QCOMPARE(recordingOf(film).format.name(), std::string("5.1"));
            QVERIFY(humsIn(decoded(film), 0.5) == (std::vector{0, 1, 2, 3, 4, 5}));
            CHECK_SAYS(complaintsAbout(film), "6 mono tracks with no labels");
        }
        const Scene stored = sceneOf(R"({"file": "plain.mov", "format": "mono"})");
        QVERIFY(stored.sources.front().recording().pickedChannels == std::vector{0});
    }

    void aCamerasFourTracksStillOpen()
    {
        const Path film = master("camera.mov", QStringList(4, "mono"));
        QCOMPARE(recordingOf(film).channels, 1);
        CHECK_SAYS(complaintsAbout(film), "5 (tracks 1 to 4 together");
    }

    void titlesStandInForLabels()
    {
        const Path film = master("titled.mkv", {"mono", "mono", "mono"},
                                 "-metadata:s:a:0 title=Left -metadata:s:a:1 title=Centre -metadata:s:a:2 title=Right");
        QVERIFY(humsIn(decoded(film), 0.5) == (std::vector{0, 2, 1}));
        QCOMPARE(complaintsAbout(film), QString());
    }

    void twoLanguagesAreNoBed()
    {
        const Path film =
            master("two.mov", {"mono", "mono"}, "-metadata:s:a:0 language=eng -metadata:s:a:1 language=spa");
        QCOMPARE(soundTracksOf(film).size(), 2U);
        QCOMPARE(recordingOf(film).channels, 1);
    }

    void surroundsThatRearSurroundsFollowAreTheSides()
    {
        std::vector<MonoTrack> tracks;
        for (const std::string& label : splitLabels("L R C LFE Lb Rb Lb Rb Lt Rt"))
            tracks.push_back({int(tracks.size()), 48'000, true, {}, label});
        QVERIFY(monoBeds(tracks, true).at(0).labels == splitLabels("L R C LFE Lss Rss Lb Rb"));
        QVERIFY(monoBeds(tracks, true).at(1).tracks == (std::vector{8, 9}));
    }

    void aSceneKeepsTheTracksOfItsSourcesAndClips()
    {
        m_files.sound(hums(2, 4800), 48'000, "retake.wav");
        const Scene scene = sceneOf(R"({"file": "dubbed.mkv", "track": 2, "channels": [1, 2], "clips": [
            {}, {"start": 2, "track": 1}, {"start": 4, "file": "retake.wav"}]})");
        const std::vector<Clip>& clips = scene.sources.front().track()->clips;
        QCOMPARE(clips[0].recording->fileChannels, 6);
        QCOMPARE(clips[1].recording->track, std::optional(0));
        QCOMPARE(clips[2].recording->track, std::nullopt);
        writeScene(scene, m_files / "saved.periphon");
        Warnings warnings;
        QVERIFY(readScene(m_files / "saved.periphon", warnings) == scene);
        QVERIFY(warnings.empty());

        const auto version = [&](const std::string& source) {
            return QString::fromStdString(formatScene(sceneOf(source), m_files / "saved.periphon"));
        };
        CHECK_SAYS(version(R"({"file": "dubbed.mkv"})"), "\"periphon\": 1");
        CHECK_SAYS(version(R"({"file": "dubbed.mkv", "track": 2})"), "\"periphon\": 2");
        CHECK_SAYS(failureOf([&] { sceneOf(R"({"file": "dubbed.mkv", "track": 3})"); }), "has no track 3");
        CHECK_SAYS(failureOf([&] { sceneOf(R"({"file": ["retake.wav"], "track": 1})"); }), "not from a list");
    }

    /// Both tracks have the same channels, rate and length, so only the track tells their readers apart.
    void twoTracksOfOneFilmPlayTogether()
    {
        master("pair.mov", {"mono", "mono"});
        const std::string scene = m_files.text("pair.periphon", R"({"periphon": 2, "speakers": "stereo", "sources": [
            {"file": "pair.mov", "track": 1, "position": [0.87, 0.5, 0]},
            {"file": "pair.mov", "track": 2, "position": [0.87, -0.5, 0]}]})");
        QCOMPARE(QProcess::execute(PERIPHON_BUILD "/bin/periphon-cli",
                                   {"render", scene.c_str(), "-o", (m_files / "pair.wav").c_str()}),
                 0);
        QVERIFY(humsIn(readSound(m_files / "pair.wav"), 0.5) == (std::vector{0, 1}));
    }

    void theCommandLineListsAndChoosesTracks()
    {
        const auto output = [&](const QStringList& words) {
            QProcess program;
            program.setProcessChannelMode(QProcess::MergedChannels);
            program.start(PERIPHON_BUILD "/bin/periphon-cli", QStringList{"info", m_dubbed.c_str()} + words);
            program.waitForFinished(patienceMilliseconds);
            return QString(program.readAll()) + QString::number(program.exitCode());
        };
        QCOMPARE(output({"--tracks"}), "track,language,title,codec,layout,channels,mono_tracks,main\n"
                                       "1,\"eng\",\"\",FLAC,stereo,2,,true\n"
                                       "2,\"spa\",\"<b>Comentario\",FLAC,5.1,6,,false\n0");
        QCOMPARE(output({"--track", "2"}),
                 "{\"format\": \"5.1\", \"channels\": 6, \"rate\": 48000, \"frames\": 48000}\n0");
        QVERIFY(output({"--track", "3"}).endsWith("\n2"));
    }
};

PERIPHON_TEST(SoundTracksTest);

} // namespace periphon::test

#include "SoundTracksTest.moc"
