#include "base/Random.h"
#include "base/Words.h"
#include "dsp/simd/Kernels.h"
#include "space/speakers/ChannelRouting.h"
#include "support/Suite.h"

#include <bit>
#include <map>

using namespace periphon;
using namespace periphon::test;

class LayoutTest : public QObject {
    Q_OBJECT

    static GainMatrix routing(std::string_view from, std::string_view to)
    {
        return routeChannels(*Layout::named(from), Panner(*Layout::named(to)));
    }

    static void checkRows(const GainMatrix& matrix, const std::vector<std::vector<double>>& rows)
    {
        QCOMPARE(matrix.outputs(), int(rows.size()));
        for (int output = 0; output < matrix.outputs(); ++output)
            for (int input = 0; input < matrix.inputs(); ++input)
                QVERIFY2(std::abs(matrix(output, input) - rows[output].at(input)) < 1e-4,
                         qPrintable(QString("%1 from %2 to %3").arg(matrix(output, input)).arg(input).arg(output)));
    }

private slots:
    void namesSpellTheirChannelCounts()
    {
        for (const auto& [name, mains, lfes] : {std::tuple{"mono", 1, 0},
                                                {"stereo", 2, 0},
                                                {"3.0", 3, 0},
                                                {"quad", 4, 0},
                                                {"5.0", 5, 0},
                                                {"5.1", 5, 1},
                                                {"7.1", 7, 1},
                                                {"5.1.2", 7, 1},
                                                {"5.1.4", 9, 1},
                                                {"7.1.4", 11, 1},
                                                {"22.2", 22, 2},
                                                {"7.1.2", 9, 1},
                                                {"9.1.6", 15, 1},
                                                {"7.0.2", 9, 0},
                                                {"7.1.6", 13, 1},
                                                {"5.0.4", 9, 0},
                                                {"7.0", 7, 0},
                                                {"6.1", 6, 1},
                                                {"9.1.4", 13, 1}}) {
            const Layout layout = *Layout::named(name);
            QCOMPARE(int(layout.mainChannels().size()), mains);
            QCOMPARE(layout.size(), mains + lfes);
            QCOMPARE(layout.name().value_or(""), name);
        }
        for (const char* wrong : {"8.1", "7.1.3", "5.2", "5", "5.0.0.0", ""})
            QVERIFY2(!Layout::named(wrong), wrong);
        for (const auto& [typed, name] : {std::pair{"Stereo", "stereo"}, {"2.0", "stereo"}, {"7.1.0", "7.1"}})
            QCOMPARE(Layout::named(typed).value().name().value(), name);
    }

    void labelsGiveTheBed()
    {
        const auto nameOf = [](const std::vector<std::string>& labels) {
            return Layout::fromLabels(labels).value().name().value_or("");
        };
        QCOMPARE(nameOf({"l", "r", "c", "lfe", "Lrs", "Rrs", "Ls", "Rs", "Ltm", "Rtm"}), "7.1.2");
        QCOMPARE(nameOf({"L", "R", "C", "Ls", "Rs", "Sl", "Sr", "Tsl", "Tsr"}), "7.0.2");
        QCOMPARE(nameOf({"FL", "FR", "FC", "LFE", "BC", "SL", "SR"}), "6.1");
        QCOMPARE(nameOf({"FL", "FR", "FC", "BL", "BR", "TFL", "TFR", "TBL", "TBR"}), "5.0.4");
        QCOMPARE(Layout::fromLabels({"L", "C", "R"}).value()[1].azimuth, 0);
        QVERIFY(!Layout::fromLabels({"L", "Boom"}));
        QVERIFY(!Layout::fromLabels({"L", "FL"}));
        QVERIFY(!Layout::fromLabels({"LFE"}));
        for (const char* label : {"LFE", "lfe2", "Sub", "SUB 2", "Subwoofer", "sub_L"})
            QVERIFY2(isLfeLabel(label), label);
        for (const char* label : {"", "L", "Subway", "Sub stage"})
            QVERIFY2(!isLfeLabel(label), label);
    }

