#include "support/Measures.h"
#include "support/SceneText.h"

#include <array>

namespace periphon::test {

/// Steady tones and a click over a bed, through the whole renderer, for each method.
///
/// The bounds lie 2 to 3 dB above what each method gives, or at -120 dB where that is only rounding, and so keep it
/// from getting worse. They are no targets: lower one when its method improves.
class ArtefactTest : public QObject {
    Q_OBJECT

    /// Its frames last as long as those of 48 kHz.
    static constexpr int rate = 12'000;

    enum class Input { Point, Mono, Stereo, Surround, Field, Microphones };

    /// Each is a share of the energy, in dB.
    struct Bounds {
        double bassTone; ///< what is not the tone, at 40 to 90 Hz
        double tone;     ///< the same from 300 Hz up
        double twoTones; ///< the same, of two tones a major third apart that come from different places
        double preEcho;  ///< what a click adds more than 2 ms before it
        double smear;    ///< what it adds more than 20 ms after it
    };

    struct Method {
        const char* name;
        Input input;
        const char* stream; ///< that the input passes on its way, if any
        const char* output;
        SettingValues settings;
        Bounds bounds;
    };

    static const std::vector<Method>& methodsTried()
    {
        const SettingValues direct{{"balance.solo", "direct"}};
        const SettingValues unguarded{{"speech.guard", "off"}};
        static const std::vector<Method> all{
            {"panning", Input::Point, nullptr, "5.1", {}, {-120, -120, -120, -120, -120}},
            {"head", Input::Point, nullptr, "binaural", {}, {-55, -74, -59, -67, -72}},
            {"room",
             Input::Point,
             nullptr,
             "5.1",
             {{"room.enabled", true}, {"room.reverb_time", 0.2}},
             {-120, -120, -120, -120, -10}},
            {"split", Input::Stereo, nullptr, "stereo", direct, {-120, -120, -17, -13, -10}},
            {"mono split", Input::Mono, nullptr, "mono", {{"balance.ambience_db", -6.0}}, {-43, -33, -22, -27, -16}},
            {"upmix", Input::Stereo, nullptr, "5.1", unguarded, {-120, -120, -18, -15, -5}},
            {"guarded upmix", Input::Stereo, nullptr, "5.1", {}, {-120, -120, -18, -16, -4}},
            {"DirAC", Input::Field, nullptr, "5.1", {}, {-76, -78, -20, -19, -5}},
            {"DirAC stream", Input::Field, "dirac", "5.1", {}, {-120, -120, -19, -15, -5}},
            {"spot", Input::Microphones, nullptr, "mono", {}, {-120, -120, -26, -22, -12}},
            {"parametric on loudspeakers", Input::Surround, "parametric", "5.1", {}, {-120, -120, -45, -10, -6}},
            {"parametric on headphones", Input::Surround, "parametric", "binaural", {}, {-16, -46, -13, -8, -10}}};
        return all;
    }

    Scratch m_files;

    /// Two sounds in different places, over a diffuse noise of that RMS.
    std::string sceneOf(Input input, const Floats& first, const Floats& second, float bed)
    {
        const int frames = int(first.size());
        const Floats none(frames);
        const auto playing = [&](const AudioBuffer& audio, const char* format, unsigned seed = 1) {
            AudioBuffer all = audio;
            for (int channel = 0; channel < all.channels(); ++channel) {
                const bool isDipole = format == std::string("ambix") && channel > 0;
                addScaled(noise(frames, 100 * seed + channel, bed), isDipole ? std::sqrt(1 / 3.0F) : 1, all[channel]);
            }
            return fileKeys(m_files, all, format, rate);
        };
        const AudioBuffer both = added(stacked({first}), stacked({second}));
        switch (input) {
        case Input::Point:
            return oneSource(playing(both, "mono") + R"(, "position": [0.6, 0.7, 0.1])");
        case Input::Mono:
            return oneSource(playing(both, "mono"));
        case Input::Stereo:
            return oneSource(playing(added(stacked({scaled(first, 0.9), scaled(first, 0.4)}),
                                           stacked({scaled(second, 0.3), second})),
                                     "stereo") +
                             R"(, "speech_regions": [{"start": 0, "end": 99, "speech": true}])");
        case Input::Surround:
            return oneSource(playing(stacked({first, none, second, none, none, none}), "5.1"));
        case Input::Field:
            return oneSource(playing(added(planeWave(first, 20), planeWave(second, -100)), "ambix"));
        case Input::Microphones:
            break;
        }
        // The spot is on the first sound, 35 frames from each microphone. The second is nearer to one of them.
        const auto heard = [&](double azimuth, int secondFrames, double secondAzimuth) {
            return added(planeWave(delayed(first, 35), azimuth),
                         planeWave(delayed(second, secondFrames), secondAzimuth));
        };
        return R"("beamformers": [{"name": "A", "position": [-1.0004, 0, 0], )" + playing(heard(0, 90, 30), "ambix") +
               R"(}, {"name": "B", "position": [0, -1.0004, 0], )" + playing(heard(90, 60, 40), "ambix", 2) +
               R"(}], "spots": [{"position": [0, 0, 0], "solo": true, "beamformers": ["A", "B"]}])";
    }

