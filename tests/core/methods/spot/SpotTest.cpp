#include "base/Random.h"
#include "methods/spot/Alignment.h"
#include "methods/spot/BeamCombiner.h"
#include "methods/spot/BeamEqualizer.h"
#include "methods/spot/Beamformers.h"
#include "methods/spot/Localizer.h"
#include "methods/spot/ResponseMatcher.h"
#include "space/microphones/Directivity.h"
#include "space/microphones/FieldInput.h"
#include "support/Frames.h"
#include "support/Suite.h"

namespace periphon::test {

class SpotTest : public QObject {
    Q_OBJECT

    static constexpr Framing grid = frames::grid;

    /// What omnidirectional capsules hear of a point whose spectrum at the origin is `source`.
    static void addPoint(const std::vector<Vector3>& capsules, const Vector3& point, ConstSpectrum source,
                         Spectra& heard)
    {
        for (int m = 0; m < heard.channels(); ++m) {
            const double path = (point - capsules[m]).length();
            for (int k = 0; k < heard.bins(); ++k)
                heard[m].set(k, heard[m][k] + source[k] * Complex(std::polar(point.length() / path,
                                                                             -2 * pi * k * grid.binHz() *
                                                                                 (path - point.length()) / 343)));
        }
    }

    static Spectra randomFrame(Random& random, int channels = 1)
    {
        Spectra frame(channels, grid.bins());
        for (int channel = 0; channel < channels; ++channel)
            for (int k = 0; k < grid.bins(); ++k)
                frame[channel].set(k, {random.gaussian(), random.gaussian()});
        return frame;
    }

    static double powerIn(ConstSpectrum spectrum, int from = 40, int count = 130)
    {
        return power(spectrum.re.subspan(from, count)) + power(spectrum.im.subspan(from, count));
    }

private slots:
    /// P1 = 4, P2 = 9 and C = 2.4 + 1.8j, so |C| = 3.
    void eachMethodGivesItsFormula()
    {
        using enum SpotParameters::Method;
        const BeamPair pair{{1, 0}, {0, 2}, 4, 9, {2.4F, 1.8F}};
        const double n1 = 4.004 - 2.4;
        const double n2 = 9.009 - 2.4;
        const std::vector<std::pair<SpotParameters::Method, std::complex<double>>> cases{
            {First, {0.866025, 0}},
            {Second, {0, 1.154701}},
            {Mean, {0.679366, 0}},
            {MeanSecond, {0, 1.358732}},
            {SmallerMean, {0.679366, 0}},
            {Smaller, {0.866025, 0}},
            {Sum, {0.339683, 0.679366}},
            {MinPsd, {0.447214, 0.894427}},
            {Wiener, 2.4 * std::complex(n2, 2 * n1) / (2.4 * (n1 + n2) + n1 * n2)}};
        for (const auto& [method, wanted] : cases) {
            const SpotBin bin = combineBin(pair, method);
            CHECK_BELOW(std::abs(std::complex<double>(bin.carrier * bin.gain) - wanted), 1e-5);
            const SpotBin silent = combineBin({}, method);
            QVERIFY(silent.carrier * silent.gain == Complex());
        }
        QCOMPARE(combineBin({{1, 0}, {1, 0}, 1, 16, {4, 0}}, First).gain, 1.0F);
    }

    /// The gains are 0.866 for the first beam and 0.577 for the second, so the louder input can give the weaker output.
    void smallerTakesTheWeakerOutput()
    {
        for (const auto& [second, wanted] :
             {std::pair{0.5F, Complex(0, 0.288675F)}, {1.2F, Complex(0, 0.692820F)}, {1.6F, Complex(0.866025F, 0)}}) {
            const SpotBin bin = combineBin({{1, 0}, {0, second}, 4, 9, {2.4F, 1.8F}}, SpotParameters::Method::Smaller);
            CHECK_BELOW(std::abs(bin.carrier * bin.gain - wanted), 1e-5);
        }
    }

    /// The first beam is the weaker in this hop, but the second is on average.
    void smallerMeanGoesByTheMeanLevels()
    {
        const SpotBin bin = combineBin({{1, 0}, {0, 2}, 9, 4, {2.4F, 1.8F}}, SpotParameters::Method::SmallerMean);
        CHECK_BELOW(std::abs(bin.carrier * bin.gain - Complex(0, 1.358732F)), 1e-5);
    }

