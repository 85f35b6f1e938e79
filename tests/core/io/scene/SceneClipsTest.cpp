#include "base/Words.h"
#include "io/audio/AudioReader.h"
#include "io/scene/Collect.h"
#include "io/scene/SceneFile.h"
#include "scene/model/Limits.h"
#include "support/Scratch.h"

#include <QScopeGuard>

#include <sys/resource.h>

namespace periphon::test {

/// What version 2 of the scene file added: lists of clips, picked channels, and a mono file for each channel.
class SceneClipsTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    Warnings m_warnings;
    AudioBuffer m_poly = noises(5, 5000);

    /// Reads a scene of one source that has these members.
    Scene read(const std::string& members, MissingFiles missing = MissingFiles::Refuse)
    {
        return readScene(m_files.text("test.periphon", R"({"periphon": 2, "sources": [{)" + members + "}]}"),
                         m_warnings = {}, missing);
    }

    QString failure(const std::string& members)
    {
        return failureOf([&] { read(members); });
    }

    QString warningOf(const std::string& members)
    {
        read(members);
        return m_warnings.size() == 1 ? m_warnings[0].english().c_str() : "not exactly one warning";
    }

    Scene savedAndRead(const Scene& scene)
    {
        writeScene(scene, m_files / "saved.periphon");
        return readScene(m_files / "saved.periphon", m_warnings, MissingFiles::Keep);
    }

    static AudioBuffer samplesOf(const Recording& recording)
    {
        AudioBuffer audio(recording.channels, int(recording.frames));
        AudioReader(recording, recording.rate).read(0, audio.frames(), audio);
        return audio;
    }

    AudioBuffer polyChannels(const std::vector<int>& numbers) const
    {
        AudioBuffer audio(int(numbers.size()), m_poly.frames());
        for (int channel = 0; channel < audio.channels(); ++channel)
            copy(m_poly[numbers[channel] - 1], audio[channel]);
        return audio;
    }

private slots:
    void initTestCase()
    {
        m_files.sound(m_poly, 48000, "poly.wav");
        for (int number = 1; number <= 2; ++number)
            m_files.sound(polyChannels({number}), 48000, "mono" + std::to_string(number) + ".wav");
        m_files.sound(polyChannels({1, 2}), 44100, "stereo.wav");
        std::filesystem::copy(Path(PERIPHON_SOURCE) / "tests/formats/parametric-1.wav", m_files / "stream.wav");
    }

    void versionTwoOpensAndSavesWhole()
    {
        const Scene scene = readScene(Path(PERIPHON_SOURCE) / "tests/formats/clips-2.periphon", m_warnings = {});
        QVERIFY(m_warnings.empty());
        const Source& cut = scene.sources[0];
        QVERIFY(cut.clips()[0] == (Clip{cut.track()->recording, 0.05, 0.001, 2, 0.01, 0.25, 0.5, -6}));
        QVERIFY(cut.recording().pickedChannels == std::vector{2} && cut.recording().channelsOfFile() == 3);
        QVERIFY(cut.clips()[1].recording->pickedChannels == std::vector{0});
        QVERIFY(cut.clips()[2].recording->pickedChannels == std::vector{2} && cut.clips()[2].recording->rate == 48000);
        QVERIFY(cut.clips()[3].recording->pickedChannels.empty());
        QVERIFY(cut.speechRegionsOf(cut.clips()[1]) == (std::vector<SpeechRegion>{{0, 0.005, false}}));
        QVERIFY(cut.speechRegionsOf(cut.clips()[3]) == (std::vector<SpeechRegion>{{0, 0.05, true}}));
        QCOMPARE(scene.sources[1].recording().channelFiles.size(), 2U);
        QVERIFY(scene.sources[2].recording().format.kind == Format::Kind::Parametric);
        QCOMPARE(scene.sources[3].clips().size(), 2U);
        QCOMPARE(scene.frames(), 3 * 8000 + 800);
        QVERIFY(savedAndRead(scene) == scene);
    }

