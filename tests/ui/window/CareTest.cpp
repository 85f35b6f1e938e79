#include "io/scene/SceneFile.h"
#include "ui/document/Recovery.h"
#include "ui/support/Language.h"
#include "ui/support/User.h"
#include "ui/widgets/Waiting.h"
#include <QDir>
#include <QProcess>

namespace periphon::test {

class CareTest : public QObject {
    Q_OBJECT

    static Path savedBee(Scratch& files)
    {
        Scene scene;
        scene.add(files.point(noise(9000, 1), {1, 0, 0})).name = "Bee";
        scene.add(files.point(noise(9000, 2), Vector3::towards(110))).name = "Wasp";
        writeScene(scene, files / "hive.periphon");
        return files / "hive.periphon";
    }

private slots:
    void cleanup()
    {
        QLocale::setDefault(QLocale::c());
        useLanguage("en");
    }

    void workIsRecoveredAfterAKill()
    {
        Scratch files;
        const Path file = savedBee(files);
        const std::string before = bytesOf(file);
        QProcess victim;
        victim.start(QCoreApplication::applicationFilePath(), {"--edit-for-ever", file.c_str()});
        const auto isKept = [] {
            const QDir folder(qEnvironmentVariable("XDG_DATA_HOME") + "/periphon/recovery");
            Warnings warnings;
            return std::ranges::any_of(folder.entryInfoList({"*.periphon"}), [&](const QFileInfo& copy) {
                return readScene(copy.filePath().toStdString(), warnings).sources[0].path[0].value.z == 1;
            });
        };
        CHECK_EVENTUALLY(isKept());
        QVERIFY(!Recovery::find()); // its program is still running
        victim.kill();
        victim.waitForFinished(patienceMilliseconds);

        std::optional<User> user(std::in_place);
        user->window.welcome({});
        CHECK_SAYS(user->notice("recovery"), "hive");
        User::click(user->button("Recover"));
        QCOMPARE(user->window.focusWidget(), &user->canvas());
        QCOMPARE(user->scene().sources[0].path[0].value.z, 1.0);
        QVERIFY(user->window.isWindowModified());
        QCOMPARE(bytesOf(file), before);
        user->press(Qt::Key_S, Qt::ControlModifier);
        Warnings warnings;
        QVERIFY(readScene(file, warnings) == user->scene());
        user.reset();
        QVERIFY(!Recovery::find());
    }

    void whatIsStillBeingTypedIsSaved()
    {
        User user;
        const Path file = savedBee(user.files);
        user.window.welcome({file.c_str()});
        user.clickInList({Selection::Kind::Source, user.scene().sources[0].id});
        auto& gain = *user.control<QWidget>("gain").findChild<QDoubleSpinBox*>();
        User::click(gain);
        gain.selectAll();
        QTest::keyClicks(&gain, "-12");
        user.press(Qt::Key_S, Qt::ControlModifier);
        user.press(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "Queen");
        user.press(Qt::Key_S, Qt::ControlModifier);
        Warnings warnings;
        const Source saved = readScene(file, warnings).sources[0];
        QCOMPARE(saved.gainDb, -12.0);
        QCOMPARE(saved.name, "Queen");
    }

    void aNameWithADotGetsItsSuffixAndReplacesNothingUnasked()
    {
        User user;
        user.window.welcome({savedBee(user.files).c_str()});
        const Path earlier = user.files.text("mix-5.1.periphon", "earlier");
        user.chooseFiles({user.files / "mix-5.1"}, [&](QDialog& question) {
            QTest::keyClick(&question, Qt::Key_Return);
            user.chooseFiles({user.files / "mix-7.1"});
        });
        user.press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(bytesOf(earlier), "earlier");
        QVERIFY(std::filesystem::exists(user.files / "mix-7.1.periphon"));
    }

    void longWorkGoesOnBehindADialogThatCanBeLeft()
    {
        User user;
        for (const bool patient : {true, false}) {
            std::promise<int> end;
            QTimer look;
            connect(&look, &QTimer::timeout, &look, [&] {
                const QWidget* dialog = QApplication::activeModalWidget();
                if (dialog == nullptr)
                    return;
                look.stop();
                if (patient)
                    end.set_value(7);
                else
                    User::click(user.button("Cancel", dialog));
            });
            look.start(10);
            const std::optional<int> result =
                waitFor(&user.window, "Reading", [value = end.get_future().share()] { return value.get(); });
            QVERIFY(result == (patient ? std::optional(7) : std::nullopt));
        }
    }

    void theExportDialogSaysWhatIsLeftOutAndChecksTheFolder()
    {
        User user;
        user.window.welcome({savedBee(user.files).c_str()});
        user.clickInList({Selection::Kind::Source, user.scene().sources[0].id});
        user.press(Qt::Key_S);
        QStringList said;
        user.startExport("mix.ogg", [&](QDialog& dialog) {
            said << user.control<QLabel>("summary", &dialog).text();
            auto& file = user.control<QLineEdit>("file", &dialog);
            file.selectAll();
            QTest::keyClicks(&file, "nowhere/mix.wav");
            said << user.control<QLabel>("summary", &dialog).text();
        });
        CHECK_SAYS(said.at(0), "soloed");
        CHECK_SAYS(said.at(1), "no folder");
        QVERIFY(user.waitForExport());
        QVERIFY(std::filesystem::exists(user.files / "mix.opus"));
    }

