#include "base/Random.h"
#include "methods/dirac/DiracDecoder.h"
#include "methods/dirac/DiracStream.h"
#include "space/microphones/FieldInput.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class DiracTest : public QObject {
    Q_OBJECT

    static constexpr int length = 48000;

    /// A plane wave in a diffuse field. W has a power of 0.01, of which `diffuseness` is diffuse.
    static AudioBuffer fieldFrom(const Vector3& direction, float diffuseness)
    {
        AudioBuffer field =
            sourceInNoise(noise(length, 1, 0.1F * std::sqrt(1 - diffuseness)), encodeDirection(direction));
        for (int component = 0; component < fieldChannels; ++component)
            addScaled(noise(length, 10 + component), std::sqrt(diffuseness) * (component == acn::W ? 1 : diffuseDipole),
                      field[component]);
        return field;
    }

    /// The tiles of a frame near the end.
    static std::vector<Tile> tilesOf(const AudioBuffer& field)
    {
        DiracAnalyzer analyzer(grid);
        std::vector<Tile> tiles;
        int left = field.frames() / grid.hop;
        processed(field, 1, [&](const Spectra& in, Spectra&) {
            if (left-- > 0)
                tiles = analyzer.process(in, DiracParameters().averageSeconds);
        });
        return tiles;
    }

    template <typename Measure>
    static double meanOf(const std::vector<Tile>& tiles, Measure&& measure)
    {
        double total = 0;
        for (const Tile& tile : tiles)
            total += std::invoke(measure, tile);
        return total / double(tiles.size());
    }

    static double meanError(const std::vector<Tile>& tiles, const Vector3& direction)
    {
        return meanOf(tiles, [&](const Tile& tile) { return tile.direction.degreesTo(direction); });
    }

    static std::vector<std::uint8_t> packed(const Tile& tile)
    {
        std::vector<std::uint8_t> bytes(bytesPerTile);
        packTiles({tile}, bytes);
        return bytes;
    }

    static AudioBuffer expanded(const AudioBuffer& audio, const Tile& tile, DiracParameters::BetaRule rule,
                                const FieldEdits& edits = {})
    {
        StreamExpander expander(grid);
        return processed(audio, fieldChannels, [&](const Spectra& in, Spectra& out) {
            expander.process(in, packed(tile), edits, {.betaRule = rule});
            out = expander.field();
        });
    }

    /// The loudspeakers of 7.1.4, then the diffuse and the linear part.
    static AudioBuffer decoded(const AudioBuffer& field, const DiracDecoder::Controls& controls = {})
    {
        const Panner panner(*Layout::named("7.1.4"));
        DiracAnalyzer analyzer(grid);
        DiracDecoder decoder(grid, 12);
        return processed(field, 20, [&](const Spectra& in, Spectra& out) {
            decoder.processField(in, analyzer.process(in, DiracParameters().averageSeconds), panner, controls);
            stack({&decoder.direct(), &decoder.diffuse(), &decoder.linear()}, out);
        });
    }

    static AudioBuffer edited(const AudioBuffer& field, const FieldEdits& edits)
    {
        FieldEditor editor(grid);
        return processed(field, fieldChannels, [&](const Spectra& in, Spectra& out) {
            out = in;
            editor.process(out, edits, DiracParameters().averageSeconds);
        });
    }

