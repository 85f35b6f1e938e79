#include "io/scene/SceneFile.h"
#include "ui/support/User.h"

namespace periphon::test {

class OpeningWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aMemoThatComesFirstLeavesTheTreble()
    {
        User user;
        const Path memo = user.files.sound(noises(1, 1600), 16000, "memo.wav");
        const Path song = user.files.sound(noises(2, 4410), 44100, "song.wav");
        user.drop(memo);
        QCOMPARE(user.scene().rate(), 16000);
        user.drop(song);
        QCOMPARE(user.scene().rate(), 44100);
        QCOMPARE(user.notice("rate"), QString());
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.scene().rate(), 16000);
    }

    void filesOpenedTogetherKeepTheTreble()
    {
        User user;
        user.chooseFiles(
            {user.files.sound(noises(1, 1600), 16000, "a.wav"), user.files.sound(noises(1, 4800), 48000, "b.wav")});
        user.press(Qt::Key_O, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.scene().sources.size() == 2);
        QCOMPARE(user.scene().rate(), 48000);
    }

    void aStoredSceneKeepsItsRateUntilAsked()
    {
        User user;
        user.files.sound(noises(1, 1600), 16000, "memo.wav");
        user.files.sound(noises(2, 4800), 48000, "song.wav");
        user.drop(user.files.text(
            "mix.json",
            R"({"periphon": 1, "speakers": 7.1.2, "sources": [{"file": "memo.wav"}, {"file": "song.wav"}]})"));
        CHECK_EVENTUALLY(user.scene().speakers.size() == 10);
        user.useMenu({"Loudspeakers", "Standard Layouts", "9.1.6"});
        QCOMPARE(user.scene().speakers.size(), 16);
        QCOMPARE(user.scene().rate(), 16000);
        CHECK_SAYS(user.notice("rate"), "16000 Hz");
        User::click(user.button("Use 48000 Hz"));
        CHECK_EVENTUALLY(user.scene().rate() == 48000);
        QCOMPARE(user.notice("rate"), QString());
        user.press(Qt::Key_S, Qt::ControlModifier);
        CHECK_SAYS(bytesOf(user.files / "mix.json").c_str(), "\"rate\": 48000");
    }
};

PERIPHON_TEST(OpeningWindowTest);

} // namespace periphon::test

#include "OpeningWindowTest.moc"
