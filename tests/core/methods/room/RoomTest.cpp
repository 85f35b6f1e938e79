#include "base/Random.h"
#include "methods/room/Echoes.h"
#include "methods/room/Reverberator.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class RoomTest : public QObject {
    Q_OBJECT

    static RoomParameters roomOf(double reverbSeconds, double damping = 0.4, double size = 10)
    {
        RoomParameters room;
        room.reverbSeconds = reverbSeconds;
        room.damping = damping;
        room.size = size;
        return room;
    }

    static Floats impulseResponse(const RoomParameters& room, unsigned seed = 1, const Framing& framing = grid)
    {
        Reverberator reverberator(framing, seed);
        Floats response(framing.hop * framing.hopsIn(room.reverbSeconds + 0.4));
        response[0] = 1;
        for (std::size_t at = 0; at < response.size(); at += framing.hop)
            reverberator.process(Samples(response).subspan(at, framing.hop), room);
        return response;
    }

    /// About a third of an octave, through two resonators whose gain is 1 at the centre.
    static Floats bandOf(ConstSamples signal, double hz, int rate = 48000)
    {
        const double omega = 2 * pi * hz / rate;
        const double alpha = std::sin(omega) / 6;
        Floats band(signal.begin(), signal.end());
        for (int pass = 0; pass < 2; ++pass) {
            double first = 0;
            double second = 0;
            for (float& sample : band) {
                const double inner = (sample + 2 * std::cos(omega) * first - (1 - alpha) * second) / (1 + alpha);
                sample = float(alpha * (inner - second));
                second = std::exchange(first, inner);
            }
        }
        return band;
    }

    /// T30 by Schroeder's backward integration.
    static double reverbTime(ConstSamples response, double hz, int rate = 48000)
    {
        const Floats band = bandOf(response, hz, rate);
        const double total = power(band) * double(band.size());
        double left = total;
        int frames = 0;
        for (const double sample : band) {
            left -= sample * sample;
            frames += int(left < total * std::pow(10, -0.5) && left > total * std::pow(10, -3.5));
        }
        return 2.0 * frames / rate;
    }

    /// Abel and Huang's measure over 40 ms: the share of samples beyond one deviation, which is 1 for Gaussian noise.
    static double echoDensity(ConstSamples response, double seconds)
    {
        const ConstSamples window = response.subspan(int(seconds * 48000), 1920);
        const double deviation = std::sqrt(power(window));
        return double(std::ranges::count_if(window, [&](float sample) { return std::abs(sample) > deviation; })) /
               1920 / 0.3173;
    }

    /// The geometric over the arithmetic mean of the power from 300 Hz to 3 kHz, with the decay undone.
    /// Gaussian noise has 0.56, and a tail of few modes less.
    static double flatness(ConstSamples response, double from, double reverbSeconds)
    {
        constexpr int size = 16384;
        Fft fft(size);
        for (int n = 0; n < size; ++n)
            fft.time()[n] = response[int(from * 48000) + n] * gainFromDb(60 * n / 48000.0 / reverbSeconds) *
                            float(std::sin(pi * n / size));
        Spectra spectra(1, size / 2 + 1);
        fft.forward(spectra[0]);
        double logs = 0;
        double total = 0;
        for (int k = 100; k < 1000; ++k) {
            logs += std::log(std::norm(spectra[0][k])) / 900;
            total += std::norm(spectra[0][k]) / 900;
        }
        return std::exp(logs) / total;
    }

    static double energyDb(ConstSamples response, double hz)
    {
        Floats impulse(response.size());
        impulse[0] = 1;
        return ratioDb(bandOf(response, hz), bandOf(impulse, hz));
    }

