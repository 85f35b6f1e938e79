#include "methods/parametric/MergedFilters.h"
#include "base/Units.h"
#include "support/Frames.h"
#include "support/Suite.h"

namespace periphon::test {

class MergedFiltersTest : public QObject {
    Q_OBJECT

    static constexpr Framing grid = frames::grid;

    /// Against the front of its side, a surround reaches each ear this many samples later, and at half the amplitude.
    static constexpr int surroundLags[2][earCount] = {{14, 5}, {-4, 9}};
    static constexpr double surroundGain = 0.5;

    /// Filters for a head whose responses are single impulses.
    static MergedFilters filtersWith(ParametricParameters::Phase phase)
    {
        const StreamDirections directions{Vector3::towards(30),  Vector3::towards(-30), Vector3::towards(0),
                                          Vector3::towards(180), Vector3::towards(110), Vector3::towards(-110)};
        MeasuredHead head{48000,
                          {directions.begin(), directions.end()},
                          AudioBuffer(earCount * StreamChannels, 64),
                          std::vector<double>(earCount * StreamChannels)};
        for (int channel = 0; channel < StreamChannels; ++channel) {
            for (int ear = 0; ear < earCount; ++ear) {
                const Samples response = head.responses[earCount * channel + ear];
                if (channel >= BackLeft)
                    response[20 + surroundLags[channel - BackLeft][ear]] = surroundGain;
                else
                    response[20] = 1;
            }
        }
        MergedFilters filters(grid);
        filters.aim(HrtfSet(head, grid), directions, phase);
        return filters;
    }

    static Spectra merged(MergedFilters& filters, int ear, int step, float coherence = 0)
    {
        Cues cues;
        cues.sides = {PowerRatio{step}, PowerRatio{step}};
        cues.coherence = {coherence, coherence};
        Spectra out(3, grid.bins());
        for (int band = 0; band < cueBands(grid).count(); ++band)
            filters.get(ear, band, cues, out);
        return out;
    }

    /// The angle whose tangent is the surround's amplitude over the front's. The 32 steps span a right angle.
    static double angleOf(int step) { return pi / 2 * step / 31; }

private slots:
    /// Two delays must merge into one delay without a comb. Both it and its power are their means, weighted by power.
    void twoDelaysMergeIntoOneBetweenThem()
    {
        for (const auto phase : {ParametricParameters::Phase::Delay, ParametricParameters::Phase::Unwrapped}) {
            MergedFilters filters = filtersWith(phase);
            for (int ear = 0; ear < earCount; ++ear) {
                const Spectra frontAlone = merged(filters, ear, 0);
                for (const int step : {6, 16, 25, 31}) {
                    const Spectra both = merged(filters, ear, step);
                    const double share = square(std::sin(angleOf(step)));
                    const double gain = std::sqrt(1 - share + share * square(surroundGain));
                    for (const int side : {0, 1}) {
                        for (int k = 1; k < 800; k += 7) {
                            const double turn = -2 * pi * k * share * surroundLags[side][ear] / grid.size();
                            CHECK_BELOW(std::abs(both[side][k] / frontAlone[side][k] - Complex(std::polar(gain, turn))),
                                        0.02);
                        }
                    }
                }
            }
        }
    }

    /// One signal in both loudspeakers reaches the ear through wf·Hf + ws·Hs, and is in the downmix as wf + ws. The
    /// merged filter must turn the second into the power of the first, in each band.
    void aCoherentSideKeepsItsPowerAtTheEar()
    {
        MergedFilters filters = filtersWith(ParametricParameters::Phase::Delay);
        const Bands bands = cueBands(grid);
        const Spectra frontAlone = merged(filters, 0, 0);
        const Spectra both = merged(filters, 0, 20, 1);
        const double wf = std::cos(angleOf(20));
        const double ws = std::sin(angleOf(20));
        for (int band = 0; band < bands.count() - 2; ++band) {
            double wanted = 0;
            double found = 0;
            for (int k = bands.firstBin(band); k < bands.firstBin(band + 1); ++k) {
                wanted += std::norm(wf + std::polar(ws * surroundGain, -2 * pi * k * surroundLags[0][0] / grid.size()));
                found += square(wf + ws) * std::norm(both[0][k] / frontAlone[0][k]);
            }
            CHECK_NEAR(dbFromPower(found / wanted), 0, 0.2);
        }
    }
};

PERIPHON_TEST(MergedFiltersTest);

} // namespace periphon::test

#include "MergedFiltersTest.moc"