    void anglesAreThoseOfBs2051()
    {
        for (const auto& [name, label, azimuth, elevation] : {std::tuple{"stereo", "L", 30, 0},
                                                              {"5.1", "Rs", -110, 0},
                                                              {"7.1", "Lss", 90, 0},
                                                              {"7.1", "Lb", 135, 0},
                                                              {"5.1.2", "Ltf", 30, 30},
                                                              {"5.1.4", "Rtb", -110, 30},
                                                              {"7.1.4", "Ltf", 45, 30},
                                                              {"7.1.4", "Rtb", -135, 30},
                                                              {"22.2", "Lw", 60, 0},
                                                              {"9.1.6", "Rw", -60, 0},
                                                              {"7.1.2", "Lts", 90, 30},
                                                              {"5.1.6", "Rts", -90, 30},
                                                              {"22.2", "Lbf", 45, -30}}) {
            const Layout layout = *Layout::named(name);
            QCOMPARE(layout[layout.find(label).value()].azimuth, azimuth);
            QCOMPARE(layout[layout.find(label).value()].elevation, elevation);
        }
    }

    void aMovedLoudspeakerLosesTheNameButNotTheMask()
    {
        Layout layout = *Layout::named("5.1");
        layout.speakers[4].azimuth = 120;
        QVERIFY(!layout.name());
        QCOMPARE(layout.mask(), 0x3FU);
        std::swap(layout.speakers[1], layout.speakers[2]);
        QCOMPARE(layout.mask(), 0U);
    }

    void masksAreThoseOfWav()
    {
        for (const auto& [name, mask] : {std::pair{"mono", 0x4U},
                                         {"stereo", 0x3U},
                                         {"3.0", 0x7U},
                                         {"quad", 0x33U},
                                         {"5.0", 0x37U},
                                         {"5.1", 0x3FU},
                                         {"7.1", 0x63FU},
                                         {"5.1.2", 0x503FU},
                                         {"5.1.4", 0x2D03FU},
                                         {"7.1.4", 0x2D63FU},
                                         {"6.1", 0x70FU},
                                         {"7.0", 0x637U},
                                         {"4.0", 0x107U}}) {
            QCOMPARE(Layout::named(name)->mask(), mask);
            QVERIFY(Layout::fromMask(mask, std::popcount(mask)) == Layout::named(name));
        }
        QVERIFY(Layout::fromMask(0x60F, 6) == Layout::named("5.1"));
        QCOMPARE(Layout::named("22.2")->mask(), 0U);
        QCOMPARE(Layout::named("7.1.2")->mask(), 0x63FU);
        QCOMPARE(Layout::named("9.1.6")->mask(), 0x2D63FU);
        QCOMPARE(Layout::fromLabels({"L", "R", "Lw", "Rw", "C"})->mask(), 0U);
    }

    void refusesMasksThatSayNothing()
    {
        for (const auto& [mask, channels] : {std::pair{0x3FU, 5}, {0U, 2}, {0U, 0}, {0x8U, 1}, {0x80000001U, 2}})
            QVERIFY(!Layout::fromMask(mask, channels));
    }

    void anyMaskSurvivesWritingAndReading()
    {
        Random random(1);
        for (int trial = 0; trial < 2000; ++trial) {
            const std::uint32_t mask = random.below(1 << 18) | 1;
            const Layout layout = Layout::fromMask(mask, std::popcount(mask)).value();
            QVERIFY2(Layout::fromMask(layout.mask(), layout.size()) == layout, qPrintable(QString::number(mask, 16)));
        }
    }

    void foldsDownAsBs775Does()
    {
        constexpr double h = 0.7071;
        checkRows(routing("5.1", "mono"), {{h, h, 1, 0, 0.5, 0.5}});
        checkRows(routing("5.1", "stereo"), {{1, 0, h, 0, h, 0}, {0, 1, h, 0, 0, h}});
        checkRows(routing("5.1", "3.0"), {{1, 0, 0, 0, h, 0}, {0, 1, 0, 0, 0, h}, {0, 0, 1, 0, 0, 0}});
        checkRows(routing("5.0", "quad"), {{1, 0, h, 0, 0}, {0, 1, h, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}});
        checkRows(routing("stereo", "mono"), {{h, h}});
        checkRows(routing("mono", "stereo"), {{h}, {h}});
    }

    void foldsHeightsAndBacksIntoTheirNeighbours()
    {
        const GainMatrix toFive = routing("7.1.4", "5.1");
        for (const int channel : {4, 6, 10})
            QCOMPARE(toFive(4, channel), 1.0F);
        QCOMPARE(toFive(3, 3), 1.0F);
        QCOMPARE(routing("22.2", "5.1")(3, 9), 1.0F);
    }

