#include "base/Error.h"
#include "methods/spot/joint/JointAnalysis.h"
#include "methods/spot/joint/JointProcessor.h"
#include "methods/spot/joint/Projection.h"
#include "methods/spot/joint/TalkerSearch.h"
#include "space/microphones/Directivity.h"
#include "support/Rooms.h"
#include "support/Suite.h"

namespace periphon::test {

/// The joint method on mixtures whose parts are known.
class JointTest : public QObject {
    Q_OBJECT

    using Fault = RecordingFault;

    static constexpr int rate = 12'000;
    static constexpr Vector3 west{-0.6, 1.4, 0};
    static constexpr Vector3 east{-0.9, -1.2, 0};

    struct Take {
        JointSetup setup{Framing::forRate(rate), {}};
        std::vector<AudioBuffer> recordings = {};

        void add(const PlacedMicrophone& microphone, const AudioBuffer& audio)
        {
            setup.microphones.push_back(microphone);
            recordings.push_back(audio);
        }

        StretchAudio audio() const
        {
            return {recordings.front().frames(), [this](int microphone, FrameCount first, AudioView out) {
                        const AudioBuffer& in = recordings[microphone];
                        for (int channel = 0; channel < out.channels(); ++channel)
                            for (FrameCount n = first; n < first + out.frames(); ++n)
                                out[channel][n - first] = n >= 0 && n < in.frames() ? in[channel][n] : 0;
                    }};
        }

        JointFilters analyzed() const
        {
            return analyzeJointly(setup, audio(), [] {});
        }

        /// The talker at a place, as they spoke and as loud as at 1 m.
        Floats played(const JointFilters& filters, const Vector3& place) const
        {
            JointProcessor::Setup sizes{setup.framing, {}, 1};
            for (const AudioBuffer& recording : recordings)
                sizes.channels.push_back(recording.channels());
            std::vector<JointProcessor::Pick> picks;
            if (const FoundTalker* talker = filters.choose(setup, place).talker) {
                const double metres = (place - setup.microphones[talker->microphone].position).length();
                picks.push_back({&filters, talker, float(metres), metres / speedOfSound * setup.framing.rate});
            }
            JointProcessor processor(sizes);
            const FrameCount latency = JointProcessor::timing(sizes, {}).latencyFrames;
            AudioBuffer in(setup.channels(), setup.framing.hop);
            Floats out;
            for (FrameCount at = 0; at < audio().frames + latency; at += in.frames()) {
                for (int microphone = 0, first = 0; first < in.channels(); first += sizes.channels[microphone++])
                    audio().read(microphone, at, AudioView(in).channelRange(first, sizes.channels[microphone]));
                processor.process(in, {picks});
                if (at >= latency)
                    std::ranges::copy(processor.output()[0], std::back_inserter(out));
            }
            out.resize(audio().frames);
            return out;
        }
    };

    static std::vector<RoomTalker> threeTalkers(int seconds, unsigned firstSeed = 1)
    {
        return {{{0.9, 1.1, 0}, syllables(seconds * rate, rate, firstSeed)},
                {{0.7, -0.9, 0}, syllables(seconds * rate, rate, firstSeed + 1)},
                {{-1.7, 0.1, 0}, syllables(seconds * rate, rate, firstSeed + 2)}};
    }

    static Take twoFields(const std::vector<RoomTalker>& talkers)
    {
        Take take;
        for (const Vector3& place : {west, east})
            take.add({FieldCapture(), place}, heardInRoom(talkers, place, ambixCapsules(), rate));
        return take;
    }

    static double worstDb(const Take& take, const JointFilters& filters, const std::vector<RoomTalker>& talkers)
    {
        double worst = HUGE_VAL;
        for (const RoomTalker& talker : talkers)
            worst = std::min(worst, separationDb(take.played(filters, talker.place), talker.voice, rate));
        return worst;
    }

    std::vector<RoomTalker> m_talkers = threeTalkers(8);
    Take m_take = twoFields(m_talkers);

private slots:
    void everyTalkerIsFoundAndSeparated()
    {
        const JointFilters filters = m_take.analyzed();
        QVERIFY(filters.faults.empty());
        QCOMPARE(filters.talkers.size(), 3U);
        for (const RoomTalker& talker : m_talkers) {
            CHECK_BELOW(separationDb(m_take.recordings[0][0], talker.voice, rate), 0);
            const JointFilters::Choice choice = filters.choose(m_take.setup, talker.place);
            QCOMPARE(choice.gain, 1.0F);
            CHECK_BELOW((choice.talker->place - talker.place).length(), 0.25);
            const Floats out = m_take.played(filters, talker.place);
            CHECK_ABOVE(separationDb(out, talker.voice, rate), 12);
            // With no filter fitted, it is the voice itself: in step, of the right sign and as loud.
            CHECK_BELOW(errorDb(out, talker.voice), -4);
            const double further =
                (talker.place - west).length() -
                (talker.place - m_take.setup.microphones[choice.talker->microphone].position).length();
            CHECK_NEAR(choice.talker->framesToFirst.value_or(NAN), further / speedOfSound * rate, 0.5);
        }
        QVERIFY(filters.choose(m_take.setup, {2.2, 0.1, 0}).isLost());
        QVERIFY(m_take.analyzed().talkers[1].filter[9][100] == filters.talkers[1].filter[9][100]);
    }