    /// The beam has a first-order high-pass at 800 Hz and an all-pass at 3 kHz. Between the spot's phrases, a talker
    /// speaks who reaches it 3 ms later than the reference.
    void theMatcherUndoesABeamsResponseAndIgnoresOtherTalkers()
    {
        const auto response = [](int bin) {
            const Complex s(0, float(bin * grid.binHz()));
            return s / (s + 800.0F) * (3000.0F - s) / (3000.0F + s);
        };
        Random random(8);
        ResponseMatcher matcher(grid);
        Spectra frame;
        const auto play = [&](int hops, double delay) {
            for (int n = 0; n < hops; ++n) {
                frame = randomFrame(random, 2);
                for (int k = 0; k < grid.bins(); ++k)
                    frame[1].set(k, frame[0][k] * response(k) *
                                        Complex(std::polar(1.0, -2 * pi * k * grid.binHz() * delay)));
                matcher.process(frame[0], frame[1]);
            }
        };
        play(50, 0.003);
        CHECK_NEAR(std::abs(frame[1][20] / frame[0][20]), std::abs(response(20)), 1e-3);
        play(100, 0);
        play(200, 0.003);
        play(1, 0);
        for (const int bin : {10, 20, 50, 130, 300})
            CHECK_BELOW(std::abs(frame[1][bin] / frame[0][bin] - 1.0F), 0.1);
    }

    /// The response is −0.2·(1 + 0.5·z⁻¹) after a lead of 700 frames, with an echo of the room 20 ms later.
    void theEqualizerInvertsAKnownResponse()
    {
        Floats impulse(3000);
        impulse[700] = -0.2F;
        impulse[701] = -0.1F;
        impulse[1660] = 0.1F;
        const auto response = [](double hz) { return -1.0 - std::polar(0.5, -2 * pi * hz / grid.rate); };
        const Spectra equalizer = beamEqualizer(impulse, grid);
        for (const int bin : {5, 40, grid.hop / 2, grid.hop})
            CHECK_BELOW(std::abs(std::complex<double>(equalizer[0][bin]) * response(bin * grid.binHz()) /
                                     std::abs(response(1060)) -
                                 1.0),
                        0.01);
    }

    void theAdaptiveFilterLearnsThePathAndStrengthAndFloorActOnTheGain()
    {
        Random random(1);
        const auto settledGain = [&](const SpotParameters& parameters, Complex path) {
            BeamCombiner combiner(grid);
            Spectra frame;
            for (int n = 0; n < 80; ++n) {
                frame = randomFrame(random, 3);
                for (int k = 0; k < grid.bins(); ++k)
                    frame[1].set(k, frame[0][k] * path);
                combiner.process(frame[0], frame[1], parameters, frame[2]);
            }
            return frame[2][100] / frame[0][100];
        };
        CHECK_BELOW(std::abs(settledGain({.method = SpotParameters::Method::Adaptive}, {0, 0.7F}) - Complex(0, 0.7F)),
                    0.01);
        CHECK_NEAR(settledGain({.method = SpotParameters::Method::First, .strength = 2}, 0.25F).real(), 0.25, 1e-3);
        CHECK_NEAR(settledGain({.method = SpotParameters::Method::First, .strength = 0}, 0.25F).real(), 1, 1e-3);
        CHECK_NEAR(settledGain({.method = SpotParameters::Method::First, .floorDb = -20}, 0).real(), 0.1, 1e-3);
    }

    void anArraysMeasuredPatternIsTheOneDrawn()
    {
        using enum BeamParameters::ArrayBeam;
        const Vector3 focus{0.8, 0.4, 0.1};
        Spectra ones(1, grid.bins());
        std::ranges::fill(ones[0].re, 1.0F);
        for (const std::vector<Vector3>& capsules :
             {lineArray(8, 0.03), circleArray(6, 0.05), tetrahedralArray(0.04)}) {
            for (const BeamParameters::ArrayBeam kind : {DelayAndSum, Superdirective, Hybrid}) {
                const BeamParameters parameters{.array = kind};
                ArrayBeamformer beam(grid, capsules);
                for (const Vector3& point : {focus, Vector3{1, -1, 0}, Vector3{-2, 0.3, 0}, Vector3{0, 1, 1}}) {
                    Spectra heard(int(capsules.size()), grid.bins());
                    Spectra out(1, grid.bins());
                    addPoint(capsules, point, ones[0], heard);
                    beam.process(heard, focus, parameters, out[0]);
                    for (const int bin : {kind == Hybrid ? 25 : 20, 85, 300}) // in the bass, it follows the signal
                        CHECK_NEAR(
                            std::abs(out[0][bin]),
                            point == focus
                                ? 1
                                : ArrayDirectivity(capsules, focus, bin * grid.binHz(), parameters).gainAt(point),
                            2e-3);
                }
            }
        }
        // Eight capsules 3 cm apart have their first null where the paths to the ends differ by 7/8 of a wavelength.
        const ArrayDirectivity line(lineArray(8, 0.03), {1000, 0, 0}, 343 / 0.12, {.array = DelayAndSum});
        CHECK_BELOW(line.gainAt(Vector3::towards(30) * 1000), 1e-3);
    }