    void collectingRefusesAHeadThatIsNone()
    {
        User user;
        Scene scene = user.files.scene(noises(2, 1000));
        const QString name = QString("private") + QChar(0x202E) + ".txt";
        scene.settings["binaural.sofa"] = user.files.text(name.toStdString(), "not for others\n").string();
        user.window.document().reset(scene, {}, "Theirs");
        user.chooseFiles({user.files / "parcel"});
        user.useMenu({"File", "Collect"});
        CHECK_EVENTUALLY(user.notice("collect").contains("names a head that does not open"));
        CHECK_SAYS(user.notice("collect"), R"(private\u202e.txt)");
        QVERIFY(!exists(user.files / "parcel"));
    }

    void movedAudioIsLocatedAndTheSceneCollected()
    {
        User user;
        const Path file = savedBee(user.files);
        std::filesystem::rename(user.files / "sound1.wav", user.files / "moved.wav");
        user.window.welcome({file.c_str()});
        CHECK_SAYS(user.notice("missing"), "sound1.wav");
        CHECK_ABOVE(shareOf(user.exported(), {4}), 0.99);
        user.chooseFiles({user.files / "moved.wav"});
        User::click(user.button("Locate"));
        QCOMPARE(user.notice("missing"), QString());
        const AudioBuffer whole = user.exported();
        CHECK_NEAR(shareOf(whole, {2}), 0.5, 0.03);

        user.chooseFiles({user.files / "parcel"});
        user.useMenu({"File", "Collect"});
        CHECK_EVENTUALLY(user.notice("collect").contains("parcel"));
        const Scratch elsewhere;
        std::filesystem::rename(user.files / "parcel", elsewhere / "parcel");
        std::filesystem::remove(user.files / "moved.wav");
        Warnings warnings;
        CHECK_BELOW(differenceDb(rendered(readScene(elsewhere / "parcel/hive.periphon", warnings), "5.1"), whole),
                    -200);
    }

    void spanishIsChosenAndCommasStayOutOfFiles()
    {
        QLocale::setDefault(QLocale(QLocale::Spanish));
        User user;
        const Path file = savedBee(user.files);
        user.window.welcome({file.c_str()});
        user.useMenu({"View", "Language", "Español"});
        QCOMPARE(user.window.menuBar()->actions().front()->text().remove('&'), "Archivo");
        user.type("gain", "-3,5");
        CHECK_SAYS(user.control<QWidget>("gain").findChild<QDoubleSpinBox*>()->text(), "3,5");
        user.press(Qt::Key_S, Qt::ControlModifier);
        CHECK_SAYS(bytesOf(file).c_str(), "-3.5");
        user.drop(user.files / "none.wav");
        CHECK_SAYS(user.notice("files"), "archivo");
    }

    void thePreferencesOfTheFirstReleaseAreUnderstood()
    {
        Preferences kept;
        const QSettings sample(PERIPHON_SOURCE "/tests/formats/preferences-1.ini", QSettings::IniFormat);
        User user([&] {
            for (const QString& key : sample.allKeys())
                kept.setValue(key, sample.value(key));
        });
        QCOMPARE(kept.language(), "es");
        QVERIFY(user.control<QAction>("view/snapToGrid").isChecked());
        user.press(Qt::Key_H, Qt::ControlModifier);
        QVERIFY(user.button("Concert.periphon").isEnabled());
        user.drop(user.files.sound(noises(2, 48'000)));
        user.startExport("mix", [](QDialog&) {});
        QVERIFY(user.waitForExport());
        QCOMPARE(readSound(user.files / "mix.flac").frames(), 44'100);
        CHECK_SAYS(user.notice("export"), "−16.0 LUFS");
    }

    void everyControlHasAnAccessibleName()
    {
        User user;
        Scene scene = user.files.fullScene(5000);
        const SourceId beam = scene.add(Source::beamAt({0, 1, 0}, {})).id;
        scene.add(Source::spotAt({1, 1, 0})).spot()->microphones = {beam};
        user.window.document().reset(scene, {}, "All");
        using Kind = Selection::Kind;
        Selections pages{{Kind::Speaker, 0}, {Kind::Listener}, {Kind::Room}, {Kind::Output}};
        for (const Source& source : scene.sources)
            pages.push_back({Kind::Source, source.id});
        for (const Selection& page : pages) {
            user.window.document().select(page);
            for (QWidget* widget : user.window.findChildren<QWidget*>()) {
                if ((widget->focusPolicy() & Qt::TabFocus) == 0 || widget->focusProxy() != nullptr ||
                    widget->window() != &user.window)
                    continue;
                QVERIFY2(!widget->accessibleName().isEmpty() || !widget->property("text").toString().isEmpty(),
                         qPrintable(widget->metaObject()->className() + (' ' + widget->objectName())));
            }
        }
    }
};

PERIPHON_TEST(CareTest);

} // namespace periphon::test

#include "CareTest.moc"
