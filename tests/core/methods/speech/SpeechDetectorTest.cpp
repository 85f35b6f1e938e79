#include "methods/speech/SpeechDetector.h"
#include "base/Random.h"
#include "dsp/filter/Resampler.h"
#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "methods/chains/SpeechListener.h"
#include "methods/speech/SpeechModel.h"
#include "support/Suite.h"

#include <QProcess>
#include <QtEndian>

#include <limits>

using namespace periphon;
using namespace periphon::test;

namespace {

/// The rate of espeak-ng, at which every signal here is made.
constexpr int talkRate = 22050;

Floats atUnitPower(Floats sound)
{
    scale(sound, 1 / std::sqrt(dot(sound, sound) / float(sound.size())), sound);
    return sound;
}

/// One phrase without a pause, or nothing if espeak-ng does not run.
Floats talk(const QString& voice)
{
    QProcess espeak;
    espeak.start("espeak-ng", {"--stdout", "-z", "-v", voice,
                               "Nobody on the harbour wall remembered when the yellow ferry had last come in on time"});
    espeak.waitForFinished(patienceMilliseconds);
    const QByteArray wave = espeak.readAllStandardOutput();
    constexpr int headerBytes = 44;
    Floats sound;
    for (int at = headerBytes; at + 1 < wave.size(); at += 2)
        sound.push_back(qFromLittleEndian<qint16>(wave.constData() + at));
    return atUnitPower(sound);
}

/// Eight seconds of a function of time.
Floats sampledBed(auto valueAt)
{
    Floats sound(8 * talkRate);
    for (std::size_t i = 0; i < sound.size(); ++i)
        sound[i] = float(valueAt(double(i) / talkRate));
    return atUnitPower(sound);
}

double tuneHz(double time)
{
    constexpr std::array semitones{0, 4, 7, 5, 2, 9, 7, 0};
    return 196 * std::exp2(semitones[std::size_t(2 * time) % semitones.size()] / 12.0);
}

Floats pluckedChords()
{
    return sampledBed([](double time) {
        double value = 0;
        for (const double interval : {0.5, 1.0, 1.26, 1.5}) {
            for (int harmonic = 1; harmonic <= 6; ++harmonic)
                value += std::sin(2 * pi * tuneHz(time) * interval * harmonic * time) / harmonic;
        }
        return value * std::exp(-5 * std::fmod(time, 0.5));
    });
}

/// The tune with vibrato, on the formants of "ah".
Floats sungVowel()
{
    return sampledBed([phase = 0.0](double time) mutable {
        const double hz = tuneHz(time) * (1 + 0.025 * std::sin(2 * pi * 5.5 * time));
        phase += 2 * pi * hz / talkRate;
        double value = 0;
        for (int harmonic = 1; harmonic <= 14; ++harmonic) {
            for (const double formant : {750, 1150, 2700})
                value += std::sin(harmonic * phase) / harmonic / std::hypot(1, (harmonic * hz - formant) / 80);
        }
        return value;
    });
}

Floats gustingNoise()
{
    return sampledBed([random = Random(1), low = 0.0](double time) mutable {
        low = 0.9 * low + random.gaussian();
        return low * (1.3 + std::sin(2 * pi * 4 * time));
    });
}

Floats clapping()
{
    return sampledBed([random = Random(2), level = 0.0](double /*time*/) mutable {
        level = 0.995 * level + (random.below(talkRate / 20) == 0 ? random.uniform() : 0);
        return level * random.gaussian();
    });
}

std::vector<Floats> powerFrames(const Floats& sound, const Framing& framing)
{
    AudioBuffer original(1, int(sound.size()));
    copy(sound, original[0]);
    const AudioBuffer converted = resampled(original, talkRate, framing.rate);
    StftAnalyzer analyzer(framing, 1);
    AudioBuffer block(1, framing.hop);
    Spectra spectra(1, framing.bins());
    std::vector<Floats> frames;
    for (int at = 0; at + framing.hop <= converted.frames(); at += framing.hop) {
        copy(converted[0].subspan(at, framing.hop), block[0]);
        analyzer.process(block, spectra);
        addPower(spectra[0], 1, frames.emplace_back(framing.bins()));
    }
    return frames;
}

/// A probability for each frame, with the look-ahead taken out.
Floats speechIn(const Floats& sound, const Framing& framing = {})
{
    std::vector<Floats> frames = powerFrames(sound, framing);
    const int lookAhead = SpeechDetector::lookAhead(framing);
    frames.resize(frames.size() + lookAhead, Floats(framing.bins()));
    SpeechDetector detector(framing);
    Floats found;
    for (const Floats& power : frames)
        found.push_back(detector.process(power));
    return {found.begin() + lookAhead, found.end()};
}

bool isCalledSpeech(float probability)
{
    return probability > 0.5F;
}

double shareCalledSpeech(const Floats& found)
{
    return double(std::ranges::count_if(found, isCalledSpeech)) / double(found.size());
}

using LayerValues = std::vector<double>;

LayerValues throughLayer(const SpeechWeights::Layer& layer, std::initializer_list<LayerValues> parts)
{
    LayerValues out;
    auto weight = layer.weights.begin();
    for (int row = 0; row < layer.outputs; ++row) {
        double total = 0;
        for (const LayerValues& part : parts) {
            for (const double value : part)
                total += *weight++ * value;
        }
        out.push_back(layer.scales[row] * total + layer.biases[row]);
    }
    return out;
}

/// The equations of SpeechNetwork.h in double precision, one layer at a time over the whole sequence.
std::vector<LayerValues> directLogits(const SpeechWeights& weights, std::vector<LayerValues> sequence)
{
    for (LayerValues& step : sequence) {
        step = throughLayer(weights.entry, {step});
        for (double& value : step)
            value = std::max(value, 0.0);
    }
    for (std::size_t block = 0, gap = 1; block < weights.blocks.size(); ++block, gap *= 2) {
        std::vector<LayerValues> padded(2 * gap, LayerValues(weights.entry.outputs));
        padded.insert(padded.end(), sequence.begin(), sequence.end());
        for (std::size_t t = 0; t < sequence.size(); ++t) {
            const LayerValues change = throughLayer(weights.blocks[block], {padded[t], padded[t + gap], sequence[t]});
            for (std::size_t i = 0; i < change.size(); ++i)
                sequence[t][i] += std::max(change[i], 0.0);
        }
    }
    const std::size_t size = weights.gatesFromMemory.inputs;
    LayerValues memory(size);
    for (LayerValues& step : sequence) {
        const LayerValues fresh = throughLayer(weights.gatesFromInput, {step});
        const LayerValues old = throughLayer(weights.gatesFromMemory, {memory});
        const auto gate = [&](std::size_t i) { return 1 / (1 + std::exp(-fresh[i] - old[i])); };
        for (std::size_t i = 0; i < size; ++i)
            memory[i] =
                std::lerp(std::tanh(fresh[2 * size + i] + gate(i) * old[2 * size + i]), memory[i], gate(size + i));
        step = throughLayer(weights.exit, {step, memory});
    }
    return sequence;
}

} // namespace

