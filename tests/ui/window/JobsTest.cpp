#include "support/Films.h"
#include "support/Measures.h"
#include "support/SceneText.h"
#include "support/Talkers.h"
#include "support/VoiceInHall.h"
#include "ui/support/User.h"
#include "ui/timeline/Tracks.h"
#include "ui/widgets/Theme.h"

#include <QCheckBox>
#include <QPushButton>

namespace periphon::test {

class JobsTest : public QObject {
    Q_OBJECT

    std::unique_ptr<User> m_user;

    void start(const QString& job, const std::vector<Path>& files, const std::function<void(QDialog&)>& question = {})
    {
        m_user->press(Qt::Key_H, Qt::ControlModifier);
        m_user->chooseFiles(files, question);
        User::click(m_user->button(job));
    }

    /// With what the dialog offers.
    bool exports(const std::string& name)
    {
        m_user->startExport(name, [](QDialog&) {});
        return m_user->waitForExport();
    }

private slots:
    void init() { m_user = std::make_unique<User>(); }
    void cleanup() { m_user.reset(); }

    void aProgrammeIsUpmixedAndFoldsBack()
    {
        User& user = *m_user;
        const AudioBuffer stereo = noises(2, 30'000);
        start("Upmix to surround", {user.files.sound(stereo)});
        CHECK_SAYS(user.control<QComboBox>("preset").currentText(), "Film");
        QVERIFY(!user.window.isWindowModified());
        QVERIFY(exports("mix.wav"));
        const AudioBuffer mix = readSound(user.files / "mix.wav");
        QCOMPARE(mix.channels(), 6);
        CHECK_ABOVE(shareOf(mix, {4, 5}), 0.05);
        AudioBuffer folded(2, mix.frames()); // ITU-R BS.775
        for (int side = 0; side < 2; ++side)
            for (int n = 0; n < mix.frames(); ++n)
                folded[side][n] = mix[side][n] + std::sqrt(0.5F) * (mix[2][n] + mix[4 + side][n]);
        CHECK_BELOW(differenceDb(folded, stereo), -60);
    }

    void anUpmixGoesBackIntoItsFilm()
    {
        User& user = *m_user;
        start("Upmix to surround",
              {filmOf(user.files.sound(noises(2, 30'000)), user.files / "in.mkv", "-c:v mpeg4 -c:a flac")});
        user.startExport("out", [&](QDialog& dialog) {
            QVERIFY(!user.control<QComboBox>("type", &dialog).currentText().contains("picture"));
            User::choose(user.control<QComboBox>("type", &dialog), "MKV, with the picture");
            QCOMPARE(user.control<QComboBox>("codec", &dialog).currentText(), "Automatic: FLAC");
            QCOMPARE(user.control<QComboBox>("bits", &dialog).currentText(), "24-bit");
            User::choose(user.control<QComboBox>("codec", &dialog), "AC-3");
            User::click(user.control<QCheckBox>("original", &dialog));
        });
        QVERIFY(user.waitForExport());
        const Recording film = recordingOf(user.files / "out.mkv");
        QVERIFY(film.hasPicture);
        QCOMPARE(film.tracks.size(), 2U);
        QCOMPARE(film.format.name(), "5.1");
        QCOMPARE(film.tracks[0].codec, "AC-3");
        QCOMPARE(film.tracks[1].channels, 2);
    }

    void aFilmGetsLouderDialogueAndGivesItsStems()
    {
        User& user = *m_user;
        const Floats phrase = scaled(spokenPhrase(user.files), 0.4);
        const AudioBuffer voice = stacked({phrase, phrase});
        const AudioBuffer sound = added(voice, noises(2, voice.frames()), 0.1F);
        const Path film =
            filmOf(user.files.sound(sound, spokenRate), user.files / "in.mov", "-c:v mpeg4 -c:a pcm_s24le");
        start("Make dialogue clearer", {film});
        user.startExport("out", [&](QDialog& dialog) {
            QCOMPARE(user.control<QComboBox>("type", &dialog).currentText(), "MOV, with the picture");
            QVERIFY(user.control<QCheckBox>("limit", &dialog).isChecked());
            User::choose(user.control<QComboBox>("content", &dialog), "Dialogue and background, as two stems");
            QCOMPARE(user.control<QComboBox>("type", &dialog).currentText(), "WAV");
            QVERIFY(!user.control<QCheckBox>("limit", &dialog).isChecked());
            User::choose(user.control<QComboBox>("content", &dialog), "The mix");
        });
        QVERIFY(user.waitForExport());
        const Recording clearer = recordingOf(user.files / "out.mov");
        QVERIFY(clearer.hasPicture);
        const AudioBuffer heard = withLength(rendered(Scene::of(clearer), "stereo"), sound.frames());
        CHECK_BELOW(differenceDb(heard, added(sound, voice)), -16);

        user.startExport("stem.wav", [&](QDialog& dialog) {
            User::choose(user.control<QComboBox>("content", &dialog), "Dialogue and background, as two stems");
            QVERIFY(!user.control<QCheckBox>("limit", &dialog).isChecked());
            User::choose(user.control<QComboBox>("faders", &dialog), "Before the faders");
        });
        QVERIFY(user.waitForExport());
        const AudioBuffer dialogue = readSound(user.files / "stem-dialogue.wav");
        const AudioBuffer background = readSound(user.files / "stem-background.wav");
        CHECK_BELOW(differenceDb(added(dialogue, background), sound), -90);
        CHECK_BELOW(differenceDb(dialogue, voice), -12);

        User::click(user.control<QPushButton>("dialogue.mute"));
        CHECK_BELOW(differenceDb(user.exported(), background), -90);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!user.control<QPushButton>("dialogue.mute").isChecked());
        User::click(user.control<QPushButton>("dialogue.solo"));
        user.type("dialogue.gain_db", "0");
        CHECK_BELOW(differenceDb(user.exported(), dialogue), -90);
    }

    void theRoomOfARecordingIsLoweredAndExportedAsStems()
    {
        User& user = *m_user;
        const Floats voice = noise(48'000, 9, 0.2F);
        const AudioBuffer recording = added(stacked({voice, voice}), noises(2, 48'000), 0.5F);
        start("Change the room in a recording", {user.files.sound(recording)});
        QVERIFY(exports("stem.wav"));
        const AudioBuffer direct = readSound(user.files / "stem-direct.wav");
        const AudioBuffer ambient = readSound(user.files / "stem-ambient.wav");
        CHECK_BELOW(differenceDb(added(direct, ambient), recording), -120);
        user.type("balance.ambience_db", "-20");
        CHECK_BELOW(differenceDb(user.exported(), added(direct, ambient, 0.1F)), -80);
    }

    void theRoomIsTakenOutOfAVoiceOnceItsTrackShowsItAnalysed()
    {
        User& user = *m_user;
        const VoiceInHall hall(spokenPassage(user.files), 2);
        start("Change the room in a recording", {user.files.sound(hall.mix(), spokenRate)});
        const Tracks& tracks = *user.window.findChild<Tracks*>();
        const auto showsReady = [&] {
            const QRect bar(int(tracks.scale().x(3)), tracks.rowOf(user.scene().sources[0].id).top() + 1, 1, 1);
            return std::abs(tracks.viewport()->grab(bar).toImage().pixelColor(0, 0).hue() - theme::heard.hue()) < 3;
        };
        CHECK_EVENTUALLY(showsReady());
        user.type("split.dereverb_db", "24");
        QVERIFY(showsReady());
        QVERIFY(exports("stem.wav"));
        const AudioBuffer heard =
            added(readSound(user.files / "stem-direct.wav"), readSound(user.files / "stem-ambient.wav"));
        CHECK_BELOW(differenceDb(heard, hall.direct), -7);
        User::click(user.control<QCheckBox>("split.dereverb"));
        QVERIFY(!showsReady());
    }

    void aTalkerIsPickedOutBetweenTwoMicrophones()
    {
        User& user = *m_user;
        const std::vector<Vector3> talkers{{1.2, 0.9, 0}, {1.2, -0.9, 0}};
        const std::vector files{user.files.sound(recordedAt({0, 1.1, 0}, talkers, 96'000)),
                                user.files.sound(recordedAt({0, -1.1, 0}, talkers, 96'000))};
        start("Pick out one talker", files, [](QDialog& sheet) { QTest::keyClick(&sheet, Qt::Key_Return); });
        QCOMPARE(user.scene().sources.size(), 3U);
        user.drag(user.scene().sources[2].path[0].value, talkers[1]);
        QVERIFY(exports("take.wav"));
        const AudioBuffer spot = readSound(user.files / "take-Spot.wav");
        QCOMPARE(spot.channels(), 1);
        const auto likeness = [&](const Floats& talker) { // of white noise, a delay of a fraction spreads over the lags
            double sum = 0;
            for (int lag = 0; lag < 40; ++lag)
                sum += square(correlation(spot[0].subspan(lag), ConstSamples(talker).subspan(20)));
            return std::sqrt(sum);
        };
        CHECK_ABOVE(likeness(babble(96'000, 2)), 0.85);
        CHECK_BELOW(likeness(babble(96'000, 1)), 0.2);
    }

    void aFieldAndAMonoSoundAreMixedToAmbix()
    {
        User& user = *m_user;
        const AudioBuffer field = planeWave(noise(20'000, 1), 110);
        const Floats bell = tone(20'000, 500);
        start("Mix Ambisonics", {user.files.sound(field), user.files.sound(stacked({bell}))},
              [](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        QCOMPARE(user.scene().sources.size(), 2U);
        user.drag(user.scene().sources[1].path[0].value, Vector3::towards(-60) * 0.6);
        QVERIFY(exports("mix.wav"));
        CHECK_BELOW(differenceDb(readSound(user.files / "mix.wav"), added(field, planeWave(bell, -60))), -35);
    }

    void surroundTravelsAsStereoAndIsDecodedAgain()
    {
        User& user = *m_user;
        AudioBuffer surround(6, 30'000);
        copy(noise(30'000, 3), surround[4]);
        start("Deliver 5.1 as stereo", {user.files.sound(surround)});
        QVERIFY(exports("stereo.wav"));
        QCOMPARE(readSound(user.files / "stereo.wav").channels(), 2);
        user.chooseFiles({user.files / "stereo.wav"});
        user.press(Qt::Key_O, Qt::ControlModifier);
        CHECK_ABOVE(shareOf(user.exported(), {4}), 0.95);
    }

    void aDeliveryIsNormalisedAndItsSettingsAreRemembered()
    {
        User& user = *m_user;
        const Floats sine = tone(96'000, 997, 48'000, 0.5F);
        user.window.files().open({user.files.sound(stacked({sine, sine})).c_str()});
        user.startExport("master.flac", [&](QDialog& dialog) {
            User::choose(user.control<QComboBox>("format", &dialog), "Stereo");
            User::choose(user.control<QComboBox>("rate", &dialog), "44100");
            User::choose(user.control<QComboBox>("standard", &dialog), "EBU R 128");
        });
        QVERIFY(user.waitForExport());
        CHECK_SAYS(user.notice("export"), "−23.0 LUFS");
        const AudioBuffer master = readSound(user.files / "master.flac");
        QCOMPARE(master.frames(), 88'200);
        CHECK_NEAR(dbFromPower(2 * power(master[0])), -23, 0.1); // EBU Tech 3341, case 1

        QString question;
        user.startExport("master.flac", [&](QDialog& dialog) {
            QCOMPARE(user.control<QComboBox>("type", &dialog).currentText(), "FLAC");
            user.answer([&](QDialog& box) {
                question = box.property("text").toString();
                User::click(user.button("Yes", &box));
            });
        });
        QVERIFY(user.waitForExport());
        CHECK_SAYS(question, "master.flac");
        CHECK_BELOW(differenceDb(readSound(user.files / "master.flac"), master), -200);
    }

    void anOverloadIsRemediedWithOneClick()
    {
        User& user = *m_user;
        user.drop(user.files.sound(stacked({tone(24'000, 400, 48'000, 0.9F)})));
        user.type("gain", "6");
        CHECK_ABOVE(std::ranges::max(user.exported()[2]), 1.5);
        User::click(user.button("Again, 5"));
        QVERIFY(user.waitForExport());
        CHECK_NEAR(std::ranges::max(readSound(user.files / "export.wav")[2]), 0.94, 0.02);
    }
};

PERIPHON_TEST(JobsTest);

} // namespace periphon::test

#include "JobsTest.moc"