private slots:
    void decaysInItsReverberationTime()
    {
        for (const auto& [seconds, size, rate] : {std::tuple{0.4, 4.0, 48000},
                                                  {1.2, 10.0, 48000},
                                                  {3.0, 40.0, 44100},
                                                  {0.25, 40.0, 48000},
                                                  {1.0, 2.0, 8000},
                                                  {0.6, 10.0, 384000}}) {
            const Floats response = impulseResponse(roomOf(seconds, 0.4, size), 1, Framing::forRate(rate));
            CHECK_NEAR(reverbTime(response, 1000, rate) / seconds, 1, 0.1);
        }
    }

    void dampingShortensTheTreble()
    {
        for (const double damping : {0.0, 0.4, 0.7, 1.0}) {
            const RoomParameters room = roomOf(1.5, damping);
            const Floats response = impulseResponse(room);
            CHECK_NEAR(reverbTime(response, 8000) / room.trebleSeconds(), 1, 0.2);
            CHECK_NEAR(reverbTime(response, 1000) / 1.5, 1, 0.1);
            CHECK_BELOW(reverbTime(response, 125) / 1.5, 1.6);
            CHECK_NEAR(energyDb(response, 1000), 0, 1.5);
        }
    }

    void instancesAreUnrelatedAndEquallyLoud()
    {
        std::vector<Floats> responses;
        for (unsigned seed = 1; seed <= 4; ++seed) {
            const Floats response = impulseResponse(roomOf(1.2, 0), seed);
            CHECK_NEAR(dbFromPower(dot(response, response)), 0, 0.5);
            for (const Floats& other : responses) {
                CHECK_NEAR(correlation(response, other), 0, 0.05);
                CHECK_NEAR(correlation(bandOf(response, 500), bandOf(other, 500)), 0, 0.35);
            }
            responses.push_back(response);
        }
    }

    void theTailIsLikeNoise()
    {
        for (const double size : {3.0, 10.0, 20.0}) {
            const Floats response = impulseResponse(roomOf(2, 0, size));
            CHECK_ABOVE(echoDensity(response, 0.25), 0.9);
            CHECK_ABOVE(flatness(response, 0.3, 2), 0.47);
        }
    }

    void changesOfTheRoomMakeNoBurst()
    {
        const std::array rooms{roomOf(0.1, 1, 40), roomOf(20, 0, 40), roomOf(0.1, 0, 2),
                               roomOf(20, 1, 2),   roomOf(1.2),       roomOf(0.3, 0.4, 30)};
        const Floats source = noise(60 * grid.hop, 1);
        for (const RoomParameters& before : rooms) {
            for (const RoomParameters& after : rooms) {
                Reverberator reverberator(grid, 1);
                Floats sound = source;
                double loudest = -300;
                for (int count = 0; count < 60; ++count) {
                    const Samples block = Samples(sound).subspan(count * grid.hop, grid.hop);
                    reverberator.process(block, count < 40 ? before : after);
                    loudest = std::max(loudest, ratioDb(block, source));
                }
                CHECK_BELOW(loudest, 3);
            }
        }
    }

    void anEchoArrivesFromItsDirection()
    {
        const AudioBuffer response =
            echoResponse({{0.01, 2, {0, 1, 0}}, {0.02, -1, {0.6, 0, 0.8}}}, roomOf(1, 0), 48000);
        const float unit = 1 / std::sqrt(5.0F);
        const auto tap = [&](int n) {
            return Floats{response[acn::W][n], response[acn::Y][n], response[acn::Z][n], response[acn::X][n]};
        };
        CHECK_BELOW(errorDb(tap(480), Floats{2 * unit, 2 * unit, 0, 0}), -100);
        CHECK_BELOW(errorDb(tap(960), Floats{-unit, 0, -0.8F * unit, -0.6F * unit}), -100);
    }

    /// The walls are at x = 5 and −4, y = 3 and −3.5, z = 2 and −1.5.
    void firstEchoesAreTheMirrorImages()
    {
        RoomParameters room;
        room.left = 3;
        const Vector3 source{2, 1, 0};
        const Vector3 listener{-1, 0, 0.5};
        const std::vector<Echo> echoes = wallEchoes(room, source, listener);
        for (const Vector3& image :
             {Vector3{8, 1, 0}, {-10, 1, 0}, {2, 5, 0}, {2, -8, 0}, {2, 1, 4}, {2, 1, -3}, {8, 5, 0}, {20, 1, 0}}) {
            const Vector3 path = image - listener;
            const double seconds = (path.length() - (source - listener).length()) / 343;
            const auto echo = std::ranges::find_if(echoes, [&](const Echo& e) {
                return std::abs(e.seconds - seconds) < 1e-9 && e.direction.degreesTo(path) < 1e-6;
            });
            QVERIFY(echo != echoes.end());
            CHECK_NEAR(echo->gain * path.length(), gainFromDb(-60 * seconds / room.reverbSeconds), 1e-5);
        }
        CHECK_NEAR(std::ranges::min(echoes, {}, &Echo::seconds).seconds, (std::sqrt(22.25) - std::sqrt(10.25)) / 343,
                   1e-9);
    }

    void echoesDecayInTheirTimeFromAllSides()
    {
        const RoomParameters room = roomOf(1, 0.5);
        for (const std::vector<Echo>& echoes : {randomEchoes(room), wallEchoes(room, {2, 1, 0}, {})}) {
            const AudioBuffer response = echoResponse(echoes, room, 48000);
            CHECK_NEAR(energyDb(response[acn::W], 1000), 0, 1.5);
            CHECK_NEAR(reverbTime(response[acn::W], 1000), 1, 0.12);
            CHECK_NEAR(reverbTime(response[acn::W], 8000) / room.trebleSeconds(), 1, 0.2);
            for (const int dipole : {acn::Y, acn::Z, acn::X})
                CHECK_NEAR(ratioDb(response[dipole], response[acn::W]), -4.77, 1.5);
        }
    }

    void anyRoomAndPlacesGiveFiniteEchoes()
    {
        Random random(1);
        const auto either = [&](double low, double high) { return random.below(2) == 0 ? low : high; };
        for (int trial = 0; trial < 24; ++trial) {
            RoomParameters room = roomOf(either(0.1, 2), 0, either(2, 40));
            room.front = room.back = either(1, 30);
            room.left = room.right = either(1, 30);
            room.height = either(2, 30);
            const Vector3 source{either(0, 1000), either(0, -1000), 0};
            for (const std::vector<Echo>& echoes :
                 {randomEchoes(room), wallEchoes(room, source, {either(0, -50), 0, 0})}) {
                const AudioBuffer response = echoResponse(echoes, room, 8000);
                CHECK_NEAR(power(response[acn::W]) * response.frames(), 1, 1e-3);
            }
        }
    }

    void aDecayLongerThanTheLineFadesOut()
    {
        const RoomParameters room = roomOf(20, 1);
        const AudioBuffer drawn = echoResponse(randomEchoes(room), room, 8000);
        const AudioBuffer recorded =
            measuredEchoes(sourceInNoise(noise(7 * 8000, 1), Floats(fieldChannels, 1.0F)), 8000);
        for (const ConstSamples response : {drawn[acn::W], recorded[acn::W]}) {
            CHECK_NEAR(double(response.size()) / 8000, longestEchoSeconds, 0.01);
            CHECK_BELOW(ratioDb(response.last(400), response.first(8000)), -45);
        }
    }

    void aMeasuredResponseLosesItsDirectSound()
    {
        AudioBuffer response(fieldChannels, 4800);
        QVERIFY(isSilent(measuredEchoes(response, 48000)[acn::W]));
        QCOMPARE(measuredEchoes(AudioBuffer(fieldChannels, 0), 48000).channels(), fieldChannels);
        response[acn::W][1000] = response[acn::X][1000] = -1;
        response[acn::W][1500] = response[acn::Y][1500] = 0.25F;
        const AudioBuffer echoes = measuredEchoes(response, 48000);
        QVERIFY(isSilent(echoes[acn::X]));
        QCOMPARE(echoes[acn::W][500], 1.0F);
        QCOMPARE(echoes[acn::Y][500], 1.0F);
    }
};

PERIPHON_TEST(RoomTest);
#include "RoomTest.moc"