class SpeechDetectorTest : public QObject {
    Q_OBJECT

    Floats m_talk;

private slots:
    void initTestCase()
    {
        m_talk = talk("en-gb-scotland+m2");
        QVERIFY2(m_talk.size() > std::size_t(3 * talkRate), "espeak-ng is needed");
    }

    void findsSpeechAtEveryRate()
    {
        for (const int rate : {8000, 16000, 22050, 32000, 44100, 48000, 96000, 384000})
            CHECK_ABOVE(shareCalledSpeech(speechIn(m_talk, Framing::forRate(rate))), 0.95);
    }

    void findsSpeechSixDecibelsAboveABed()
    {
        for (const Floats& bed : {pluckedChords(), gustingNoise(), clapping()}) {
            for (Floats mix : {m_talk, talk("en-029+f3")}) {
                addScaled(bed, 0.5F, mix);
                CHECK_ABOVE(shareCalledSpeech(speechIn(mix)), 0.9);
            }
        }
    }

    /// The voice is centred and dry, and the noise unrelated between the channels.
    void theListenerFindsAVoiceInEachSignal()
    {
        const Framing framing = Framing::forRate(talkRate);
        const auto shareFoundIn = [&](SpeechParameters::Signal signal) {
            SpeechListener listener(framing, *Layout::named("stereo"), signal, {});
            StftAnalyzer analyzer(framing, 2);
            AudioBuffer block(2, framing.hop);
            Spectra frame(2, framing.bins());
            Random random(1);
            Floats found;
            for (int at = 0; at + framing.hop <= std::ssize(m_talk); at += framing.hop) {
                for (int n = 0; n < 2 * framing.hop; ++n)
                    block[n % 2][n / 2] = 0.1F * (m_talk[at + n / 2] + float(random.gaussian()));
                analyzer.process(block, frame);
                found.push_back(listener.process(frame, {}));
            }
            return shareCalledSpeech({found.begin() + SpeechDetector::lookAhead(framing), found.end()});
        };
        CHECK_ABOVE(shareFoundIn(SpeechParameters::Signal::Input), 0.9);
        CHECK_ABOVE(shareFoundIn(SpeechParameters::Signal::Direct), 0.9);
        CHECK_ABOVE(shareFoundIn(SpeechParameters::Signal::Ambient), 0.9);
    }

