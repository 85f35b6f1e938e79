#include "dsp/filter/Resampler.h"
#include "engine/sync/Synchronizer.h"
#include "scene/edits/Links.h"
#include "support/Measures.h"
#include "support/Talkers.h"

namespace periphon::test {

class SyncTest : public QObject {
    Q_OBJECT

    static constexpr int lowRate = 8000;

    Scratch m_files;
    const std::vector<Vector3> m_talkers{{1, 0.5, 0}, {2.2, 0.5, 0}, {1, 1.7, 0}};
    const std::vector<Vector3> m_microphones{{-1, 0.5, 0}, {1, -1.2, 0}};

    /// As a recorder whose clock is fast would have written it. It uses soxr, which the code under test does not.
    static Floats onClock(ConstSamples signal, double ppm)
    {
        Resampler resampler(1e6, 1e6 + ppm, 1);
        Floats out(std::llround(double(signal.size()) * (1 + ppm / 1e6)));
        for (Samples unwritten = out; !unwritten.empty();) {
            const Resampler::Progress progress = resampler.process(signal, unwritten);
            if (signal.empty() && progress.produced == 0)
                break;
            signal = signal.subspan(progress.consumed);
            unwritten = unwritten.subspan(progress.produced);
        }
        return out;
    }

    /// Some seconds of a long noise, with as much noise of the microphone's own.
    static Floats heard(Seconds from, Seconds to, unsigned ownSeed)
    {
        static const Floats sound = noise(600 * lowRate, 1);
        Floats part = noise(int((to - from) * lowRate), ownSeed);
        addScaled(during(sound, lowRate, from, to), 1, part);
        return part;
    }

    Recording take(const Floats& signal, std::optional<Seconds> timeReference = {})
    {
        const Path file = m_files / ("take" + std::to_string(m_files.fileCount()) + ".wav");
        {
            SF_INFO info{0, lowRate, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 0, 0};
            const SoundFile out(sf_open(file.c_str(), SFM_WRITE, &info));
            SF_BROADCAST_INFO broadcast{};
            broadcast.time_reference_low = std::uint32_t(timeReference.value_or(0) * lowRate);
            if (timeReference)
                sf_command(out.get(), SFC_SET_BROADCAST_INFO, &broadcast, sizeof broadcast);
            sf_write_float(out.get(), signal.data(), std::ssize(signal));
        }
        Warnings warnings;
        return openRecording(file, std::nullopt, warnings);
    }

    static SyncFindings synchronized(Scene& scene)
    {
        return synchronizeAll(scene, [](double) {});
    }

    static const Clip& clipOf(const Scene& scene, int index) { return scene.sources[index].clips().front(); }
    static QString lineOf(const SyncFinding& finding) { return describeSync(finding).english().c_str(); }