    void aFieldBeamsMeasuredPatternIsTheOneDrawn()
    {
        using enum BeamParameters::Pattern;
        Random random(2);
        for (const double away : {0.0, 40.0, 109.47, 180.0}) {
            const double cosine = std::cos(radians(away));
            const auto measured = [&](const BeamParameters& parameters) {
                const Spectra source = randomFrame(random);
                Spectra field(fieldChannels, grid.bins());
                for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                    scale(source[0], encodeDirection(Vector3::towards(20 + away))[component], field[component]);
                Spectra out(1, grid.bins());
                FieldBeamformer(grid).process(field, Vector3::towards(20) * 3, parameters, out[0]);
                return std::sqrt(powerIn(out[0]) / powerIn(source[0]));
            };
            CHECK_NEAR(patternGain(Hypercardioid, cosine), 0.25 + 0.75 * cosine, 1e-9);
            for (const BeamParameters::Pattern pattern : {Hypercardioid, Supercardioid, Cardioid, Omni, FigureEight})
                CHECK_NEAR(measured({pattern, BeamParameters::FieldBeam::Fixed}),
                           std::abs(patternGain(pattern, cosine)), 1e-4);
            CHECK_NEAR(measured({.field = BeamParameters::FieldBeam::Parametric}),
                       std::abs(patternGain(Hypercardioid, cosine)) * parametricWindow(cosine), 1e-3);
            CHECK_NEAR(measured({}), away == 0 ? 1 : 0, 0.05); // the adaptive beam nulls any lone sound but its own
        }
    }

    /// The window is exp(6·(cos θ − 1)), but no lower than 0.1. The other values are those of the textbook patterns.
    void patternsHaveTheirKnownValues()
    {
        using enum BeamParameters::Pattern;
        for (const auto& [away, gain] : {std::pair{0.0, 1.0}, {20.0, 0.6964}, {40.0, 0.2457}, {90.0, 0.1}})
            CHECK_NEAR(parametricWindow(std::cos(radians(away))), gain, 1e-4);
        for (const auto& [pattern, nullDegrees] :
             {std::pair{FigureEight, 90.0}, {Hypercardioid, 109.47}, {Supercardioid, 125.26}, {Cardioid, 180.0}})
            CHECK_NEAR(patternGain(pattern, std::cos(radians(nullDegrees))), 0, 1e-3);
        for (const BeamParameters::Pattern pattern :
             {Hypercardioid, Supercardioid, Cardioid, Omni, FigureEight, Shotgun}) {
            double mean = 0;
            forEvenDirections(100, [&, pattern](const Vector3& direction) {
                mean += square(patternGain(pattern, direction.z)) / 800;
            });
            CHECK_NEAR(diffusePower(pattern), mean, 1e-3);
        }
    }

    /// For one wave h of N3D and loading δ, R = h·hᵀ + δ·I. With c = 1 + 3·cos θ, the matrix inversion lemma gives the
    /// wave a gain of δ·c / (4·(4 + δ) − c²). At 60°, c is 2.5.
    void loadingSetsHowDeeplyAnAdaptiveBeamNulls()
    {
        Random random(6);
        const Spectra source = randomFrame(random);
        Spectra field(fieldChannels, grid.bins());
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            scale(source[0], encodeDirection(Vector3::towards(60))[component], field[component]);
        for (const double loading : {0.01, 0.08, 1.0}) {
            Spectra out(1, grid.bins());
            FieldBeamformer(grid).process(field, {1, 0, 0}, {.loading = loading}, out[0]);
            const double wanted = loading * 2.5 / (4 * (4 + loading) - 6.25);
            CHECK_NEAR(std::sqrt(powerIn(out[0]) / powerIn(source[0])) / wanted, 1, 0.01);
        }
    }