    void foldsHeightsAndWidesAsBs2127Does()
    {
        struct Fold {
            const char *from, *channel, *to;
            std::map<std::string, double> powers;
        };
        for (const Fold& fold :
             std::vector<Fold>{{"7.1.4", "Ltf", "5.1", {{"L", 1}}},
                               {"22.2", "Rtf", "7.1", {{"R", 1}}},
                               {"7.1.4", "Rtb", "5.1.2", {{"Rs", 1}}},
                               {"7.1.4", "Ltb", "stereo", {{"L", 0.5}}},
                               {"7.1.4", "Rtb", "7.1.2", {{"Rts", 1}}},
                               {"7.1.2", "Lts", "7.1.4", {{"Ltf", 0.5}, {"Ltb", 0.5}}},
                               {"7.1.2", "Lts", "7.1", {{"Lss", 1}}},
                               {"7.1.2", "Rts", "5.1", {{"R", 0.5}, {"Rs", 0.5}}},
                               {"9.1.6", "Lw", "5.1", {{"L", 2.0 / 3}, {"Ls", 1.0 / 3}}},
                               {"9.1.6", "Rw", "7.1.4", {{"R", 0.5}, {"Rss", 0.5}}},
                               {"22.2", "Top", "5.1", {{"L", 0.25}, {"R", 0.25}, {"Ls", 0.25}, {"Rs", 0.25}}},
                               {"22.2", "Ctb", "stereo", {{"L", 0.25}, {"R", 0.25}}},
                               {"22.2", "Lbf", "5.1", {{"L", 1}}}}) {
            const GainMatrix matrix = routing(fold.from, fold.to);
            const int channel = Layout::named(fold.from)->find(fold.channel).value();
            const Layout to = *Layout::named(fold.to);
            for (int speaker = 0; speaker < to.size(); ++speaker) {
                const auto power = fold.powers.find(to[speaker].label);
                QVERIFY2(std::abs(square(matrix(speaker, channel)) - (power == fold.powers.end() ? 0 : power->second)) <
                             1e-6,
                         joined({fold.from, fold.channel, fold.to, to[speaker].label}).c_str());
            }
        }
    }

    void aHeightIsPannedToHeightsWithoutLabels()
    {
        Layout room = *Layout::named("7.1.4");
        for (Speaker& speaker : room.speakers)
            if (speaker.isHigh())
                speaker.label.clear();
        CHECK_ABOVE(routeChannels(*Layout::named("7.1.4"), Panner(room))(8, 8), 0.999);
    }

    void noChannelIsLostRaisedOrSentAcross()
    {
        for (const std::string& from : Layout::allNames()) {
            const Layout bed = *Layout::named(from);
            QVERIFY(routing(from, from) == GainMatrix::identity(bed.size()));
            for (const std::string& to : Layout::names()) {
                const Layout speakers = *Layout::named(to);
                const GainMatrix matrix = routing(from, to);
                for (const int channel : bed.mainChannels()) {
                    const std::string what = joined({from, bed[channel].label, "to", to}, " ");
                    const float kept = dot(matrix.column(channel), matrix.column(channel));
                    QVERIFY2(kept > 0.249 && kept < 1.001, what.c_str());
                    double lean = 0;
                    for (int speaker = 0; speaker < speakers.size(); ++speaker) {
                        QVERIFY2(!speakers[speaker].lfe || matrix(speaker, channel) == 0, what.c_str());
                        lean += square(matrix(speaker, channel)) * speakers[speaker].direction().y;
                    }
                    const double side = bed[channel].direction().y;
                    QVERIFY2(std::abs(side) < 0.01 || to == "mono" ? std::abs(lean) < 1e-4 : lean * side > 0,
                             what.c_str());
                }
            }
        }
    }

    void onlyMoreMainLoudspeakersNeedAnUpmix()
    {
        QVERIFY(needsUpmix(*Layout::named("stereo"), *Layout::named("3.0")));
        QVERIFY(!needsUpmix(*Layout::named("5.0"), *Layout::named("5.1")));
        QVERIFY(!needsUpmix(*Layout::named("7.1"), *Layout::named("5.1")));
    }
};

PERIPHON_TEST(LayoutTest);
#include "LayoutTest.moc"
