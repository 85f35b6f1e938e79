#include "engine/analysis/SourceSearch.h"
#include "support/Measures.h"

namespace periphon::test {

class SourceSearchTest : public QObject {
    Q_OBJECT

private slots:
    void aTalkerIsMirroredOnlyAboutLinesOnOneAxis()
    {
        const SpotProcessor::ArrayCapsules line{{0, -0.1, 0}, {0, 0, 0}, {0, 0.1, 0}};
        JointSetup setup{Framing::forRate(48'000), {{line, {1, 0, 0}}, {line, {1, 2, 0}}}};
        const Vector3 behind{-1, 0.5, 0};
        CHECK_BELOW((turnedToSide(setup, behind, {1.5, 7, 0}) - Vector3{3, 0.5, 0}).length(), 1e-9);
        CHECK_BELOW((turnedToSide(setup, behind, {0, 0, 0}) - behind).length(), 1e-9);
        setup.microphones[1].position.x = 2;
        QVERIFY(turnedToSide(setup, behind, {1.5, 7, 0}) == behind);
    }
};

PERIPHON_TEST(SourceSearchTest);

} // namespace periphon::test

#include "SourceSearchTest.moc"
