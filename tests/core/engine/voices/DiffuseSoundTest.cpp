#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// The diffuse sound of fields and points, and the average that tells it from direct sound, through the whole renderer.
class DiffuseSoundTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 12'000;
    static constexpr int length = rate;
    static constexpr int jump = 2 * length;
    Scratch m_files;

    AudioBuffer decoded(const AudioBuffer& field, const char* output, const SettingValues& settings = {})
    {
        return rendered(sceneFrom(m_files, oneSource(fileKeys(m_files, field, "ambix", rate)), settings), output);
    }

    /// Noise that jumps from 15° to the left to 15° to the right.
    static AudioBuffer jumpingField()
    {
        Floats before = noise(jump, 1);
        before.resize(jump + length);
        Floats after = noise(length, 2);
        after.insert(after.begin(), jump, 0);
        return added(planeWave(before, 15), planeWave(after, -15));
    }

    /// From the jump, to the nearest 10 ms.
    static Seconds secondsUntilWeaker(ConstSamples signal, ConstSamples other)
    {
        constexpr int step = rate / 100;
        for (int at = jump; at + step <= std::ssize(signal); at += step)
            if (power(signal.subspan(at, step)) < power(other.subspan(at, step)))
                return double(at - jump) / rate;
        return HUGE_VAL;
    }

private slots:
    void diffuseSoundTurnsWithItsField()
    {
        const Floats w = noise(length, 1);
        const Floats x = noise(length, 2);
        const Floats y = noise(length, 3, 0.02F);
        const Floats z = noise(length, 4, 0.05F);
        // A quarter turn to the left takes the front to the left, and the left to the back.
        CHECK_BELOW(differenceDb(decoded(stacked({w, y, z, x}), "5.1.4", {{"field.yaw", 90.0}}),
                                 decoded(stacked({w, x, z, scaled(y, -1)}), "5.1.4")),
                    -80);
    }

    /// One component alone has no intensity, and so is all diffuse. A loudspeaker at the angle θ takes a·W + (1 −
    /// a)·X·cos θ, scaled so that the five together keep the power of an even field.
    void theDiffuseMicrophonesHaveThePatternThatIsSet()
    {
        const Floats signal = noise(length, 1);
        const Floats none(length);
        for (const double omni : {0.1, 0.5, 0.8}) {
            const SettingValues settings{{"dirac.microphone_omni", omni}};
            const AudioBuffer ofPressure = decoded(stacked({signal, none, none, none}), "5.0", settings);
            const AudioBuffer ofDipole = decoded(stacked({none, none, none, signal}), "5.0", settings);
            const double evenField = 5 * (square(omni) + square(1 - omni) / 3);
            for (const auto& [speaker, azimuth] : {std::pair{0, 30}, {2, 0}, {4, -110}}) {
                const auto levelDb = [&, channel = speaker](const AudioBuffer& out) {
                    return ratioDb(during(out[channel], rate, 0.4, 1), signal);
                };
                CHECK_NEAR(levelDb(ofPressure), dbFromPower(square(omni) / evenField), 0.3);
                CHECK_NEAR(levelDb(ofDipole), dbFromPower(square((1 - omni) * std::cos(radians(azimuth))) / evenField),
                           0.3);
            }
        }
    }

    /// After a jump, an average with the time constant τ holds as much of the new direction as of the old at τ·ln 2.
    void aJumpIsFollowedInTheAveragingTime()
    {

        for (const Seconds average : {0.05, 0.2, 0.5}) {
            const AudioBuffer out = decoded(jumpingField(), "stereo", {{"dirac.average_time", average}});
            CHECK_NEAR(secondsUntilWeaker(out[0], out[1]), average * std::log(2), 0.015 + 0.1 * average);
        }
    }

    void aDiffusePointIsUnrelatedAndEquallyLoudInEveryLoudspeaker()
    {
        const std::string scene =
            oneSource(fileKeys(m_files, noises(1, 24'000), "mono", 48'000) + R"(, "position": [1, 0, 0])");
        const AudioBuffer out = rendered(sceneFrom(m_files, scene, {{"point.diffuseness", 1.0}}), "5.1");
        const std::vector mains{0, 1, 2, 4, 5};
        CHECK_BELOW(worstCorrelation(out, mains), 0.2);
        for (const int speaker : mains)
            CHECK_NEAR(dbFromPower(power(during(out[speaker], 48'000, 0.1, 0.5)) / (0.01 / 5)), 0, 0.3);
    }

    /// A wedge fades out over 10°, so this one halves what comes from straight ahead.
    void aWedgeFindsItsSoundInTheAveragingTime()
    {
        const std::string scene = oneSource(fileKeys(m_files, jumpingField(), "ambix", rate) +
                                            R"(, "wedges": [{"azimuth": -90, "width": 170, "gain_db": -60}])");
        for (const Seconds average : {0.05, 0.5}) {
            const AudioBuffer out = rendered(sceneFrom(m_files, scene, {{"dirac.average_time", average}}), "ambix");
            const Floats half = scaled(jumpingField()[0], 0.5);
            CHECK_NEAR(secondsUntilWeaker(out[0], half), average * std::log(2), 0.025 + 0.1 * average);
        }
    }

    /// Y alone is all diffuse, and each loudspeaker takes it by the sine of its azimuth.
    void aStereoStreamKeepsTheWidthOfItsDiffuseSound()
    {
        const Floats none(length);
        const Scene field = sceneFrom(
            m_files, oneSource(fileKeys(m_files, stacked({none, noise(length, 1), none, none}), "ambix", rate)));
        const AudioBuffer out = rendered(sceneFrom(m_files, streamKeys(m_files, field, "dirac-stereo")), "5.0");
        CHECK_ABOVE(dbFromPower(totalPower(out)), -25);
        CHECK_NEAR(ratioDb(out[3], out[0]), dbFromPower(square(std::sin(radians(110)) / 0.5)), 0.3);
        CHECK_BELOW(ratioDb(out[2], out[0]), -40);
    }

    void aPointsDiffuseSoundFallsWithItsDistance()
    {
        const std::string file = fileKeys(m_files, noises(1, 3000), "mono", rate);
        const auto heardAt = [&](const std::string& position) {
            const std::string scene = oneSource(file + R"(, "position": )" + position);
            return rendered(sceneFrom(m_files, scene, {{"point.diffuseness", 0.5}}), "5.1");
        };
        const AudioBuffer far = heardAt("[4, 0, 0]");
        CHECK_BELOW(differenceDb(added(far, far, 3), heardAt("[1, 0, 0]")), -100);
    }
};

PERIPHON_TEST(DiffuseSoundTest);

} // namespace periphon::test

#include "DiffuseSoundTest.moc"
