#include "io/setup/Sofa.h"
#include "support/Scratch.h"

#include <mysofa.h>

namespace periphon::test {

class SofaTest : public QObject {
    Q_OBJECT

    /// A set as libmysofa hands it over. Each response is a single tap, and the source on the left comes first.
    struct Set {
        Floats sources{90, 0, 2, 270, 0, 2};
        Floats responses{800, 200, 200, 800};
        Floats views{1, 0, 0};
        Floats receivers{0, 0.09F, 0, 0, -0.09F, 0};
        Floats delays{0, 0};
        Floats rates{48000};
        Floats ups{0, 0, 1};
        std::string viewType = "cartesian";
        unsigned ears = 2;

        MeasuredHead head()
        {
            std::string name = "Type";
            std::string spherical = "spherical";
            MYSOFA_ATTRIBUTE ofSources{nullptr, name.data(), spherical.data()};
            MYSOFA_ATTRIBUTE ofViews{nullptr, name.data(), viewType.data()};
            const auto array = [](Floats& values, MYSOFA_ATTRIBUTE* type = nullptr) {
                return MYSOFA_ARRAY{values.data(), unsigned(values.size()), type};
            };
            MYSOFA_HRTF set{};
            set.R = ears;
            set.E = set.N = 1;
            set.M = responses.size() / 2;
            set.SourcePosition = array(sources, &ofSources);
            set.ListenerView = array(views, &ofViews);
            set.ListenerUp = array(ups);
            set.ReceiverPosition = array(receivers);
            set.DataIR = array(responses);
            set.DataDelay = array(delays);
            set.DataSamplingRate = array(rates);
            return headOf(set, "head.sofa");
        }
    };

    static bool hearsTheLeftOnTheLeft(Set set)
    {
        const MeasuredHead head = set.head();
        return head.directions.size() == 2 && head.directions[0].y > 0.999 && head.directions[1].y < -0.999 &&
               head.responses[0][0] == 1 && head.responses[1][0] == 0.25F;
    }

private slots:
    /// The figures are those of Gardner and Martin's report.
    void theDefaultHeadIsKemar()
    {
        const MeasuredHead head = readSofa({});
        QCOMPARE(head.rate, 44100.0);
        QCOMPARE(head.directions.size(), 710U);
        const auto left = int(std::ranges::max_element(head.directions, {}, &Vector3::y) - head.directions.begin());
        CHECK_ABOVE(ratioDb(head.responses[2 * left], head.responses[2 * left + 1]), 10);
    }

    void directionsAreAsTheListenerSawThem()
    {
        QVERIFY(hearsTheLeftOnTheLeft({}));
        QVERIFY(hearsTheLeftOnTheLeft({.sources = {0, 0, 2}, .views = {0, -1, 0, 0, 1, 0}}));
        QVERIFY(hearsTheLeftOnTheLeft({.sources = {0, 0, 2}, .views = {-90, 0, 1, 90, 0, 1}, .viewType = "spherical"}));
        QVERIFY(hearsTheLeftOnTheLeft({.sources = {90, 0, 0, 270, 0, 0}}));
    }

    void ofSeveralDistancesTheFarthestIsUsed()
    {
        QVERIFY(hearsTheLeftOnTheLeft(
            {.sources = {90, 0, 0.2F, 90, 0, 2, 270, 0, 2}, .responses = {800, 10, 800, 200, 200, 800}}));
    }

    void earsAreSwappedOnlyIfPlacesAndLevelsBothSaySo()
    {
        const Floats rightFirst{0, -0.09F, 0, 0, 0.09F, 0};
        QVERIFY(hearsTheLeftOnTheLeft({.receivers = rightFirst}));
        QVERIFY(hearsTheLeftOnTheLeft({.responses = {200, 800, 800, 200}, .receivers = rightFirst}));
    }

    void delaysAreSamplesForEachEarOrEachResponse()
    {
        QVERIFY((Set{.delays = {0, 48}}.head().delays == std::vector{0.0, 0.001, 0.0, 0.001}));
        QVERIFY((Set{.delays = {0, 48, 48, 0}}.head().delays == std::vector{0.0, 0.001, 0.001, 0.0}));
    }

    void aSetThatCannotBeUsedIsNamedWithTheCause()
    {
        const auto failure = [](Set set) { return failureOf([&] { set.head(); }); };
        CHECK_SAYS(failure({.ears = 32}), "head.sofa\": it has 32 receivers");
        CHECK_SAYS(failure({.responses = {}}), "no impulse responses");
        CHECK_SAYS(failure({.responses = {0, 0, 0, 0}}), "silent");
        CHECK_SAYS(failure({.responses = {1, NAN, 1, 1}}), "NaN");
        CHECK_SAYS(failure({.sources = {0, 0, 2, 90}}), "source position");
        CHECK_SAYS(failure({.sources = {0, 0, 2}}), "one direction");
        CHECK_SAYS(failure({.delays = {0, 0, 0}}), "delay for each ear");
        CHECK_SAYS(failure({.delays = {0, 48000}}), "delays are longer");
        CHECK_SAYS(failure({.rates = {48}}), "48 Hz");
        CHECK_SAYS(failure({.rates = {48000, 44100}}), "different rates");
    }
};

PERIPHON_TEST(SofaTest);

} // namespace periphon::test

#include "SofaTest.moc"