    /// The array has more capsules than are kept, and both microphones are turned.
    void aFormatAndArraysServeToo()
    {
        const Rotation turn({.yaw = 70});
        std::vector<RoomCapsule> cardioids;
        for (const Vector3& aim : Tetrahedron::capsules())
            cardioids.push_back(
                {turn(aim) * 0.0147, [=](const Vector3& from) { return 0.5 + 0.5 * from.dot(turn(aim)); }});
        const std::vector<Vector3> ring = circleArray(10, 0.06);
        std::vector<Vector3> turned;
        std::ranges::transform(ring, std::back_inserter(turned), turn);
        Take take;
        take.add({FieldCapture{.convention = std::nullopt}, west, {.yaw = 70}},
                 heardInRoom(m_talkers, west, cardioids, rate));
        take.add({ring, east, {.yaw = 70}}, heardInRoom(m_talkers, east, omniCapsules(turned), rate));
        CHECK_ABOVE(worstDb(take, take.analyzed(), m_talkers), 10);
    }

    void aTalkerWhoSpeaksBrieflyIsFound()
    {
        std::vector<RoomTalker> talkers = threeTalkers(16);
        clear(Samples(talkers[1].voice).first(7 * rate));
        clear(Samples(talkers[1].voice).subspan(9 * rate));
        const Take take = twoFields(talkers);
        CHECK_ABOVE(worstDb(take, take.analyzed(), talkers), 8);
    }

    void anAddedOutputTakesTheTalkerWhomTheOthersMiss()
    {
        std::vector<RoomTalker> talkers = m_talkers;
        clear(Samples(talkers[2].voice).subspan(2 * rate));
        const Take take = twoFields(talkers);
        const Observation observation(take.setup, take.audio(), RecordingCheck(take.setup, take.audio()), [] {});
        const PlaceSearch search(observation);
        Separator separator(observation, {talkers[0].place, talkers[1].place});
        separator.improve(Separator::allBins);
        separator.addOutput();
        separator.setPlace(2, search.locate(separator.onsetMixing(2, search.bins())).place);
        for (const int width : {Separator::allBins, Separator::allBins, 61})
            separator.improve(width);
        CHECK_BELOW(take.setup.miss(search.locate(separator.onsetMixing(2, search.bins())).place, talkers[2].place), 1);
        QCOMPARE(distinctOutputs(separator, search, 0.32).size(), 3U);
    }

    /// A rumble from everywhere lies below the lowest pitch of the second talker, 140 Hz.
    void nothingPassesBelowAVoicesPitch()
    {
        Take take = m_take;
        Random random(4);
        for (AudioBuffer& recording : take.recordings) {
            for (int channel = 0; channel < 4; ++channel) {
                for (int partial = 0; partial < 60; ++partial) {
                    const Floats wave = tone(9 * rate, random.uniform(70, 100), rate, 0.002F);
                    addScaled(ConstSamples(wave).subspan(random.below(rate)), 1, recording[channel]);
                }
            }
        }
        const Floats out = take.played(take.analyzed(), m_talkers[1].place);
        const auto rumble = [](ConstSamples signal) {
            double total = 0;
            for (int hz = 70; hz < 100; ++hz)
                total += square(dot(signal, tone(8 * rate, hz, rate)));
            return total;
        };
        CHECK_BELOW(dbFromPower(rumble(out) / rumble(take.recordings[1][0])), -18);
    }

    /// One beam hears the direct sound and an echo of half its size, and the other as much with another delay. Their
    /// mean has each echo at a quarter, which is half the echoes' power.
    void projectionAveragesEarlyReflectionsOut()
    {
        const RecordingCheck check(m_take.setup, m_take.audio());
        const Observation observation(m_take.setup, m_take.audio(), check, [] {});
        const Vector3 place = (west + east) * 0.5 + (west - east).cross({0, 0, 0.5});
        const int size = m_take.setup.fine().size();
        Eigen::MatrixXcf mixing(8, observation.bins());
        for (const Observation::Microphone& microphone : observation.microphones()) {
            microphone.model.steer({&place, 1}, {0, observation.bins()}, [&](int bin, const Spectra& steering) {
                const auto delay = [&](int frames) { return Complex(std::polar(1.0, -2 * pi * bin * frames / size)); };
                const Complex heard = microphone.index == 0 ? 1.0F + 0.5F * delay(90) : delay(20) + 0.5F * delay(170);
                for (int row = 0; row < 4; ++row)
                    mixing(microphone.first + row, bin) = steering[row][0] * heard;
            });
        }
        const Projection projection(observation, mixing, place);
        CHECK_NEAR(*projection.lagFrames()[1] - *projection.lagFrames()[0], 20, 0.3);
        const Eigen::ArrayXf powers = projection.gainsFor(mixing).tail(400).array().abs2();
        CHECK_NEAR(powers.mean(), 1 + 2 * square(0.25), 0.04);
    }

