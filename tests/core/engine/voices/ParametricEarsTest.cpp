#include "support/Heads.h"
#include "support/Measures.h"
#include "support/SceneText.h"

#include <array>
#include <map>

namespace periphon::test {

/// A parametric stream on headphones, against its five channels rendered one by one.
class ParametricEarsTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 48'000;
    Scratch m_files;

    /// A 5.1 bed with sound in these channels only.
    std::string bedOf(const std::map<int, Floats>& sounds)
    {
        std::vector channels(6, Floats(sounds.begin()->second.size()));
        for (const auto& [channel, signal] : sounds)
            channels[channel] = signal;
        return oneSource(fileKeys(m_files, stacked(channels), "5.1", rate));
    }

    std::string streamOf(const std::string& bed) { return streamKeys(m_files, sceneFrom(m_files, bed), "parametric"); }

    AudioBuffer earsOf(const std::string& scene, const SettingValues& settings)
    {
        return rendered(sceneFrom(m_files, scene, settings), "binaural");
    }

    /// L and Ls merge to a filter whose phase lies between theirs, as their powers weigh them. This gives the most
    /// radians by which an ear misses that.
    double mergedPhaseError(const char* head, const char* phase)
    {
        const SettingValues settings{{"binaural.sofa", head}, {"parametric.phase", phase}};
        constexpr int at = 4096;
        Floats click(2 * at);
        click[at] = 1;
        const AudioBuffer front = earsOf(bedOf({{0, click}}), settings);
        const AudioBuffer surround = earsOf(bedOf({{4, click}}), settings);
        const double share = radians(20 * 90.0 / 31); // a step that the stream stores exactly
        const std::string both = bedOf({{0, scaled(click, std::cos(share))}, {4, scaled(click, std::sin(share))}});
        const AudioBuffer merged = earsOf(streamOf(both), settings);
        double worst = 0;
        for (const int ear : {0, 1}) {
            double apart = 0; // the surround's phase less the front's, unwrapped
            for (int hz = 300; hz <= 6000; hz += 100) {
                const auto phaseOf = [&](const AudioBuffer& ears) {
                    return std::arg(spectrumAt(ears[ear], rate, hz) / spectrumAt(front[ear], rate, hz));
                };
                apart += std::remainder(phaseOf(surround) - apart, 2 * pi);
                const double error = std::remainder(phaseOf(merged) - square(std::sin(share)) * apart, 2 * pi);
                worst = std::max(worst, std::abs(error));
            }
        }
        return worst;
    }

private slots:
    void oneCommonGainKeepsTheBalanceThatAGainForEachEarCorrects()
    {
        // With the head turned, the prediction's loss is another in each ear.
        const std::string turned = R"(, "listener": {"yaw": 40})";
        const std::string bed = bedOf({{0, noise(rate, 1)}, {1, noise(rate, 2)}, {2, noise(rate, 3)}});
        const std::string stream = streamOf(bed) + turned;
        const auto levelsDb = [&](const std::string& scene, const char* compensation) {
            const AudioBuffer ears =
                earsOf(scene, {{"binaural.sofa", dullHead}, {"parametric.compensation", compensation}});
            const auto level = [&](int ear) {
                return dbFromPower(bandPower(during(ears[ear], rate, 0.4, 0.9), rate, 2700, 3300));
            };
            return std::array{level(0), level(1)};
        };
        const std::array wanted = levelsDb(bed + turned, "off");
        const std::array off = levelsDb(stream, "off");
        const std::array common = levelsDb(stream, "common");
        const std::array perEar = levelsDb(stream, "per-ear");
        const auto balance = [](const std::array<double, 2>& levels) { return levels[0] - levels[1]; };
        const auto total = [](const std::array<double, 2>& levels) {
            return dbFromPower(std::pow(10, levels[0] / 10) + std::pow(10, levels[1] / 10));
        };
        CHECK_ABOVE(std::abs(balance(off) - balance(wanted)), 1);
        CHECK_NEAR(balance(common), balance(off), 0.2);
        CHECK_NEAR(balance(perEar), balance(wanted), 0.5);
        CHECK_ABOVE(total(wanted) - total(off), 1);
        CHECK_NEAR(total(common), total(wanted), 0.5);
        CHECK_NEAR(total(perEar), total(wanted), 0.5);
    }

    void theMergedPhaseLiesBetweenFrontAndSurround()
    {
        CHECK_BELOW(mergedPhaseError(dullHead, "delay"), 0.1);
        CHECK_BELOW(mergedPhaseError(dullHead, "unwrapped"), 0.1);
        // A real head has more phase than its delays account for, which only unwrapping follows.
        CHECK_BELOW(mergedPhaseError("", "unwrapped"), 0.1);
        CHECK_ABOVE(mergedPhaseError("", "delay"), 1);
    }

    /// The made-up room answers a surround 3.5 dB louder than a front, whose tail it is played through.
    void theTailHasTheLevelOfTheChannelThatPlays()
    {
        const StateCache cache = cacheWithRoomHead(0.4);
        Floats burst = noise(rate / 4, 1);
        burst.resize(rate / 2);
        for (const int channel : {0, 2, 4, 5}) {
            const std::string bed = bedOf({{channel, burst}});
            const auto tailDb = [&](const std::string& scene) {
                const AudioBuffer ears = rendered(sceneFrom(m_files, scene), *Format::named("binaural"), cache);
                return dbFromPower(power(during(ears[0], rate, 0.3, 0.45)) + power(during(ears[1], rate, 0.3, 0.45)));
            };
            CHECK_NEAR(tailDb(streamOf(bed)), tailDb(bed), 0.7);
        }
    }
};

PERIPHON_TEST(ParametricEarsTest);

} // namespace periphon::test

#include "ParametricEarsTest.moc"