    Scene fieldsWithSpot(const Vector3& place, int late, double ppm = 0, double sign = 1)
    {
        constexpr int frames = 6 * 48'000;
        AudioBuffer second = recordedAt(m_microphones[1], m_talkers, frames, late);
        for (int channel = 0; channel < second.channels(); ++channel) {
            Floats samples = scaled(ppm == 0 ? second[channel] : ConstSamples(onClock(second[channel], ppm)), sign);
            samples.resize(frames);
            copy(samples, second[channel]);
        }
        Scene scene = spotOfBeams({m_files.source(recordedAt(m_microphones[0], m_talkers, frames), "ambix").recording(),
                                   m_files.source(second, "ambix").recording()});
        for (const int index : {0, 1, 2})
            scene.sources[index].path = {{0, index < 2 ? m_microphones[index] : place}};
        return scene;
    }

private slots:
    void eachTalkerGivesTheTrueOffsetClockAndPolarity()
    {
        for (const Vector3& talker : m_talkers) {
            Scene scene = fieldsWithSpot(talker, 20'000, -120, -1);
            const SyncFindings findings = synchronized(scene);
            CHECK_NEAR(clipOf(scene, 1).start, -20'000 / 48e3, 3e-5);
            CHECK_NEAR(clipOf(scene, 1).clockPpm, -120, 0.5);
            QVERIFY(clipOf(scene, 1).inverted && isLinked(scene, scene.sources[0].id));
            CHECK_SAYS(lineOf(findings.at(0)), "started 416.7 ms before");
            CHECK_SAYS(lineOf(findings.at(0)), "ppm slow (sure); polarity reversed");

            const Scene once = scene;
            synchronized(scene);
            QVERIFY(scene == once);
        }
    }

    void oneClockGivesNoDriftAndAllClipsMoveTogether()
    {
        Scene scene = fieldsWithSpot(m_talkers[0], 20'000);
        Track& track = *scene.sources[1].track();
        track.clips = {{track.recording, 0.25, 0.25, 0.25}, {track.recording, 0.75, 0.75}};
        synchronized(scene);
        for (const Clip& clip : scene.sources[1].clips()) {
            CHECK_NEAR(clip.start - clip.offset, -20'000 / 48e3, 3e-5);
            QVERIFY(clip.clockPpm == 0 && !clip.inverted);
        }
    }

    void withoutASpotThePlacesAreNotUsed()
    {
        Scene scene = fieldsWithSpot(m_talkers[0], 20'000, 60);
        scene.remove(scene.sources[2].id);
        scene.sources[1].path = {{0, {90, 0, 0}}};
        CHECK_SAYS(lineOf(synchronized(scene).at(0)), "until a spot is on a talker");
        CHECK_NEAR(clipOf(scene, 1).start, -20'000 / 48e3, 0.008); // the time that sound takes between the two
        CHECK_NEAR(clipOf(scene, 1).clockPpm, 60, 0.5);
    }

    void aTalkerWhoTakesOverIsNotTakenForDrift()
    {
        // A line through the two talkers' lags would be 25 ppm off.
        Floats second = heard(0, 600, 3);
        const Floats later = delayed(second, lowRate / 100);
        std::copy(later.begin() + 300 * lowRate, later.end(), second.begin() + 300 * lowRate);
        Scene scene = spotOfBeams({take(heard(0, 600, 2)), take(onClock(second, 150))});
        synchronized(scene);
        CHECK_NEAR(clipOf(scene, 1).clockPpm, 150, 0.02);
        CHECK_NEAR(std::abs(clipOf(scene, 1).start + 0.005), 0.005, 2e-5); // in step with either talker
    }

    void takesFarApartAreFoundWithRightWrongOrNoTimeReferences()
    {
        const Recording first = take(heard(0, 600, 2), 86'300);
        for (const std::optional<Seconds> stated : {std::optional(400.02), {40'000}, {}}) { // it is past midnight
            Scene scene = spotOfBeams({first, take(heard(500, 520, 3), stated)});
            const SyncFinding finding = synchronized(scene).at(0);
            CHECK_NEAR(clipOf(scene, 1).start, 500, 2e-5);
            CHECK_SAYS(lineOf(finding), "8 min 20 s after");
            QCOMPARE(lineOf(finding).contains("time references are off"), stated == 40'000);
        }
    }

    void aPassageThatWasPlayedTwiceDoesNotMislead()
    {
        Floats first = heard(0, 600, 2);
        copy(heard(410, 420, 4), Samples(first).subspan(30 * lowRate, 10 * lowRate));
        Scene scene = spotOfBeams({take(first), take(heard(400, 600, 3))});
        synchronized(scene);
        CHECK_NEAR(clipOf(scene, 1).start, 400, 2e-5);
    }

    void aTakeIsReachedThroughAnother()
    {
        Scene scene = spotOfBeams({take(heard(0, 10, 2)), take(heard(12, 22, 3)), take(heard(5, 17, 4))});
        synchronized(scene);
        CHECK_NEAR(clipOf(scene, 1).start, 12, 2e-5);
        QCOMPARE(withLinked(scene, {scene.sources[0].id}).size(), 3U);
    }

    void channelsOfOneFileMoveOnlyTogether()
    {
        const Path file = m_files.sound(stacked({heard(1, 9, 3), scaled(delayed(heard(1, 9, 4), 40), -1)}), lowRate);
        Warnings warnings;
        Scene scene = spotOfBeams({take(heard(0, 10, 2)), openRecording(file, std::nullopt, warnings, {0}),
                                   openRecording(file, std::nullopt, warnings, {1})});
        synchronized(scene);
        CHECK_NEAR(clipOf(scene, 1).start, 1, 2e-5);
        QCOMPARE(clipOf(scene, 2).start, clipOf(scene, 1).start);
        QVERIFY(!clipOf(scene, 1).inverted && clipOf(scene, 2).inverted);
    }

    void filesOfOneRecorderStayInStepOnImport()
    {
        Scene scene = spotOfBeams({take(heard(0, 8, 2), 3600), take(delayed(heard(0, 8, 3), 40), 3600)});
        applySync(scene, findSync(scene, {scene.sources[2].spot()->microphones}, [](double) {}));
        QCOMPARE(clipOf(scene, 1).start, 0.0);
        QVERIFY(isLinked(scene, scene.sources[0].id));
    }

    void anUnclearPolarityIsLeft()
    {
        Floats both = scaled(heard(0, 8, 3), -1);
        addScaled(delayed(heard(0, 8, 4), 40), 0.9F, both);
        Scene scene = spotOfBeams({take(heard(0, 8, 2)), take(both)});
        CHECK_SAYS(lineOf(synchronized(scene).at(0)), "polarity unclear");
        QVERIFY(!clipOf(scene, 1).inverted);
    }

    void badInputIsNamedAndStillPlays()
    {
        const Recording first = take(heard(0, 8, 2), 3600);
        const std::vector<std::tuple<Recording, const char*, Seconds>> cases{
            {take(heard(100, 108, 3)), "unrelated, or do not overlap", 0},
            {take(heard(100, 108, 3), 3 * 3600), "do not overlap, so", 0},
            {take(heard(100, 108, 3), 3602), "too little sound in common to confirm", 2},
            {take(Floats(lowRate)), "is silent", 0},
            {take(noise(3, 5)), "too little in common", 0},
            {first, "is the same recording", 0},
            {take(heard(0, 8, 2)), "is the same recording", 0}};
        for (const auto& [second, cause, start] : cases) {
            Scene scene = spotOfBeams({first, second});
            const SyncFinding finding = synchronized(scene).at(0);
            QVERIFY(finding.isProblem());
            CHECK_SAYS(lineOf(finding), cause);
            CHECK_NEAR(clipOf(scene, 1).start, start, 1e-9);
            QVERIFY(std::isfinite(totalPower(rendered(scene, "mono"))));
        }
    }
};

PERIPHON_TEST(SyncTest);

} // namespace periphon::test

#include "SyncTest.moc"
