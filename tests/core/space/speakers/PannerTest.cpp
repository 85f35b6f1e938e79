#include "space/speakers/Panner.h"
#include "base/Error.h"
#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class PannerTest : public QObject {
    Q_OBJECT

    static Floats panned(const Panner& panner, const Vector3& direction)
    {
        Floats gains(panner.layout().size(), NAN);
        panner.pan(direction, gains);
        return gains;
    }

    static Layout placedAt(const std::vector<std::pair<double, double>>& places)
    {
        Layout layout;
        for (const auto& [azimuth, elevation] : places)
            layout.speakers.push_back({"", azimuth, elevation});
        return layout;
    }

    /// The named layouts, and odd ones that are their own mirror image.
    static std::vector<Layout> symmetricLayouts()
    {
        std::vector<Layout> layouts{placedAt({{0, 90}}),
                                    placedAt({{0, 90}, {0, -90}}),
                                    placedAt({{180, 40}}),
                                    placedAt({{90, 0}, {-90, 0}}),
                                    placedAt({{0, 0}, {180, 0}}),
                                    placedAt({{0, 0}, {0, 30}, {0, 60}}),
                                    placedAt({{0, 0}, {0, 90}}),
                                    placedAt({{45, 40}, {-45, 40}, {135, 40}, {-135, 40}}),
                                    placedAt({{30, 0}, {-30, 0}, {30, 30}, {-30, 30}}),
                                    placedAt({{30, 30}, {-30, 30}, {30, -30}, {-30, -30}}),
                                    placedAt({{1, 0}, {-1, 0}})};
        for (const std::string& name : Layout::names())
            layouts.push_back(*Layout::named(name));
        return layouts;
    }

    static QString describe(const Layout& layout, const Vector3& direction)
    {
        QString text = QString("towards %1/%2 on").arg(direction.azimuth()).arg(direction.elevation());
        for (const Speaker& speaker : layout.speakers)
            text += QString(" %1/%2").arg(speaker.azimuth).arg(speaker.elevation);
        return text;
    }

    static void checkFullPower(const Layout& layout)
    {
        const Panner panner(layout);
        for (int elevation = -90; elevation <= 90; elevation += 15) {
            for (int azimuth = -180; azimuth < 180; azimuth += 15) {
                const Vector3 direction = Vector3::towards(azimuth, elevation);
                const Floats gains = panned(panner, direction);
                QVERIFY2(std::abs(dot(gains, gains) - 1) < 1e-5 && std::ranges::min(gains) >= 0,
                         qPrintable(describe(layout, direction)));
                for (int channel = 0; channel < layout.size(); ++channel)
                    QVERIFY(!layout[channel].lfe || gains[channel] == 0);
            }
        }
    }