    void aSceneIsVersionOneWhileItCanBe_data()
    {
        QTest::addColumn<QString>("members");
        QTest::addColumn<int>("version");
        QTest::newRow("one listed clip") << R"("file": "mono1.wav", "clips": [{"start": 1, "fade_in": 1}])" << 1;
        QTest::newRow("all channels") << R"("file": "stereo.wav", "channels": [1, 2])" << 1;
        QTest::newRow("an array's files")
            << R"("file": ["mono1.wav", "mono2.wav"], "array": [[0, 0, 0], [1, 0, 0]])" << 1;
        QTest::newRow("an old choice") << R"("file": "mono1.wav", "settings": {"spot.method": "sum"})" << 1;
        QTest::newRow("a new choice") << R"("file": "mono1.wav", "settings": {"spot.method": "mean-second"})" << 2;
        QTest::newRow("a new default") << R"("file": "mono1.wav", "settings": {"spot.match_responses": false})" << 1;
        QTest::newRow("a new key") << R"("file": "mono1.wav", "settings": {"spot.match_responses": true})" << 2;
        QTest::newRow("two clips") << R"("file": "mono1.wav", "clips": [{}, {}])" << 2;
        QTest::newRow("a clip's gain") << R"("file": "mono1.wav", "clips": [{"gain_db": 1}])" << 2;
        QTest::newRow("a clip's file") << R"("file": "mono1.wav", "clips": [{"file": "mono2.wav"}])" << 2;
        QTest::newRow("swapped") << R"("file": "stereo.wav", "channels": [2, 1], "clips": [{"channels": [1, 2]}])" << 2;
        QTest::newRow("picked") << R"("file": "stereo.wav", "channels": [2])" << 2;
        QTest::newRow("mono files") << R"("file": ["mono1.wav", "mono2.wav"])" << 2;
    }

    void aSceneIsVersionOneWhileItCanBe()
    {
        QFETCH(QString, members);
        QFETCH(int, version);
        const Scene scene = read(members.toStdString());
        QVERIFY(savedAndRead(scene) == scene);
        const QString text = bytesOf(m_files / "saved.periphon").c_str();
        CHECK_SAYS(text, QString("\"periphon\": %1").arg(version));
        QVERIFY(version == 2 || (!text.contains("clips") && !text.contains("channels")));
    }

    void theReaderDeliversWhatIsPicked()
    {
        const Recording picked =
            read(R"("file": "poly.wav", "channels": [5, 2, 2], "format": "3.0")").sources[0].recording();
        QVERIFY(samplesOf(picked) == polyChannels({5, 2, 2}));
        QVERIFY(samplesOf(picked.wholeFile()) == m_poly);
        const Recording listed =
            read(R"("file": ["mono1.wav", "mono2.wav"], "channels": [2, 1])").sources[0].recording();
        QCOMPARE(listed.format.name(), std::string("stereo"));
        QVERIFY(samplesOf(listed) == polyChannels({2, 1}));
    }

    void whatCannotBePlayedIsRefusedWithItsPlace()
    {
        CHECK_SAYS(failure(R"("file": "stereo.wav", "channels": [3])"), "has 2 channels, so there is no channel 3");
        CHECK_SAYS(failure(R"("file": "stereo.wav", "channels": [0])"), "channels[0]: a number from 1");
        CHECK_SAYS(failure(R"("file": "stereo.wav", "channels": [])"), "at least one channel");
        CHECK_SAYS(failure(R"("file": ["mono1.wav"], "channels": [2])"), "no channel 2");
        CHECK_SAYS(failure(R"("file": "poly.wav", "channels": [1, 2, 3, 4])"), "Give the source a \"format\"");
        CHECK_SAYS(failure(R"("file": ["mono1.wav", "mono2.wav"], "format": "5.1")"), "2 files, but 5.1 has 6");
        CHECK_SAYS(failure(R"("file": ["mono1.wav", "stereo.wav"])"), "2 channels, but mono has 1");
        CHECK_SAYS(failure(R"("file": "stream.wav", "channels": [2, 1], "format": "parametric")"), "one whole file");
        CHECK_SAYS(failure(R"("file": "mono1.wav", "clips": [{}, {"file": "stereo.wav"}])"), "clips[1].file");
        CHECK_SAYS(failure(R"("channels": [4], "clips": [{"file": "stereo.wav"}])"), "no channel 4");
        CHECK_SAYS(failure(R"("file": "poly.wav", "channels": [1, 2, 3, 4], "format": "ambix",)"
                           R"("clips": [{"channels": [1, 2, 3, 4, 5, 1, 2, 3, 4]}])"),
                   "the rest of its source has 4");
        CHECK_SAYS(failure(R"("clips": [{"file": "mono1.wav"}, {}])"), "clips[1]: the key \"file\" is missing");
        CHECK_SAYS(failure(R"("file": "mono1.wav", "clips": [])"), "at least one clip");
        CHECK_SAYS(failure(R"("file": "mono1.wav", "clips": [)" +
                           joined(std::vector<std::string>(limits::clips + 1, "0")) + "]"),
                   "limit is 100000");
    }