    /// Above 8 kHz the beam passes whole while the talker fills the octave below, and not at all while they do not.
    void hissesFollowTheOctaveBelow()
    {
        Take take{{Framing::forRate(48'000), {}}};
        AudioBuffer hiss(1, 24'000);
        copy(tone(24'000, 6000), hiss[0]);
        addScaled(tone(24'000, 12'000), 1, hiss[0]);
        take.add({}, hiss);
        take.add({FieldCapture(), {0, 1, 0}}, AudioBuffer(4, 24'000));
        const Vector3 place{1, 0, 0};
        JointFilters filters{{0}, {{.place = place, .filter = {5, take.setup.separatedBins()}, .beam = {1, 2049}}}};
        std::ranges::fill(filters.talkers[0].beam[0].re, 1.0F);
        QCOMPARE(power(take.played(filters, place)), 0.0);
        std::ranges::fill(filters.talkers[0].filter[0].re, 1.0F);
        CHECK_NEAR(ratioDb(take.played(filters, place), hiss[0]), 0, 0.3);
    }

    void aLineCannotTellItsSides()
    {
        const JointSetup line{{}, {{lineArray(8, 0.04), {}, {.yaw = 90}}}};
        CHECK_NEAR(line.miss({1, 1, 0}, {1, -1, 0}), 0, 1e-6);
        CHECK_ABOVE(line.miss({1, 1, 0}, {-1, 1, 0}), 5);
        // At 2 m, 8° and 5 cm are forgiven, which is 9.43°.
        const JointSetup field{{}, {{FieldCapture()}}};
        CHECK_NEAR(field.miss(Vector3::towards(9.43) * 3, {2, 0, 0}), 1, 0.001);
    }

    void aDeadCapsuleIsLeftOutAndAClippedOneIsNamed()
    {
        Take take = m_take;
        clear(take.recordings[1][2]);
        const float ceiling = 0.4F * peak(take.recordings[0][3]);
        for (float& sample : take.recordings[0][3])
            sample = std::clamp(sample, -ceiling, ceiling);
        const JointFilters filters = take.analyzed();
        QVERIFY((filters.faults == std::vector<Fault>{{Fault::Kind::Clipped, 0, 3}, {Fault::Kind::Dead, 1, 2}}));
        CHECK_ABOVE(worstDb(take, filters, m_talkers), 8);
    }

    void badRecordingsAreNamedAndStayFinite_data()
    {
        QTest::addColumn<Fault::Kind>("kind");
        QTest::newRow("silent") << Fault::Kind::Silent;
        QTest::newRow("the same twice") << Fault::Kind::Duplicate;
        QTest::newRow("unrelated") << Fault::Kind::Unrelated;
    }

    void badRecordingsAreNamedAndStayFinite()
    {
        QFETCH(const Fault::Kind, kind);
        Take take = m_take;
        take.recordings[1] = kind == Fault::Kind::Silent ? AudioBuffer(4, 8 * rate)
                             : kind == Fault::Kind::Duplicate
                                 ? take.recordings[0]
                                 : heardInRoom(threeTalkers(8, 11), east, ambixCapsules(), rate);
        const JointFilters filters = take.analyzed();
        QVERIFY((filters.faults == std::vector<Fault>{{kind, 1}}));
        for (const FoundTalker& talker : filters.talkers)
            QVERIFY(std::isfinite(power(take.played(filters, talker.place))));
    }

    void tooLittleSoundIsNotSeparated()
    {
        Take take = m_take;
        take.recordings.assign(2, AudioBuffer(4, 8 * rate));
        QVERIFY((take.analyzed().faults == std::vector<Fault>{{Fault::Kind::Silent, 0}, {Fault::Kind::Silent, 1}}));
        QVERIFY(!take.analyzed().isSeparated());
        const JointFilters brief = twoFields(threeTalkers(2)).analyzed();
        QVERIFY(!brief.isSeparated());
        QVERIFY((brief.faults == std::vector<Fault>{{Fault::Kind::TooLittle}}));
    }

    void noiseFromEverywhereIsNobody()
    {
        Take take = m_take;
        unsigned seed = 0;
        for (AudioBuffer& recording : take.recordings)
            for (int channel = 0; channel < 4; ++channel)
                copy(noise(recording.frames(), ++seed, channel == 0 ? 0.1F : 0.058F), recording[channel]);
        const JointFilters filters = take.analyzed();
        QVERIFY(filters.isSeparated());
        QCOMPARE(filters.talkers.size(), 0U);
    }

    void itStopsWhenAsked()
    {
        int pauses = 0;
        const auto pause = [&] {
            if (++pauses == 100)
                throw Cancelled();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, analyzeJointly(m_take.setup, m_take.audio(), pause));
    }
};

PERIPHON_TEST(JointTest);

} // namespace periphon::test

#include "JointTest.moc"
