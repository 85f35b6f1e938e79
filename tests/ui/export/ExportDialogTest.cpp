#include "ui/support/User.h"

#include <QCheckBox>
#include <QLabel>
#include <QScreen>

namespace periphon::test {

class ExportDialogTest : public QObject {
    Q_OBJECT

    /// Opens the dialog, works it, and cancels.
    static void look(User& user, const std::function<void(QDialog&)>& work)
    {
        user.answer([&](QDialog& dialog) {
            work(dialog);
            QTest::keyClick(&dialog, Qt::Key_Escape);
        });
        user.press(Qt::Key_E, Qt::ControlModifier);
    }

    static void choose(User& user, const QDialog& dialog, const char* box, const QString& text)
    {
        User::choose(user.control<QComboBox>(box, &dialog), text);
    }

    static QString chosen(User& user, const QDialog& dialog, const char* box)
    {
        return user.control<QComboBox>(box, &dialog).currentText();
    }

private slots:
    void measuringGivesTheLoudnessOfTheChoicesAndWritesNothing()
    {
        User user;
        const Floats sine = tone(96'000, 1000, 48'000, gainFromDb(-33));
        user.window.files().open({user.files.sound(stacked({sine, sine})).c_str()});
        look(user, [&](QDialog& dialog) {
            const QLabel& readout = user.control<QLabel>("measured", &dialog);
            const auto measure = [&] {
                User::click(user.button("Measure", &dialog));
                return waitUntil([&] { return readout.text().contains("LUFS"); }) ? readout.text() : QString();
            };
            choose(user, dialog, "format", "Stereo");
            CHECK_SAYS(measure(), "−33.0 LUFS integrated");
            choose(user, dialog, "standard", "ATSC A/85");
            QVERIFY(!readout.isVisible());
            CHECK_SAYS(measure(), "−24.0 LUFS integrated");
            CHECK_SAYS(readout.text(), "No dialogue");
            User::click(user.button("Advanced", &dialog));
            User::settle();
            CHECK_BELOW(dialog.height(), 620);
            QVERIFY(dialog.frameGeometry().bottom() <= dialog.screen()->availableGeometry().bottom());
            User::click(user.control<QCheckBox>("limit", &dialog));
            QCOMPARE(chosen(user, dialog, "standard"), "Custom");
        });
        QCOMPARE(user.files.fileCount(), 1);
    }

    void eachKindOfContentHasChoicesOfItsOwn()
    {
        User user([] { // as the first release left them after a mix
            Preferences().setValue("export/content", 0);
            Preferences().setValue("export/normalize", true);
            Preferences().setValue("export/limit", true);
            Preferences().setValue("export/rate", "44100");
        });
        const AudioBuffer recording = noises(2, 48'000);
        user.window.files().open({user.files.sound(recording).c_str()});
        user.type("balance.ambience_db", "-20");
        user.startExport("stem.wav", [&](QDialog& dialog) {
            QCOMPARE(chosen(user, dialog, "standard"), "EBU R 128");
            QVERIFY(user.control<QComboBox>("rate", &dialog).isVisible());
            choose(user, dialog, "content", "Direct sound");
            QCOMPARE(chosen(user, dialog, "standard"), "As it is");
            choose(user, dialog, "faders", "Before");
        });
        QVERIFY(user.waitForExport());
        const AudioBuffer sum =
            added(readSound(user.files / "stem-direct.wav"), readSound(user.files / "stem-ambient.wav"));
        CHECK_BELOW(differenceDb(sum, recording), -120);
        look(user, [&](QDialog& dialog) {
            QCOMPARE(chosen(user, dialog, "faders"), "Before the faders");
            QVERIFY(!user.control<QComboBox>("rate", &dialog).isVisible());
            choose(user, dialog, "content", "The mix");
            QCOMPARE(chosen(user, dialog, "standard"), "EBU R 128");
            QCOMPARE(chosen(user, dialog, "rate"), "44100 Hz");
        });
    }

    void theChannelOrderIsUnderTheFold()
    {
        User user;
        const AudioBuffer bed = noises(6, 4800);
        user.window.files().open({user.files.sound(bed).c_str()});
        user.startExport("film.wav", [&](QDialog& dialog) {
            QVERIFY(!user.control<QCheckBox>("dither", &dialog).isVisible());
            User::click(user.button("Advanced", &dialog));
            QVERIFY(user.control<QComboBox>("surrounds", &dialog).isVisible());
            choose(user, dialog, "order", "Film: L C R Ls Rs LFE");
            QVERIFY(!user.control<QComboBox>("surrounds", &dialog).isVisible());
        });
        QVERIFY(user.waitForExport());
        CHECK_BELOW(errorDb(readSound(user.files / "film.wav")[1], bed[2]), -120);
    }

    void aLibrarysFolderIsNotProposed()
    {
        User user;
        Scratch library;
        user.window.files().open({user.files.sound(noises(2, 4800), 48'000, "hall.wav").c_str()});
        user.drop(library.sound(noises(1, 4800)));
        look(user, [&](QDialog& dialog) {
            const QLineEdit& file = user.control<QLineEdit>("file", &dialog);
            QCOMPARE(file.text(), (user.files / "hall-5.1.wav").c_str());
            choose(user, dialog, "content", "A stem for each");
            QCOMPARE(file.text(), (user.files / "hall-stem.wav").c_str());
        });
    }

    void aJobsHeadphonesEndWithItsScene()
    {
        User user;
        const Path surround = user.files.sound(noises(6, 4800));
        user.press(Qt::Key_H, Qt::ControlModifier);
        user.chooseFiles({surround});
        User::click(user.button("Deliver 5.1 as stereo"));
        QVERIFY(user.window.playback().wantsHeadphones());
        user.window.files().open({surround.c_str()});
        QVERIFY(!user.window.playback().wantsHeadphones());
    }
};

PERIPHON_TEST(ExportDialogTest);

} // namespace periphon::test

#include "ExportDialogTest.moc"
