#include "io/setup/LayoutFile.h"
#include "support/Scratch.h"

namespace periphon::test {

class LayoutFileTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    Layout read(const std::string& text) const { return readLayout(m_files.text("room", text)); }
    QString refusal(const std::string& text) const
    {
        return failureOf([&] { read(text); });
    }
    static std::string setup(const std::string& inside)
    {
        return "<asdf><reproduction_setup>\n" + inside + "</reproduction_setup></asdf>";
    }
    static double metresOff(const Speaker& speaker, const Vector3& place)
    {
        return (speaker.direction() * speaker.distance - place).length();
    }

private slots:
    void ssrSetupsExpand()
    {
        const Layout layout = read(setup(R"(
            <loudspeaker weight="0.5"><position x="1" y="+1"/><orientation azimuth="-135"/></loudspeaker>
            <skip number="2"/>
            <loudspeaker model="subwoofer"><position x="0" y="0"/></loudspeaker>
            <circular_array number="4"><first><position x="2" y="0"/></first></circular_array>
            <circular_array number="3"><center><position x="-3" y="0"/></center>
                <first><position x="-3" y="1"/></first><last><angle azimuth="-180"/></last></circular_array>
            <linear_array number="3"><first><position x="3" y="1"/></first><last><position x="3" y="-1"/></last>
            </linear_array>
            <linear_array number="3"><first><position x="1" y="4"/></first><second><position x="2" y="4"/></second>
            </linear_array>)"));
        QCOMPARE(layout.size(), 17);
        QCOMPARE(layout.mainChannels().size(), 14U);
        QCOMPARE(layout.find("LFE").value_or(0), 3);
        CHECK_NEAR(layout[0].azimuth, 45, 1e-9);
        CHECK_NEAR(layout[0].gainDb, -6.02, 0.01);
        for (const auto& [channel, x, y] : {std::array{5, 0, 2}, {9, -2, 0}, {10, -3, -1}, {12, 3, 0}, {16, 3, 4}})
            CHECK_BELOW(metresOff(layout[channel], {double(x), double(y), 0}), 1e-9);
    }

    void ambDecListsItsLoudspeakers()
    {
        const Layout layout = read("# add_spkr X 1 0 0\r\n/dec/speakers 2\r\n/speakers/{\r\n"
                                   "add_spkr\tLF 1.5 30 10 system:playback_2\r\nadd_spkr RF 2 -30 0 # right\r\n/}\r\n");
        QVERIFY(layout == (Layout{{{"LF", 30, 10, 1.5}, {"RF", -30, 0, 2}}}));
    }

    void iemLayoutsKeepGainsAndChannels()
    {
        Layout layout = *Layout::named("5.1");
        layout.speakers[4].gainDb = -20;
        writeIemLayout(layout, m_files / "iem.json");
        CHECK_SAYS(QString::fromStdString(bytesOf(m_files / "iem.json")).simplified(), "\"Channel\": 5, \"Gain\": 0.1");
        const Layout found = readLayout(m_files / "iem.json");
        QVERIFY(found.mainChannels() == layout.mainChannels());
        CHECK_NEAR(found[4].gainDb, -20, 1e-9);
        QCOMPARE(found[5].azimuth, -110.0);
        QCOMPARE(read(R"([{"azimuth": 0, "gain_db": -3}])")[0].gainDb, -3.0);
    }

    void xmlIsAnArrayOrALayoutByItsContent()
    {
        const Path ring = m_files.text("ring.xml", setup(R"(<loudspeaker><position x="1" y="0"/></loudspeaker>)"));
        const Path bar = m_files.text("bar.xml", R"(<MicArray><pos x=" 0.1 " y="0" z="0"/></MicArray>)");
        QVERIFY(formatFromWord(ring, Format::inputNames()).kind == Format::Kind::Speakers);
        QVERIFY(formatFromWord(bar, Format::inputNames()) == Format::array({{0.1, 0, 0}}));
        CHECK_SAYS(failureOf([&] { formatFromWord(bar, Format::outputNames()); }), "array of microphones");
    }

    void faultsAreGivenWithTheirLine()
    {
        CHECK_SAYS(refusal(setup("\n<loudspeaker><position x=\"1,5\" y=\"0\"/></loudspeaker>")), "line 3, position: x");
        CHECK_SAYS(refusal(setup("<loudspeaker/>")), "line 2, loudspeaker: the element \"position\" is missing");
        CHECK_SAYS(refusal(setup("<skip number=\"100\"/><skip number=\"100\"/>")), "the limit is 128");
        CHECK_SAYS(refusal(setup("<skip/>")), "needs a loudspeaker");
        CHECK_SAYS(refusal("\nadd_spkr L 1 30\n"), "line 2, add_spkr: a number from -90 to 90");
        CHECK_SAYS(refusal("/dec/speakers 2\nadd_spkr L 1 30 0\n"), "declares 2 loudspeakers, but lists 1");
        CHECK_SAYS(refusal("left, right"), "no layout in a known format");
    }
};

PERIPHON_TEST(LayoutFileTest);

} // namespace periphon::test

#include "LayoutFileTest.moc"
