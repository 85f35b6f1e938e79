#include "methods/dialogue/DialogueMask.h"
#include "dsp/spectral/Stft.h"
#include "methods/speech/SpeechModel.h"
#include "support/InstructionSets.h"
#include "support/Signals.h"
#include "support/Suite.h"

#include <QFile>
#include <QtEndian>

#include <fstream>
#include <sstream>

namespace periphon::test {

class DialogueMaskTest : public QObject {
    Q_OBJECT

    static constexpr const char* reference = PERIPHON_SOURCE "/tests/core/methods/dialogue/reference";
    static constexpr Framing framing{24'000, 512};
    static constexpr ChannelPair stereo{0, 1};
    /// In the recording, espeak-ng starts to speak over plucked chords after 0.6 s.
    static constexpr int spokenFrame = 45;

    /// The recording's two channels go to those of the bed, which has silence in any others.
    static std::vector<Spectra> referenceFrames(float gain = 1, int channels = 2, ChannelPair to = stereo)
    {
        constexpr int headerBytes = 44;
        QFile file(QString(reference) + ".wav");
        const QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll().mid(headerBytes) : QByteArray();
        AudioBuffer sound(channels, int(bytes.size() / 4));
        for (int n = 0; n < 2 * sound.frames(); ++n)
            sound[n % 2 == 0 ? to.left : to.right][n / 2] +=
                gain * qFromLittleEndian<qint16>(&bytes.data()[2 * n]) / 32768;
        StftAnalyzer analyzer(framing, 0);
        std::vector<Spectra> frames;
        for (int at = 0; at + framing.size() <= sound.frames(); at += framing.hop)
            analyzer.processWindow(ConstAudioView(sound).frameRange(at, framing.size()),
                                   frames.emplace_back(channels, framing.bins()));
        return frames;
    }

    static DialogueNetwork::Output outputFor(const std::vector<Spectra>& frames)
    {
        return DialogueNetwork::builtIn().run(dialogueInputs(frames, stereo), [] {});
    }

    static Spectra foundIn(const std::vector<Spectra>& frames, const char* layout, std::optional<bool> isSpeech = true,
                           float detected = 1)
    {
        const DialogueMask mask(frames, Floats(frames.size(), detected), *Layout::named(layout), spokenFrame - 3, 10,
                                [] {});
        Spectra found(frames[0].channels(), frames[0].bins());
        mask.add(3, frames[spokenFrame], 1, isSpeech, found);
        return found;
    }

private slots:
    void theNetworkGivesWhatTheTrainingCodeDoes()
    {
        constexpr int frameStep = 7, bandStep = 5;
        for (const InstructionSet set : instructionSets()) {
            const UsingInstructionSet chosen(set);
            const DialogueNetwork::Output output = outputFor(referenceFrames());
            std::ifstream file(std::string(reference) + ".txt");
            std::string line;
            std::getline(file, line);
            for (int frame = 0; frame < output.gains.channels(); frame += frameStep) {
                QVERIFY(bool(std::getline(file, line)));
                std::istringstream values(line);
                const auto next = [&] { return *std::istream_iterator<double>(values); };
                CHECK_NEAR(output.probability[frame], next(), 0.002);
                for (int band = 0; band < dialogueBands; band += bandStep)
                    for (int gain = 0; gain < DialogueNetwork::Gains; ++gain)
                        CHECK_NEAR(output.gains[frame][band * DialogueNetwork::Gains + gain], next(), 0.002);
            }
            QVERIFY(!std::getline(file, line));
        }
    }

    void theLevelDoesNotMatter()
    {
        const DialogueNetwork::Output usual = outputFor(referenceFrames());
        for (const float gain : {1e-4F, 1e3F})
            CHECK_BELOW(errorDb(outputFor(referenceFrames(gain)).gains[spokenFrame], usual.gains[spokenFrame]), -45);
    }

    void theMaskMixesMidAndSideByTheNetworksGains()
    {
        const std::vector<Spectra> frames = referenceFrames();
        const DialogueNetwork::Output output = outputFor(frames);
        const Spectra found = foundIn(frames, "stereo");
        const Spectra& in = frames[spokenFrame];
        for (int band = 0; band < dialogueBands; ++band) {
            const float* gains = &output.gains[spokenFrame][3 * band];
            for (int k = dialogueBandEdges()[band]; k < dialogueBandEdges()[band + 1]; ++k) {
                const Complex mid = in[0][k] + in[1][k];
                const Complex side = in[0][k] - in[1][k];
                const double step = (std::abs(mid) + std::abs(side)) / 500;
                CHECK_BELOW(std::abs(found[0][k] + found[1][k] - gains[0] * mid - gains[2] * side), step);
                CHECK_BELOW(std::abs(found[0][k] - found[1][k] - gains[2] * mid - gains[1] * side), step);
            }
        }
    }

    void aCorrectionOverrulesTheGate()
    {
        const std::vector<Spectra> frames = referenceFrames();
        CHECK_ABOVE(ratioDb(foundIn(frames, "stereo", {})[0].re, frames[spokenFrame][0].re), -6);
        QCOMPARE(power(foundIn(frames, "stereo", false)[0].re), 0.0);
        QCOMPARE(power(foundIn(frames, "stereo", {}, 0)[0].re), 0.0);
        CHECK_BELOW(errorDb(foundIn(frames, "stereo", true, 0)[0].re, foundIn(frames, "stereo")[0].re), -200);
    }

    void eachPairOfASurroundBedIsHeardAlone()
    {
        const Spectra alone = foundIn(referenceFrames(), "stereo");
        const Spectra behind = foundIn(referenceFrames(1, 6, {4, 5}), "5.1");
        for (const int side : {0, 1})
            CHECK_BELOW(errorDb(behind[4 + side].re, alone[side].re), -100);
        const Spectra mono = foundIn(referenceFrames(1, 1, {0, 0}), "mono");
        CHECK_BELOW(errorDb(foundIn(referenceFrames(1, 6, {2, 2}), "5.1")[2].re, mono[0].re), -100);
        QCOMPARE(power(foundIn(referenceFrames(1, 6, {3, 3}), "5.1")[3].re), 0.0);
    }

    void channelsArePairedWithTheirMirrorImages()
    {
        using Pairs = std::vector<ChannelPair>;
        QCOMPARE(channelPairs(*Layout::named("mono")), (Pairs{{0, 0}}));
        QCOMPARE(channelPairs(*Layout::named("7.1.4")), (Pairs{{0, 1}, {2, 2}, {4, 5}, {6, 7}, {8, 9}, {10, 11}}));
    }

    void refusesAModelOfAnotherShape()
    {
        const auto whole = dialogueModelBytes();
        CHECK_BELOW(whole.size(), 1'000'000);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, DialogueNetwork{whole.first(whole.size() - 1)});
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, DialogueNetwork{speechModelBytes()});
    }
};

PERIPHON_TEST(DialogueMaskTest);

} // namespace periphon::test

#include "DialogueMaskTest.moc"