    void ignoresOtherSounds()
    {
        for (const Floats& bed : {pluckedChords(), sungVowel(), gustingNoise(), clapping()})
            CHECK_BELOW(shareCalledSpeech(speechIn(bed)), 0.02);
    }

    void marksWhereAPhraseStartsAndEnds()
    {
        constexpr int startSeconds = 2;
        Floats mix = pluckedChords();
        addScaled(m_talk, 3, Samples(mix).subspan(startSeconds * talkRate, m_talk.size()));
        for (const int rate : {32000, 44100, 48000}) {
            const Framing framing = Framing::forRate(rate);
            const Floats found = speechIn(mix, framing);
            const auto first = std::ranges::find_if(found, isCalledSpeech) - found.begin();
            const auto end = found.rend() - std::find_if(found.rbegin(), found.rend(), isCalledSpeech);
            CHECK_NEAR(first * framing.hopSeconds(), startSeconds - 0.1, 0.15);
            CHECK_NEAR(end * framing.hopSeconds(), startSeconds + double(m_talk.size()) / talkRate + 0.15, 0.3);
        }
    }

    void levelDoesNotMatter()
    {
        Floats mix = pluckedChords();
        addScaled(m_talk, 1, Samples(mix).first(m_talk.size()));
        const Floats loud = speechIn(mix);
        scale(mix, 1e-4F, mix);
        const Floats quiet = speechIn(mix);
        for (std::size_t frame = 0; frame < loud.size(); ++frame)
            CHECK_NEAR(quiet[frame], loud[frame], 0.02);
    }

    void looksAheadThreeQuartersOfASecondAtMost()
    {
        for (int rate = 8000; rate <= 384000; rate += 250) {
            const Framing framing = Framing::forRate(rate);
            CHECK_NEAR(SpeechDetector::lookAhead(framing) * framing.hopSeconds(), 0.625, 0.125);
        }
    }

    void staysQuietOnBadInputAndRecovers()
    {
        const Framing framing;
        using Limits = std::numeric_limits<float>;
        for (const float bad : {0.0F, Limits::denorm_min(), 1.0F, Limits::infinity(), Limits::quiet_NaN()}) {
            SpeechDetector detector(framing);
            const Floats power(framing.bins(), bad);
            for (int frame = 0; frame < 100; ++frame)
                CHECK_BELOW(detector.process(power), 0.5);
            float last = 0;
            for (const Floats& frame : powerFrames(m_talk, framing))
                last = detector.process(frame);
            CHECK_ABOVE(last, 0.5);
        }
    }

    void networkFollowsItsEquations()
    {
        const SpeechWeights weights(speechModelBytes());
        SpeechNetwork network(weights);
        Random random(3);
        Floats input(weights.entry.inputs);
        std::vector<LayerValues> inputs;
        std::vector<LayerValues> logits;
        for (int step = 0; step < 80; ++step) {
            std::ranges::generate(input, [&] { return 0.3F * random.gaussian(); });
            const ConstSamples out = network.step(input);
            inputs.emplace_back(input.begin(), input.end());
            logits.emplace_back(out.begin(), out.end());
        }
        const std::vector<LayerValues> expected = directLogits(weights, inputs);
        for (std::size_t step = 0; step < logits.size(); ++step) {
            for (std::size_t delay = 0; delay < logits[step].size(); ++delay)
                CHECK_NEAR(logits[step][delay], expected[step][delay], 0.01);
        }
    }

    void refusesADamagedModel()
    {
        const auto whole = speechModelBytes();
        for (const std::size_t size : {std::size_t(0), std::size_t(7), whole.size() / 2, whole.size() - 1})
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument, SpeechWeights{whole.first(size)});
        for (const int sizeField : {0, 4, 8}) {
            std::vector<unsigned char> changed(whole.begin(), whole.end());
            ++changed[sizeField];
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument, SpeechWeights{changed});
        }
    }
};

PERIPHON_TEST(SpeechDetectorTest);
#include "SpeechDetectorTest.moc"
