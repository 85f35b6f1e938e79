#include "space/ambisonics/Ambisonics.h"
#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "support/Signals.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class AmbisonicsTest : public QObject {
    Q_OBJECT

    static Floats through(const GainMatrix& matrix, ConstSamples in)
    {
        Floats out(matrix.outputs());
        for (int output = 0; output < matrix.outputs(); ++output)
            for (int input = 0; input < matrix.inputs(); ++input)
                out[output] += matrix(output, input) * in[input];
        return out;
    }

private slots:
    void anglesFollowTheConventions()
    {
        CHECK_BELOW((Vector3::towards(90) - Vector3{0, 1, 0}).length(), 1e-12);
        CHECK_BELOW((Vector3::towards(17, 90) - Vector3{0, 0, 1}).length(), 1e-12);
        CHECK_NEAR(Vector3::towards(200, -35).azimuth(), -160, 1e-9);
        CHECK_NEAR(Vector3::towards(200, -35).elevation(), -35, 1e-9);
        CHECK_NEAR(wrapDegrees(-550), 170, 1e-9);
    }

    void rotationsTurnAsTheySay()
    {
        const Vector3 front{1, 0, 0};
        const Vector3 left{0, 1, 0};
        const Vector3 up{0, 0, 1};
        CHECK_BELOW(Rotation({90, 0, 0})(front).degreesTo(left), 1e-9);
        CHECK_BELOW(Rotation({0, 90, 0})(front).degreesTo(up), 1e-9);
        CHECK_BELOW(Rotation({0, 0, 90})(left).degreesTo(up), 1e-9);
        const Vector3 v{0.3, -2, 1};
        const Rotation all({25, -40, 110});
        CHECK_BELOW((all(v) - Rotation({25, 0, 0})(Rotation({0, -40, 0})(Rotation({0, 0, 110})(v)))).length(), 1e-12);
        CHECK_BELOW((all.undo(all(v)) - v).length(), 1e-12);
    }

    void encodeThenRotateEqualsEncodeRotated()
    {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const Rotation rotation({random.uniform(-180, 180), random.uniform(-180, 180), random.uniform(-180, 180)});
            const Vector3 direction = Vector3{random.gaussian(), random.gaussian(), random.gaussian()}.unit();
            CHECK_BELOW(errorDb(through(rotateField(rotation), encodeDirection(direction)),
                                encodeDirection(rotation(direction))),
                        -120);
        }
        QVERIFY(rotateField(Rotation(Orientation{})) == GainMatrix::identity(4));
    }

    void convertsBetweenConventions()
    {
        const Floats ambix{1, 0.48F, 0.8F, 0.36F};
        const Floats fuma{0.707107F, 0.36F, 0.48F, 0.8F};
        const Floats n3d{1, 0.831384F, 1.385641F, 0.623538F};
        CHECK_BELOW(errorDb(encodeDirection({0.36, 0.48, 0.8}), ambix), -120);
        for (auto [convention, wave] :
             {std::pair{Convention::Ambix, ambix}, {Convention::Fuma, fuma}, {Convention::N3d, n3d}}) {
            CHECK_BELOW(errorDb(through(fromAmbix(convention), ambix), wave), -110);
            wave.resize(16, 5);
            for (const int channels : {4, 9, 16})
                CHECK_BELOW(errorDb(through(toAmbix(convention, channels), wave), ambix), -110);
        }
        for (const int channels : {3, 5, 7})
            QVERIFY(toAmbix(Convention::Fuma, channels).inputs() == channels &&
                    through(toAmbix(Convention::Fuma, channels), Floats(7, 1.0F))[acn::Z] == 0);
    }

    void knowsOrdersByTheirChannels()
    {
        for (const auto& [channels, ambix, fuma] : {std::tuple{0, 0, 0},
                                                    {1, 0, 0},
                                                    {2, 0, 0},
                                                    {3, 0, 1},
                                                    {4, 1, 1},
                                                    {6, 0, 2},
                                                    {9, 2, 2},
                                                    {10, 0, 0},
                                                    {11, 0, 3},
                                                    {16, 3, 3},
                                                    {25, 4, 0}}) {
            QCOMPARE(ambisonicOrder(Convention::Ambix, channels), ambix);
            QCOMPARE(ambisonicOrder(Convention::Fuma, channels), fuma);
        }
    }

    void encodesLoudspeakersButNotLfe()
    {
        const GainMatrix matrix = encodeSpeakers(*Layout::named("5.1"));
        CHECK_BELOW(errorDb(matrix.column(1), Floats{1, -0.5F, 0, 0.866025F}), -110);
        QVERIFY(isSilent(matrix.column(3)));
    }

    void decodersKeepADiffuseFieldsPower()
    {
        for (const std::string& name : Layout::names()) {
            const Layout layout = *Layout::named(name);
            for (const GainMatrix& decoder : {linearDecoder(Panner(layout)), virtualMicrophones(layout, 0),
                                              virtualMicrophones(layout, 0.3), virtualMicrophones(layout, 1)}) {
                double mean = 0;
                forEvenDirections(100, [&](const Vector3& direction) {
                    const Floats gains = through(decoder, encodeDirection(direction));
                    mean += dot(gains, gains) / 800;
                });
                CHECK_NEAR(mean, 1, 0.01);
                QVERIFY(layout.size() < 6 || through(decoder, Floats(4, 1.0F))[3] == 0);
            }
        }
    }

    /// At first order, no decoder's energy vector is longer than 1/√3 on a regular layout.
    void linearDecoderPointsToTheSource()
    {
        Layout cube;
        for (int corner = 0; corner < 8; ++corner)
            cube.speakers.push_back({"", 45.0 + 90 * corner, corner < 4 ? 35.264 : -35.264});
        const GainMatrix decoder = linearDecoder(Panner(cube));
        forEvenDirections(4, [&](const Vector3& direction) {
            const Floats gains = through(decoder, encodeDirection(direction));
            Vector3 energy;
            for (int corner = 0; corner < 8; ++corner)
                energy = energy + cube[corner].direction() * (square(gains[corner]) / dot(gains, gains));
            CHECK_BELOW(energy.degreesTo(direction), 1);
            CHECK_ABOVE(energy.length(), 0.52);
        });
    }

    void virtualCardioidsAreDeafBehind()
    {
        const Floats gains =
            through(virtualMicrophones(*Layout::named("quad"), 0.5), encodeDirection(Vector3::towards(-150)));
        CHECK_NEAR(gains[0], 0, 1e-6);
        CHECK_ABOVE(gains[3], 0.7);
    }
};

PERIPHON_TEST(AmbisonicsTest);
#include "AmbisonicsTest.moc"