    void anAdaptiveArrayRejectsMoreThanAFixedOneAndForgivesItsAim()
    {
        const std::vector<Vector3> capsules = lineArray(8, 0.03);
        const auto levelDb = [&](BeamParameters::ArrayBeam kind, const Vector3& point, int firstBin = 40,
                                 int bins = 130) {
            Random random(3);
            ArrayBeamformer beam(grid, capsules);
            Spectra source;
            Spectra out(1, grid.bins());
            for (int n = 0; n < 9; ++n) {
                source = randomFrame(random);
                Spectra heard(8, grid.bins());
                addPoint(capsules, point, source[0], heard);
                beam.process(heard, {1.5, 0, 0}, {.array = kind}, out[0]);
            }
            return dbFromPower(powerIn(out[0], firstBin, bins) / powerIn(source[0], firstBin, bins));
        };
        CHECK_BELOW(levelDb(BeamParameters::ArrayBeam::Adaptive, {1.5, 0.7, 0}),
                    levelDb(BeamParameters::ArrayBeam::DelayAndSum, {1.5, 0.7, 0}) - 8);
        CHECK_ABOVE(levelDb(BeamParameters{}.array, {1.5, 0.04, 0}), -1);
        CHECK_ABOVE(levelDb(BeamParameters{}.array, {1.5, 0.04, 0}, 8, 12), -1);
        CHECK_BELOW(levelDb(BeamParameters::ArrayBeam::Hybrid, {1.5, 0.7, 0}, 8, 12),
                    levelDb(BeamParameters::ArrayBeam::Superdirective, {1.5, 0.7, 0}, 8, 12) - 8);
    }

    void theAlignerFindsWhatTheGeometryLeft()
    {
        Random random(4);
        BeamAligner aligner(grid);
        for (int n = 0; n < 100; ++n) {
            Spectra frame = randomFrame(random, 2);
            for (int k = 0; k < grid.bins(); ++k)
                frame[1].set(k, 0.03F * frame[1][k] + frame[0][k] * Complex(std::polar(0.5, -pi * k * 7.3 / grid.hop)));
            aligner.process(frame[0], frame[1]);
        }
        CHECK_NEAR(aligner.lagSamples(), 7.3, 0.1);
        CHECK_NEAR(aligner.gain(), 2, 0.05);
    }

    /// One microphone is turned 90° to the left and the other 90° to the right, which the test undoes by hand.
    void theLocalizerFindsATalkerWithTurnedMicrophones()
    {
        const Vector3 talker{1.5, 0.4, 0};
        for (const std::vector<Vector3>& capsules : {std::vector<Vector3>{}, circleArray(4, 0.1)}) {
            Localizer localizer(
                grid, {{{0, -1, 0}, Rotation({90, 0, 0}), capsules}, {{0, 1, 0}, Rotation({-90, 0, 0}), capsules}});
            Random random(7);
            for (int n = 0; n < 4; ++n) {
                const Spectra source = randomFrame(random);
                std::vector<Spectra> frames;
                for (const Vector3& offset : {Vector3{1.4, -1.5, 0}, Vector3{0.6, 1.5, 0}}) {
                    Spectra& heard = frames.emplace_back(4, grid.bins());
                    if (capsules.empty()) {
                        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                            scale(source[0], encodeDirection(offset.unit())[component], heard[component]);
                    } else {
                        addPoint(capsules, offset, source[0], heard);
                    }
                }
                localizer.add(frames);
            }
            const std::vector<Vector3> peaks = localizer.map().peaks();
            QCOMPARE(peaks.size(), 1U);
            CHECK_BELOW((peaks.front() - talker).length(), 0.12);
        }
    }

    void anArrayBecomesBFormatWithTheRightDirection()
    {
        const std::vector<Vector3> capsules = tetrahedralArray(0.04);
        Random random(5);
        const Spectra source = randomFrame(random);
        Spectra heard(4, grid.bins());
        Spectra field(fieldChannels, grid.bins());
        addPoint(capsules, Vector3::towards(-120, 30) * 100, source[0], heard);
        FieldInput(capsules, grid).process(heard, field);
        DiracAnalyzer analyzer(grid);
        const std::vector<Tile>& tiles = analyzer.process(field, 0.1);
        for (int band = 0; band < analyzer.bands().count(); ++band) {
            if (analyzer.bands().centreHz(band) > 500 && analyzer.bands().centreHz(band) < 2000) {
                CHECK_BELOW(tiles[band].direction.degreesTo(Vector3::towards(-120, 30)), 3);
                CHECK_BELOW(tiles[band].diffuseness, 0.07);
            }
        }
        CHECK_NEAR(dbFromPower(powerIn(field[acn::W], 5, 500) / powerIn(source[0], 5, 500)), 0, 2);
    }
};

PERIPHON_TEST(SpotTest);

} // namespace periphon::test

#include "SpotTest.moc"