private slots:
    void findsAPlaneWave()
    {
        for (const Vector3& direction : {Vector3::towards(70, 25), Vector3::towards(-160, -50), Vector3{0, 0, 1}}) {
            for (const Tile& tile : tilesOf(fieldFrom(direction, 0))) {
                CHECK_BELOW(tile.direction.degreesTo(direction), 0.01);
                CHECK_BELOW(tile.diffuseness, 1e-5);
            }
        }
    }

    void measuresDiffuseness()
    {
        const Vector3 direction = Vector3::towards(70, 25);
        const std::vector<Tile> diffuse = tilesOf(fieldFrom(direction, 1));
        const std::vector<Tile> half = tilesOf(fieldFrom(direction, 0.5F));
        CHECK_ABOVE(meanOf(diffuse, &Tile::diffuseness), 0.85);
        CHECK_BELOW(meanOf(diffuse, &Tile::onset), 0.01);
        CHECK_NEAR(meanOf(half, &Tile::diffuseness), 0.5, 0.04);
        CHECK_BELOW(meanError(half, direction), 10);
    }

    void silenceAndBarePressureAreDiffuse()
    {
        for (const float level : {0.0F, 10.0F}) {
            const AudioBuffer field = sourceInNoise(noise(length, 1), Floats{level, 0, 0, 0});
            for (const Tile& tile : tilesOf(field))
                QVERIFY(tile.diffuseness == 1 && tile.direction.length() == 1);
            const AudioBuffer parts = decoded(field);
            QCOMPARE(settledPower(parts, 0, 12), 0.0);
            CHECK_NEAR(settledPower(parts), settledPower(field), 0.01 * level);
        }
    }

    void tilesSurvivePacking()
    {
        Random random(1);
        for (int trial = 0; trial < 500; ++trial) {
            const Tile tile{Vector3::towards(trial == 0 ? 180 : random.uniform(-180, 180), random.uniform(-90, 90)),
                            trial < 2 ? float(trial) : float(random.uniform())};
            std::vector<Tile> tiles(2);
            unpackTiles(packed(tile), tiles);
            CHECK_BELOW(tiles[1].direction.degreesTo(tile.direction), 0.01);
            CHECK_NEAR(tiles[1].diffuseness, tile.diffuseness, trial < 2 ? 0 : 0.004);
        }
    }

    void expandsAStreamByEitherRule()
    {
        const AudioBuffer audio = sourceInNoise(noise(8192, 1), Floats{1});
        const Vector3 direction = Vector3::towards(-40, 10);
        for (const float diffuseness : {0.0F, 0.04F, 0.36F, 0.64F, 1.0F}) {
            const AudioBuffer wave = expanded(audio, {direction, diffuseness}, DiracParameters::BetaRule::PlaneWave);
            CHECK_BELOW(errorDb(wave[acn::W], audio[0]), -120);
            CHECK_NEAR(dot(wave[acn::X], wave[acn::W]) / dot(wave[acn::W], wave[acn::W]),
                       std::sqrt(1 - diffuseness) * direction.x, 1e-4);

            const std::vector<Tile> again =
                tilesOf(expanded(audio, {direction, diffuseness}, DiracParameters::BetaRule::KeepDiffuseness));
            CHECK_NEAR(meanOf(again, &Tile::diffuseness), diffuseness, 1e-4);
            QVERIFY(diffuseness == 1 || meanError(again, direction) < 0.01);
        }
    }

    void aStereoStreamSumsToW()
    {
        const GainMatrix downmix = streamDownmix(2);
        const Floats source = noise(8192, 1);
        const Floats gains{downmix(0, acn::W) + downmix(0, acn::Y),
                           downmix(1, acn::W) + downmix(1, acn::Y)}; // a wave from the left
        QVERIFY((gains == Floats{1, 0}));
        const AudioBuffer field = expanded(sourceInNoise(source, gains), {{0, 1, 0}, 0}, {});
        CHECK_BELOW(errorDb(field[acn::W], source), -120);
        CHECK_BELOW(errorDb(field[acn::Y], source), -120);
    }

    void decodesAPlaneWaveToOneLoudspeaker()
    {
        const AudioBuffer field = fieldFrom(Vector3::towards(45, 30), 0);
        const AudioBuffer parts = decoded(field);
        CHECK_BELOW(errorDb(parts[8], field[acn::W]), -80);
        CHECK_NEAR(settledPower(parts) / power(settled(field[acn::W])), 1, 1e-4);
        CHECK_BELOW(errorDb(decoded(field, {.rotation = Rotation({-90, 0, 0})})[9], field[acn::W]), -80);
        CHECK_BELOW(errorDb(decoded(field, {.rotation = {}, .linearBlend = 1})[16 + acn::X], field[acn::X]), -80);
    }

    void decodedPartsShareTheFieldsPower()
    {
        for (const float diffuseness : {0.2F, 0.5F, 1.0F}) {
            const AudioBuffer parts = decoded(fieldFrom(Vector3::towards(100, 10), diffuseness));
            const double direct = settledPower(parts, 0, 12) / 0.01;
            const double diffuse = (settledPower(parts, 12 + acn::W, 1) + settledPower(parts, 16 + acn::W, 1)) / 0.01;
            CHECK_NEAR(diffuse, diffuseness, 0.08);
            CHECK_NEAR(direct + diffuse, 1, 0.06);
        }
    }

    /// W alone is wholly diffuse. When its power jumps a hundredfold in a band of n bins, the share (2.5 + 4/√n)/100 of
    /// it is usual and goes to the decorrelators. The rest is an onset, and goes around them.
    void diffuseOnsetsBypassTheDecorrelators()
    {
        const Panner panner(*Layout::named("stereo"));
        const Bands bands = diracBands(grid);
        for (const bool stream : {false, true}) {
            DiracAnalyzer analyzer(grid);
            StreamExpander expander(grid);
            DiracDecoder decoder(grid, 2);
            const auto play = [&](float amplitude) {
                Spectra in(stream ? 1 : fieldChannels, grid.bins());
                std::ranges::fill(in[acn::W].re, amplitude);
                if (stream) {
                    expander.process(in, packed({}), {}, {});
                    decoder.processStream(expander.field(), expander.measured(), expander.tiles(), panner, {});
                } else {
                    decoder.processField(in, analyzer.process(in, DiracParameters().averageSeconds), panner, {});
                }
            };
            for (int hop = 0; hop < 60; ++hop)
                play(1);
            QVERIFY(isSilent(decoder.linear()[acn::W].re));
            play(10);
            for (int band = 0; band < bands.count(); ++band) {
                const double usual = 2.5 + 4 / std::sqrt(bands.width(band));
                CHECK_NEAR(std::norm(decoder.diffuse()[acn::W][bands.firstBin(band)]), usual, 0.01);
                CHECK_NEAR(std::norm(decoder.linear()[acn::W][bands.firstBin(band)]), 100 - usual, 0.01);
            }
        }
    }

    void decodesStreamsAtBothEndsOfDiffuseness()
    {
        const Panner panner(*Layout::named("stereo"));
        const AudioBuffer audio = sourceInNoise(noise(length, 1), Floats{1});
        for (const float diffuseness : {0.0F, 0.36F, 1.0F}) {
            StreamExpander expander(grid);
            DiracDecoder decoder(grid, 2);
            const AudioBuffer parts = processed(audio, 6, [&](const Spectra& in, Spectra& out) {
                expander.process(in, packed({Vector3::towards(-30), diffuseness}), {}, {});
                decoder.processStream(expander.field(), expander.measured(), expander.tiles(), panner, {});
                stack({&decoder.direct(), &decoder.diffuse()}, out);
            });
            CHECK_NEAR(settledPower(parts, 1, 1) / settledPower(audio), 1 - diffuseness, 1e-3);
            CHECK_NEAR(settledPower(parts, 2) / settledPower(audio), diffuseness, 5e-3);
        }
    }

    void wedgesChangeOnlyWhatComesFromThem()
    {
        const FieldEdits edits{{{.azimuth = 175, .width = 40, .gainDb = -12, .turn = 60}}};
        const AudioBuffer outside = fieldFrom(Vector3::towards(140), 0);
        CHECK_BELOW(errorDb(edited(outside, edits)[acn::Y], outside[acn::Y]), -100);

        const Vector3 direction = Vector3::towards(-170, 20);
        const AudioBuffer inside = fieldFrom(direction, 0);
        for (const AudioBuffer& moved :
             {edited(inside, edits), expanded(sourceInNoise(inside[acn::W], Floats{1}), {direction, 0}, {}, edits)}) {
            CHECK_NEAR(ratioDb(moved[acn::W], inside[acn::W]), -12, 0.01);
            CHECK_BELOW(meanError(tilesOf(moved), Vector3::towards(-110, 20)), 0.05);
        }
        CHECK_NEAR(edits.applyWedges(Vector3::towards(150)).first, (1 + gainFromDb(-12)) / 2, 1e-5);
    }

    void stackedWedgesLiftByNoMoreThanTwoDo()
    {
        for (const int count : {2, 3, 64}) {
            const FieldEdits edits{std::vector<Wedge>(count, {.azimuth = 0, .width = 40, .gainDb = 24})};
            CHECK_NEAR(20 * std::log10(edits.applyWedges({1, 0, 0}).first), 48, 0.01);
        }
    }

    void fadersChangeTheDiffuseness()
    {
        const AudioBuffer field = fieldFrom(Vector3::towards(30), 0.5F);
        CHECK_BELOW(errorDb(edited(field, {})[acn::Z], field[acn::Z]), -120);
        CHECK_BELOW(meanOf(tilesOf(edited(field, {{}, 1, 0})), &Tile::diffuseness), 0.02);
        CHECK_ABOVE(meanOf(tilesOf(edited(field, {{}, 0, 1})), &Tile::diffuseness), 0.6);
        const AudioBuffer muted = expanded(sourceInNoise(field[acn::W], Floats{1}), {{1, 0, 0}, 0}, {}, {{}, 0, 0});
        QCOMPARE(settledPower(muted), 0.0);
    }

    /// The capsules are simulated on an open sphere. What the equaliser cannot undo averages out over directions.
    void aFormatBecomesAmbix()
    {
        for (const double omni : {0.5, 0.7}) {
            const Tetrahedron microphone{1.47, omni};
            const FieldInput input(microphone, grid);
            std::complex<double> pressure;
            std::complex<double> velocity;
            forEvenDirections(100, [&](const Vector3& direction) {
                Spectra capsules(4, grid.bins());
                Spectra field(fieldChannels, grid.bins());
                for (int capsule = 0; capsule < 4; ++capsule) {
                    const double cosine = Tetrahedron::capsules()[capsule].dot(direction);
                    for (const int k : {4, 256})
                        capsules[capsule].set(
                            k, Complex((omni + (1 - omni) * cosine) *
                                       std::polar(1.0, 2 * pi * k * grid.binHz() * 0.0147 * cosine / speedOfSound)));
                }
                input.process(capsules, field);
                for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                    CHECK_BELOW(std::abs(field[component][4] - encodeDirection(direction)[component]), 0.03);
                pressure += field[acn::W][256] / 800.0F;
                velocity += field[acn::X][256] * float(3 * direction.x / 800);
            });
            CHECK_BELOW(std::abs(pressure - 1.0), 0.02);
            CHECK_BELOW(std::abs(velocity - 1.0), 0.02);
        }
    }
};

PERIPHON_TEST(DiracTest);
#include "DiracTest.moc"