private slots:
    void followsTheTangentLaw()
    {
        const Panner stereo(*Layout::named("stereo"));
        for (int azimuth = -30; azimuth <= 30; azimuth += 5) {
            const Floats gains = panned(stereo, Vector3::towards(azimuth) * 7);
            CHECK_NEAR((gains[0] - gains[1]) / (gains[0] + gains[1]),
                       std::tan(radians(azimuth)) / std::tan(radians(30)), 1e-5);
        }
    }

    void gainsPointToTheSource()
    {
        for (const char* name : {"5.1", "7.1", "5.1.4", "7.1.4", "22.2"}) {
            const Panner panner(*Layout::named(name));
            for (int azimuth = 0; azimuth < 360; azimuth += 7) {
                const Vector3 direction = Vector3::towards(azimuth, panner.layout().size() > 8 ? azimuth % 30 : 0);
                const Floats gains = panned(panner, direction);
                Vector3 total;
                for (int channel = 0; channel < panner.layout().size(); ++channel)
                    total = total + panner.layout()[channel].direction() * gains[channel];
                CHECK_BELOW(total.degreesTo(direction), 0.01);
            }
        }
    }

    void aSourceOnALoudspeakerPlaysThereAlone()
    {
        for (const Layout& layout : symmetricLayouts())
            for (const int channel : layout.mainChannels())
                CHECK_NEAR(panned(Panner(layout), layout[channel].direction())[channel], 1, 1e-6);
    }

    void hasFullPowerEverywhere()
    {
        for (const Layout& layout : symmetricLayouts())
            checkFullPower(layout);
    }

    /// Coarse grids put loudspeakers on the poles, in one plane and on top of each other.
    void hasFullPowerOnRandomLayouts()
    {
        Random random(1);
        for (int trial = 0; trial < 600 && !QTest::currentTestFailed(); ++trial) {
            const double step = std::array{0.01, 1.0, 30.0, 90.0}[trial % 4];
            const double spread = std::array{0.02, 0.3, 1.0}[trial % 3];
            const double tilt = random.uniform(-100, 100);
            Layout layout;
            for (int count = 1 + random.below(trial % 5 == 0 ? 30 : 5); count > 0; --count) {
                const double azimuth = spread * random.uniform(-360, 360);
                const double elevation = std::clamp(tilt + spread * random.uniform(-120, 120), -90.0, 90.0);
                layout.speakers.push_back({"", step * std::round(azimuth / step), step * std::round(elevation / step)});
            }
            checkFullPower(layout);
        }
    }

    void mirrorsLeftAndRight()
    {
        for (const Layout& layout : symmetricLayouts()) {
            const Panner panner(layout);
            forEvenDirections(20, [&](const Vector3& direction) {
                const Floats gains = panned(panner, direction);
                const Floats mirrored = panned(panner, {direction.x, -direction.y, direction.z});
                for (const int i : layout.mainChannels())
                    for (const int j : layout.mainChannels())
                        if (Vector3::towards(-layout[i].azimuth, layout[i].elevation).degreesTo(layout[j].direction()) <
                            0.01)
                            QVERIFY2(std::abs(gains[i] - mirrored[j]) < 1e-4, qPrintable(describe(layout, direction)));
            });
        }
    }

    void neverJumps()
    {
        for (const std::string& name : Layout::names()) {
            const Panner panner(*Layout::named(name));
            Floats last = panned(panner, {0, 0, -1});
            for (int step = 0; step <= 12000; ++step) {
                const Vector3 direction = Vector3::towards(0.5 * step, 0.015 * step - 90);
                const Floats gains = panned(panner, direction);
                addScaled(gains, -1, last);
                QVERIFY2(peak(last) < 0.07, qPrintable(describe(panner.layout(), direction)));
                last = gains;
            }
        }
    }

    void keepsASourceInAGapOnItsSide()
    {
        const Panner stereo(*Layout::named("stereo"));
        QVERIFY((panned(stereo, Vector3::towards(110)) == Floats{1, 0}));
        CHECK_NEAR(panned(stereo, Vector3::towards(180))[0], halfPower, 1e-5);
        CHECK_NEAR(panned(stereo, {0, 0, 1})[0], halfPower, 1e-5);
        CHECK_NEAR(panned(stereo, {})[0], halfPower, 1e-5);
    }

    void sharesBetweenLoudspeakersInOnePlace()
    {
        const Floats gains = panned(Panner(placedAt({{180, 0}, {-180, 0}, {0, 0}})), {-1, 0, 0});
        CHECK_NEAR(gains[0], halfPower, 1e-6);
        CHECK_NEAR(gains[1], halfPower, 1e-6);
    }

    void needsALoudspeaker()
    {
        QVERIFY_THROWS_EXCEPTION(Error, Panner(Layout{}));
        QVERIFY_THROWS_EXCEPTION(Error, Panner(Layout{{{"LFE", 0, 0, 2, true}}}));
    }
};

PERIPHON_TEST(PannerTest);
#include "PannerTest.moc"