    AudioBuffer through(const Method& method, const Floats& first, const Floats& second, float bed = 0)
    {
        std::string scene = sceneOf(method.input, first, second, bed);
        if (method.stream != nullptr)
            scene = streamKeys(m_files, sceneFrom(m_files, scene), method.stream);
        return rendered(sceneFrom(m_files, scene, method.settings), method.output);
    }

    /// The tones follow one another. Each is measured over a stretch that holds whole periods, once all has settled.
    static constexpr std::array tonesHz{40.0, 56.0, 88.0, 304.0, 1000.0, 4000.0};
    static constexpr Seconds toneSeconds = 1.5;
    static constexpr Seconds settleSeconds = 0.9;
    static constexpr Seconds measuredSeconds = 0.5;
    static constexpr double majorThird = 1.25;

    static Floats tones(double ratio)
    {
        Floats all;
        for (const double hz : tonesHz) {
            const Floats one = tone(int(toneSeconds * rate), ratio * hz, rate);
            all.insert(all.end(), one.begin(), one.end());
        }
        return all;
    }

    struct Purity {
        double levelDb;    ///< against one tone of the input
        double spuriousDb; ///< what is left when the tones are taken out, against all
    };

    static Purity purityOf(const AudioBuffer& out, int index, const std::vector<double>& frequencies)
    {
        const Seconds from = index * toneSeconds + settleSeconds;
        double all = 0;
        double spurious = 0;
        for (int channel = 0; channel < out.channels(); ++channel) {
            const ConstSamples heard = during(out[channel], rate, from, from + measuredSeconds);
            Floats rest(heard.begin(), heard.end());
            for (const double hz : frequencies) {
                std::complex<double> wave = spectrumAt(heard, rate, hz) * (2 / double(heard.size()));
                const std::complex<double> step = std::polar(1.0, 2 * pi * hz / rate);
                for (float& sample : rest) {
                    sample -= float(wave.real());
                    wave *= step;
                }
            }
            all += power(heard);
            spurious += power(rest);
        }
        return {dbFromPower(all / 0.02), dbFromPower(spurious / all)};
    }

    static void addMethodRows()
    {
        QTest::addColumn<int>("row");
        for (int row = 0; row < std::ssize(methodsTried()); ++row)
            QTest::newRow(methodsTried()[row].name) << row;
    }

private slots:
    void steadyTonesStayPure_data() { addMethodRows(); }

    void steadyTonesStayPure()
    {
        QFETCH(const int, row);
        const Method& method = methodsTried()[row];
        const AudioBuffer one = through(method, tones(1), Floats(tones(1).size()));
        const AudioBuffer two = through(method, tones(1), tones(majorThird));
        for (int index = 0; index < std::ssize(tonesHz); ++index) {
            const double hz = tonesHz[index];
            const Purity alone = purityOf(one, index, {hz});
            // KEMAR was measured with a small loudspeaker, and so lacks the deep bass.
            const bool lacksBass = method.output == std::string("binaural") && hz < 100;
            CHECK_NEAR(alone.levelDb, 0, lacksBass ? 24 : 5);
            CHECK_BELOW(alone.spuriousDb, hz < 100 ? method.bounds.bassTone : method.bounds.tone);
            CHECK_BELOW(purityOf(two, index, {hz, majorThird * hz}).spuriousDb, method.bounds.twoTones);
        }
    }

    void aClickOverABedStaysInPlace_data() { addMethodRows(); }

    void aClickOverABedStaysInPlace()
    {
        QFETCH(const int, row);
        const Method& method = methodsTried()[row];
        constexpr int at = 8000 + 57; // neither at the edge of a frame nor in its middle
        const Floats none(rate);
        Floats click(rate);
        click[at] = 1;
        constexpr float bed = 0.01F;
        const AudioBuffer change = added(through(method, click, none, bed), through(method, none, none, bed), -1);
        const auto energyDb = [&](int from, int to) {
            double energy = 0;
            for (int channel = 0; channel < change.channels(); ++channel)
                energy += power(change[channel].subspan(from, to - from)) * (to - from);
            return dbFromPower(energy);
        };
        const double all = energyDb(0, change.frames());
        CHECK_NEAR(all, 0, 3);
        CHECK_BELOW(energyDb(0, at - rate / 500) - all, method.bounds.preEcho);
        CHECK_BELOW(energyDb(at + rate / 50, change.frames()) - all, method.bounds.smear);
    }
};

PERIPHON_TEST(ArtefactTest);

} // namespace periphon::test

#include "ArtefactTest.moc"