    void whatIsNotUsedRaisesOneWarning()
    {
        CHECK_SAYS(warningOf(R"("file": "mono1.wav", "start": 2, "clips": [{}])"), "start: it is not used");
        CHECK_SAYS(warningOf(R"("file": "mono1.wav", "clips": [{"speech_regions": []}])"), "the source's regions");
        CHECK_SAYS(warningOf(R"("speech_regions": [], "clips": [{"file": "mono1.wav"}])"), "has no \"file\"");
        CHECK_SAYS(warningOf(R"("file": "stream.wav", "channels": [1])"), "plain audio");
        CHECK_SAYS(warningOf(R"("file": "stream.wav", "clips": [{"start": 0.09}, {}])"), "the later clip");
        const Scene scene = read(R"("file": "mono1.wav", "clips": [{"gain": 1}, {"start": 1, "gain": 2}])");
        QCOMPARE(m_warnings.size(), 1U);
        CHECK_SAYS(formatScene(scene, m_files / "kept.periphon").c_str(), R"({"start": 1, "gain": 2})");
    }

    void aMissingClipLeavesTheOthersAndIsFoundAgain()
    {
        Scene scene = read(R"("channels": [4], "clips": [{"file": "lost.wav", "start": 1}, {"file": "poly.wav"},)"
                           R"({"file": "lost.wav", "start": 2}])",
                           MissingFiles::Keep);
        QVERIFY(scene.sources[0].hasRecording() && !scene.sources[0].isMissing());
        QCOMPARE(scene.frames(), 5000);
        QVERIFY(missingFiles(scene) == std::vector{m_files / "lost.wav"});
        QVERIFY(savedAndRead(scene) == scene);

        Scene relinked = scene;
        relink(relinked, m_files / "lost.wav", m_files / "poly.wav", m_warnings);
        QCOMPARE(relinked.frames(), 2 * 48000 + 5000);
        QVERIFY(samplesOf(*relinked.sources[0].clips()[0].recording) == polyChannels({4}));

        m_files.sound(noises(4, 70), 48000, "lost.wav");
        QVERIFY(refreshRecordings(scene, m_warnings));
        QCOMPARE(scene.frames(), 2 * 48000 + 70);
        QVERIFY(scene.sources[0].clips()[0].recording.isSameAs(scene.sources[0].clips()[2].recording));
        QVERIFY(!refreshRecordings(scene, m_warnings));
        CHECK_SAYS(failureOf([&] { writeScene(scene, m_files / "lost.wav"); }), "one of the inputs");
    }

    void aFileThatComesBackWithOtherChannelsStaysMissing()
    {
        m_files.sound(planeWave(noise(500, 1), 30), 48000, "first.wav");
        Scene scene = read(R"("file": "first.wav", "format": "ambix", "clips": [{}, {"file": "second.wav"}])",
                           MissingFiles::Keep);
        const Path second = m_files.sound(noises(9, 500), 48000, "second.wav");
        QVERIFY(!refreshRecordings(scene, m_warnings) && scene.sources[0].clips()[1].recording->isMissing());
        CHECK_SAYS(failureOf([&] { relink(scene, second, second, m_warnings); }), "the rest of its source has 4");
    }

    void thousandsOfClipsNeedFewOpenFiles()
    {
        constexpr int fileCount = 200;
        for (int take = 0; take < fileCount; ++take)
            m_files.sound(noises(1, 10 + take), 48000, "take" + std::to_string(take) + ".wav");
        std::vector<std::string> clips(3000);
        for (std::size_t clip = 0; clip < clips.size(); ++clip)
            clips[clip] = QString(R"({"file": "take%1.wav"})").arg(clip % fileCount).toStdString();

        rlimit usual{};
        getrlimit(RLIMIT_NOFILE, &usual);
        const rlimit few{64, usual.rlim_max};
        QCOMPARE(setrlimit(RLIMIT_NOFILE, &few), 0);
        const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_NOFILE, &usual); });

        const Scene scene = read(R"("clips": [)" + joined(clips) + "]");
        QCOMPARE(std::ssize(scene.media()), fileCount);
        collect(scene, m_files / "bag/all.periphon", [](double) {});
        const Scene copied = readScene(m_files / "bag/all.periphon", m_warnings);
        QVERIFY(copied.sources[0].clips()[2999].recording->file == m_files / "bag/media/take199.wav");
        QCOMPARE(copied.sources[0].clips()[2999].recording->frames, 209);
    }

    void aCancelledCollectionLeavesNoCopies()
    {
        const Scene scene = read(R"("clips": [{"file": "mono1.wav"}, {"file": "mono2.wav"}])");
        const auto cancelLate = [](double share) {
            if (share > 0.9)
                throw Cancelled();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, collect(scene, m_files / "half/all.periphon", cancelLate));
        QVERIFY(!exists(m_files / "half"));
    }
};

PERIPHON_TEST(SceneClipsTest);

} // namespace periphon::test

#include "SceneClipsTest.moc"
