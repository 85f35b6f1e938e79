#include "core/engine/Allocations.h"
#include "methods/chains/UpmixProcessor.h"
#include "methods/dialogue/DialogueProcessor.h"
#include "methods/dirac/DiracProcessor.h"
#include "methods/parametric/EarDecoder.h"
#include "methods/parametric/SpeakerDecoder.h"
#include "methods/room/EchoProcessor.h"
#include "methods/room/ReverbProcessor.h"
#include "methods/spot/SpotProcessor.h"
#include "methods/spot/joint/JointProcessor.h"
#include "support/Signals.h"
#include "support/Suite.h"

namespace periphon::test {

/// Every method keeps the promises of its shape.
class ProcessorTest : public QObject {
    Q_OBJECT

    static constexpr Framing framing{16'000, 256};
    static constexpr int burstStart = 5 * framing.hop + 100;
    static constexpr int burstFrames = 20 * framing.hop;

    /// Partly related noise in each channel, from one of the frames from -hop on.
    static void fillInput(int first, AudioBuffer& in)
    {
        static const Floats source = noise(burstFrames + 997 * 16, 1);
        for (int channel = 0; channel < in.channels(); ++channel) {
            for (int frame = 0; frame < in.frames(); ++frame) {
                const int n = first + frame - burstStart;
                in[channel][frame] = n < 0 || n >= burstFrames ? 0 : source[n] + 0.5F * source[n + 997 * (channel + 1)];
            }
        }
    }

    /// Fills each of `found` with an output's channels summed. The input is a window if it is longer than a hop.
    template <Processor P>
    static void run(P& processor, const typename P::Parameters& parameters, const Timing& timing, AudioBuffer& in,
                    AudioBuffer& found)
    {
        found.clear();
        for (int at = -int(timing.lookAheadFrames); at < found.frames(); at += framing.hop) {
            if constexpr (requires { processor.hearAhead(in, parameters); }) {
                fillInput(at + int(timing.lookAheadFrames), in);
                processor.hearAhead(in, parameters, true);
            }
            if (at < 0)
                continue;
            fillInput(at + framing.hop - in.frames(), in);
            processor.process(in, parameters);
            for (int index = 0; index < P::outputCount; ++index)
                for (int channel = 0; channel < processor.output(index).channels(); ++channel)
                    addScaled(processor.output(index)[channel], 1, found[index].subspan(at, framing.hop));
        }
    }

    /// `followsInput` says that its first output has the input in it, so that the latency can be measured.
    template <Processor P>
    static void check(const typename P::Setup& setup, const typename P::Parameters& parameters, int channels,
                      bool followsInput = true, int inputFrames = framing.hop)
    {
        const Timing timing = P::timing(setup, parameters);
        const int end = burstStart + burstFrames + int(timing.latencyFrames + timing.tailFrames);
        AudioBuffer in(channels, inputFrames);
        AudioBuffer fresh(P::outputCount, int(framing.hopsFor(end) + 8) * framing.hop);
        AudioBuffer again = fresh;
        AudioBuffer interrupted(P::outputCount, 15 * framing.hop);
        P processor(setup);
        run(processor, parameters, timing, in, fresh);
        CHECK_ABOVE(power(fresh[0]), 1e-6);

        const long calls = allocatorCalls();
        run(processor, parameters, timing, in, interrupted);
        processor.reset();
        run(processor, parameters, timing, in, again);
        QCOMPARE(allocatorCalls(), calls);
        QVERIFY(again == fresh);

        for (int index = 0; index < P::outputCount; ++index)
            CHECK_BELOW(peak(fresh[index].subspan(end)), 2e-3 * peak(fresh[0]));
        if (!followsInput)
            return;
        AudioBuffer burst(1, burstFrames);
        fillInput(burstStart, burst);
        // The input is white, so at any other lag this would be about 0.01.
        CHECK_ABOVE(correlation(burst[0], fresh[0].subspan(burstStart + timing.latencyFrames)), 0.3);
    }

private slots:
    void theSplit()
    {
        for (const char* name : {"mono", "stereo", "5.1"}) {
            const Layout layout = *Layout::named(name);
            check<SplitProcessor>({framing, layout}, {.ambientGain = 0.3F}, layout.size());
        }
    }

    void theDialogueFader() { check<DialogueProcessor>({framing, 2}, {.dialogueGain = 2}, 2); }

    void theUpmix()
    {
        const Layout stereo = *Layout::named("stereo");
        const UpmixParameters upmix{.lfe = true};
        const UpmixRouting routing(stereo, Panner(*Layout::named("5.1")), upmix);
        for (const auto stage : {SpeechParameters::Stage::Ambience, SpeechParameters::Stage::Input}) {
            const UpmixProcessor::Setup setup{{framing, stereo}, 6, SpeechParameters::Signal::Direct, stage};
            check<UpmixProcessor>(setup, {.balance = {.ambientGain = 2}, .upmix = upmix, .routing = &routing}, 2);
            CHECK_ABOVE(UpmixProcessor::timing(setup, {}).lookAheadFrames, 0.5 * framing.rate);
        }
    }

    void dirac()
    {
        const Panner panner(*Layout::named("5.1"));
        const FieldEdits edits{{{30, 60, -6, 20}}, 1, 0.5F};
        const DiracProcessor::Parameters parameters{.edits = &edits, .panner = &panner};
        check<DiracProcessor>({{framing}, 6}, parameters, 4);
        check<DiracProcessor>({{framing, {.channels = 2}, true}, 6}, parameters, 2);
    }

    void theSpot()
    {
        const SpotProcessor::ArrayCapsules pair{{0, 0.02, 0}, {0, -0.02, 0}};
        const std::vector<SpotProcessor::Beam> beams(3, {.focus = {2, 0, 0}});
        check<SpotProcessor>({framing, {SpotProcessor::SingleCapsule(), FieldCapture(), pair}}, {.beams = beams}, 7,
                             true, framing.size());
    }

    void theJointSpot()
    {
        JointFilters filters{{0, JointFilters::longestLag}, {{.filter = {6, 512}, .beam = {2, 513}}}};
        std::ranges::fill(filters.talkers[0].filter[0].re, 1.0F);
        std::ranges::fill(filters.talkers[0].filter[5].re, 0.1F);
        const std::array picks{JointProcessor::Pick{&filters, filters.talkers.data()}};
        check<JointProcessor>({framing, {2, 1}, 2}, {picks}, 3);
    }

    void theParametricDecoders()
    {
        check<SpeakerDecoder>({framing}, {}, 2);

        MeasuredHead measured{16'000, {}, AudioBuffer(12, 1500), std::vector<double>(12)};
        measured.directions = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
        for (int response = 0; response < 12; ++response) {
            copy(noise(1500, response + 1, 0.01F), measured.responses[response]);
            measured.responses[response][0] = 1;
        }
        const HrtfSet head(measured, framing);
        EarDecoder::Parameters parameters;
        parameters.directions.fill({1, 0, 0});
        check<EarDecoder>({framing, 2, &head}, parameters, 2, false);
    }

    void theRoom()
    {
        RoomParameters room;
        room.reverbSeconds = 0.3;
        room.damping = 0;
        check<ReverbProcessor>({framing, framing.hop}, {&room, Slice::whole(framing.hop)}, roomInputChannels, false);

        const EchoProcessor::Setup setup{framing, framing.hop};
        AudioBuffer echoes(fieldChannels, 3000);
        echoes[acn::W][0] = 1;
        echoes[acn::X][2999] = 0.5F;
        const EchoProcessor::Response response(setup, echoes);
        check<EchoProcessor>(setup, {&response, Slice::whole(framing.hop)}, roomInputChannels);
    }
};

PERIPHON_TEST(ProcessorTest);

} // namespace periphon::test

#include "ProcessorTest.moc"
