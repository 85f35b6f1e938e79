#include "io/setup/LayoutFile.h"
#include "support/Scratch.h"

namespace periphon::test {

class SpatGrisTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    Layout read(const std::string& text) const
    {
        return formatFromWord(m_files.text("setup.xml", text), Format::inputNames()).layout;
    }
    QString refusal(const std::string& text) const
    {
        return failureOf([&] { read(text); });
    }
    static std::string inGroup(const std::string& group, const std::string& speakers)
    {
        return R"xml(<SPEAKER_SETUP SPEAKER_SETUP_VERSION="4.0.0"><SPEAKER_GROUP CARTESIAN_POSITION="(0, 0, 0)">)xml"
               "<SPEAKER_GROUP " +
               group + ">" + speakers + "</SPEAKER_GROUP></SPEAKER_GROUP></SPEAKER_SETUP>";
    }
    static std::string speaker(int patch, const std::string& place)
    {
        return "<SPEAKER SPEAKER_PATCH_ID='" + std::to_string(patch) + "' CARTESIAN_POSITION='(" + place + ")'/>";
    }

private slots:
    void versionThreeFollowsItsPatches()
    {
        const Layout layout = read(R"(<SPEAKER_SETUP VERSION="3.2.0" SPAT_MODE="Dome">
            <SPEAKER_5 GAIN="0" DIRECT_OUT_ONLY="1"><POSITION X="0" Y="1.5" Z="0"/></SPEAKER_5>
            <SPEAKER_2 GAIN="-3" DIRECT_OUT_ONLY="0"><POSITION X="0" Y="-0.8660254" Z="0.5"/></SPEAKER_2>
            <SPEAKER_1 GAIN="0" DIRECT_OUT_ONLY="0"><POSITION X="-0.5000001" Y="0.8660254" Z="-9e-8"/></SPEAKER_1>
            </SPEAKER_SETUP>)");
        QVERIFY((layout.mainChannels() == std::vector{0, 1}));
        QVERIFY(layout[0] == (Speaker{"", 30, 0, 2}));
        QCOMPARE(std::abs(layout[1].azimuth), 180);
        QCOMPARE(layout[1].elevation, 30);
        QCOMPARE(layout[1].gainDb, -3);
        QVERIFY(layout[4] == (Speaker{"LFE", 0, 0, 3, true}));
    }

    void oldSetupsCountClockwise()
    {
        const auto setup = [](const std::string& mode) {
            return "<SpeakerSetup SpatMode='" + mode + R"('><Ring>
                <Speaker Azimuth="90" Zenith="45" Radius="0.5" OutputPatch="2"/>
                <Speaker Azimuth="330" OutputPatch="1"/><Speaker Azimuth="10" OutputPatch="3" DirectOut="1"/>
                <Speaker Azimuth="200" OutputPatch="1"/></Ring></SpeakerSetup>)";
        };
        QVERIFY(read(setup("0")) ==
                (Layout{{{"", 30, 0, 2}, {"", -90, 45, 1}, {"LFE", -10, 0, 2, true}, {"", 160, 0, 2}}}));
        QVERIFY(read(setup("1"))[1] == (Speaker{"", -90, 45, 1.414}));
    }

    void groupsMoveAndTurnTheirLoudspeakers()
    {
        QVERIFY(read(inGroup("CARTESIAN_POSITION='(0, 1, 0)'", speaker(1, "1, 0, 0")))[0] ==
                (Speaker{"", -45, 0, 2.828}));
        // The place is what SpatGRIS's quaternion gives for these angles: (0.07096, −0.47605, −0.26143).
        const Speaker turned = read(
            inGroup("CARTESIAN_POSITION='(0, 0, 1)' YAW='20' PITCH='35' ROLL='50'", speaker(1, "0.2, 0.5, 0.1")))[0];
        CHECK_BELOW((turned.direction() * turned.distance - Vector3{-0.47605, -0.07096, 0.73857} * 2).length(), 2e-3);
    }

    void faultsAreNamed()
    {
        const std::string still = "CARTESIAN_POSITION='(0, 0, 0)'";
        CHECK_SAYS(refusal(inGroup(still, speaker(1, "1, 0, 0") + speaker(1, "0, 1, 0"))), "channel 1 is used twice");
        CHECK_SAYS(refusal(inGroup(still, speaker(129, "1, 0, 0"))), "limit is 128");
        CHECK_SAYS(refusal(inGroup(still, speaker(1, "1, x, 0"))), "CARTESIAN_POSITION needs three numbers");
        CHECK_SAYS(refusal(inGroup(still, speaker(1, "0, 0, 0"))), "from the listener");
        CHECK_SAYS(refusal("<SPEAKER_SETUP/>"), "needs a loudspeaker");
        CHECK_SAYS(refusal("<SPAT_GRIS_PROJECT_DATA/>"), "project of SpatGRIS");
    }
};

PERIPHON_TEST(SpatGrisTest);

} // namespace periphon::test

#include "SpatGrisTest.moc"
