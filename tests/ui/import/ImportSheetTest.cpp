#include "ui/import/ImportSheet.h"
#include "support/Talkers.h"
#include "ui/dialogs/CapsuleDialog.h"
#include "ui/support/User.h"

namespace periphon::test {

class ImportSheetTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 30'000;
    std::unique_ptr<User> m_user;

    static AudioBuffer fieldAt(const Vector3& place)
    {
        return recordedAt(place, {{1, 0.6, 0}, {1.4, -1.5, 0}}, frames);
    }

    static AudioBuffer sideBySide(const std::vector<AudioBuffer>& parts)
    {
        std::vector<Floats> channels;
        for (const AudioBuffer& part : parts)
            for (int channel = 0; channel < part.channels(); ++channel)
                channels.emplace_back(part[channel].begin(), part[channel].end());
        return stacked(channels);
    }

    static AudioBuffer lineOf(int capsules)
    {
        AudioBuffer audio(capsules, frames);
        for (int capsule = 0; capsule < capsules; ++capsule)
            copy(noise(frames, 1), audio[capsule].subspan(4 * capsule));
        return audio;
    }

    /// Works the sheet, and then presses Enter.
    void add(
        const std::vector<Path>& files, const std::function<void(QDialog&)>& work = [](QDialog&) {})
    {
        m_user->chooseFiles(files, [&](QDialog& sheet) {
            work(sheet);
            QTest::keyClick(&sheet, Qt::Key_Return);
        });
        m_user->press(Qt::Key_M, Qt::ControlModifier);
    }

    const Recording& recordingOf(int source) { return m_user->scene().sources.at(source).recording(); }

    static QString labelsOf(const QWidget& widget)
    {
        QString all;
        for (const QLabel* label : widget.findChildren<QLabel*>())
            if (label->isVisible())
                all += label->text() + '\n';
        return all;
    }

    QString inspector() const
    {
        User::settle();
        return labelsOf(*m_user->window.findChild<Inspector*>());
    }

    void typeSpacing(QDialog& dialog, const QString& centimetres) const
    {
        auto& spacing = m_user->control<QDoubleSpinBox>("spacing", &dialog);
        spacing.selectAll();
        QTest::keyClicks(&spacing, centimetres);
    }

private slots:
    void init() { m_user = std::make_unique<User>(); }
    void cleanup() { m_user.reset(); }

    void twoMicrophonesAndABoomInOneFileCostOneEnter()
    {
        add({m_user->files.sound(sideBySide({fieldAt({0, 1, 0}), fieldAt({0, -1, 0}), noises(2, frames)}), 48'000,
                                 "take.wav")});
        QCOMPARE(m_user->scene().sources.size(), 4U);
        QVERIFY(recordingOf(0).pickedChannels == (std::vector{0, 1, 2, 3}));
        QVERIFY(recordingOf(1).pickedChannels == (std::vector{4, 5, 6, 7}));
        QCOMPARE(recordingOf(1).format.name(), std::string("ambix"));
        QCOMPARE(m_user->scene().sources[1].name, std::string("take 5-8"));
        CHECK_SAYS(inspector(), "Channel 10 of take.wav");
        m_user->press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(m_user->scene().sources.empty());
    }

    void rowsShowTheRecordersNamesAndWaveforms()
    {
        AudioBuffer audio(2, frames);
        copy(tone(frames / 2, 1000), audio[1].first(frames / 2));
        std::string bytes = bytesOf(m_user->files.sound(audio));
        const std::string xml = "<BWFXML><TRACK_LIST><TRACK><CHANNEL_INDEX>7</CHANNEL_INDEX><INTERLEAVE_INDEX>2"
                                "</INTERLEAVE_INDEX><NAME>&lt;b&gt;Boom</NAME></TRACK></TRACK_LIST></BWFXML>";
        bytes += "iXML" + littleEndian(xml.size(), 4) + xml + std::string(xml.size() % 2, '\0');
        bytes.replace(4, 4, littleEndian(bytes.size() - 8, 4));
        QString labels;
        std::vector<Floats> peaks;
        add({m_user->files.text("named.wav", bytes)}, [&](QDialog& sheet) {
            labels = labelsOf(sheet);
            const QList<Thumbnail*> thumbnails = sheet.findChildren<Thumbnail*>();
            CHECK_EVENTUALLY(!thumbnails[1]->peaks().empty());
            peaks = {thumbnails[0]->peaks(), thumbnails[1]->peaks()};
        });
        CHECK_SAYS(labels, "2  <b>Boom");
        QCOMPARE(peak(peaks[0]), 0.0F);
        CHECK_NEAR(peaks[1].at(Thumbnail::parts / 4), 1, 0.01);
        QCOMPARE(peaks[1].at(Thumbnail::parts * 3 / 4), 0.0F);
        QCOMPARE(m_user->scene().sources[0].name, std::string("named 1"));
        QCOMPARE(m_user->scene().sources[1].name, std::string("<b>Boom"));
    }

    void channelsAreRegroupedAndOneKindServesAll()
    {
        User& user = *m_user;
        QString summary;
        add({user.files.sound(sideBySide({fieldAt({0, 1, 0}), fieldAt({0, -1, 0}), noises(2, frames)}))},
            [&](QDialog& sheet) {
                User::click(user.button("Each channel", &sheet));
                summary = user.control<QLabel>("summary", &sheet).text();
                User::click(user.button("Groups of four", &sheet));
                User::choose(user.control<QComboBox>("kind5", &sheet), "B-format, FuMa");
                User::choose(user.control<QComboBox>("owner9", &sheet), "Microphone 4");
            });
        CHECK_SAYS(summary, "10 microphones");
        QCOMPARE(user.scene().sources.size(), 3U);
        QCOMPARE(recordingOf(0).format.name(), std::string("fuma"));
        QCOMPARE(recordingOf(1).format.name(), std::string("fuma"));
        QVERIFY(recordingOf(2).pickedChannels == (std::vector{8, 9}));
        QVERIFY(recordingOf(2).format.isUnfinished());
    }

    void fourMonoFilesMakeOneMicrophoneAndABadFileIsNamed()
    {
        User& user = *m_user;
        const AudioBuffer field = fieldAt({0, 1, 0});
        std::vector<Path> files{user.files.text("notes.wav", std::string(500, 'x'))};
        for (const int channel : {0, 1, 2, 3, 0})
            files.push_back(user.files.sound(stacked({Floats(field[channel].begin(), field[channel].end())})));
        add(files, [&](QDialog& sheet) {
            User::click(user.button("Groups of four", &sheet));
            User::choose(user.control<QComboBox>("owner5", &sheet), "Not used");
        });
        QCOMPARE(user.scene().sources.size(), 1U);
        QCOMPARE(recordingOf(0).format.name(), std::string("ambix"));
        QVERIFY(recordingOf(0).files() == std::vector(files.begin() + 1, files.end() - 1));
        CHECK_SAYS(user.notice("files"), "notes.wav");
    }

    void anArrayIsUnfinishedUntilItsCapsulesAreGiven()
    {
        User& user = *m_user;
        QString said;
        add({user.files.sound(lineOf(16))}, [&](QDialog& sheet) { said = labelsOf(sheet); });
        CHECK_SAYS(said, "Unfinished");
        QVERIFY(recordingOf(0).format.isUnfinished());
        CHECK_SAYS(inspector(), "Unfinished");
        CHECK_SAYS(user.notice("files"), "takes no part");
        user.press(Qt::Key_P, Qt::ControlModifier);
        CHECK_SAYS(inspector(), "until its capsules are given");
        user.answer([&](QDialog& dialog) {
            said = labelsOf(dialog);
            dialog.reject();
        });
        user.press(Qt::Key_E, Qt::ControlModifier);
        CHECK_SAYS(said, "capsules are not given");

        user.clickInList({Selection::Kind::Source, user.scene().sources[0].id});
        bool acceptsNothing = true;
        std::vector<Vector3> drawn;
        user.answer([&](QDialog& dialog) {
            User::choose(user.control<QComboBox>("shape", &dialog), "Line, from the left");
            acceptsNothing = user.button("OK", &dialog).isEnabled();
            typeSpacing(dialog, "3");
            drawn = dialog.findChild<CapsulePicture*>()->capsules();
            User::click(user.button("OK", &dialog));
        });
        User::click(user.control<QPushButton>("capsules"));
        QVERIFY(!acceptsNothing);
        QVERIFY(recordingOf(0).format.capsules == drawn);
        CHECK_NEAR(drawn.at(0).y, 0.225, 1e-9);
        CHECK_NEAR(drawn.at(15).y, -0.225, 1e-9);
        QVERIFY(!inspector().contains("Unfinished"));
        QCOMPARE(user.notice("files"), QString());

        user.answer([&](QDialog& dialog) { // it remembers the shape, so the spacing alone changes the list
            typeSpacing(dialog, "4");
            User::click(user.button("OK", &dialog));
        });
        User::click(user.control<QPushButton>("capsules"));
        CHECK_NEAR(recordingOf(0).format.capsules.at(0).y, 0.3, 1e-9);
    }

    void capsulesGivenOnTheSheetServeBothArrays()
    {
        User& user = *m_user;
        add({user.files.sound(lineOf(6)), user.files.sound(lineOf(6))}, [&](QDialog& sheet) {
            user.answer([&](QDialog& dialog) {
                User::choose(user.control<QComboBox>("shape", &dialog), "Circle");
                typeSpacing(dialog, "5");
                User::click(user.button("OK", &dialog));
            });
            User::click(user.control<QPushButton>("capsules2", &sheet));
        });
        for (const int array : {0, 1}) // a hexagon's side is its radius
            CHECK_NEAR(recordingOf(array).format.capsules.at(3).x, -0.05, 1e-9);
    }

    void oneAnswerServesAllFilesAndANoticeGoesWithItsFormat()
    {
        User& user = *m_user;
        QString said;
        user.chooseFiles({user.files.sound(noises(9, frames)), user.files.sound(noises(9, frames, 2))},
                         [&](QDialog& dialog) {
                             said = labelsOf(dialog);
                             User::click(user.button("The same for all", &dialog));
                             QTest::keyClick(&dialog, Qt::Key_Return);
                         });
        user.press(Qt::Key_I, Qt::ControlModifier);
        CHECK_SAYS(said, "Not sure");
        QCOMPARE(user.scene().sources.size(), 2U);
        QCOMPARE(user.notice("files").count("order 2"), 2);
        User::settle();
        user.press(Qt::Key_Delete);
        QCOMPARE(user.notice("files").count("order 2"), 1);
        user.clickInList({Selection::Kind::Source, user.scene().sources[0].id});
        auto& format = user.control<QComboBox>("format");
        emit format.activated(format.findText("Custom", Qt::MatchStartsWith));
        QVERIFY(recordingOf(0).format.isBed());
        QCOMPARE(user.notice("files"), QString());
    }

    void aReplacedFileKeepsItsChannelsAndFormat()
    {
        User& user = *m_user;
        const AudioBuffer take = sideBySide({fieldAt({0, 1, 0}), fieldAt({0, -1, 0})});
        add({user.files.sound(take)});
        const Source before = user.scene().sources[1];
        user.chooseFiles({user.files.sound(noises(6, frames), 48'000, "six.wav")});
        User::click(user.control<QPushButton>("replace"));
        CHECK_SAYS(user.notice("files"), "no channel 8");
        QVERIFY(user.scene().sources[1].recording() == before.recording());

        user.chooseFiles({user.files.sound(take, 48'000, "retake.wav")});
        User::click(user.control<QPushButton>("replace"));
        CHECK_SAYS(inspector(), "Channels 5, 6, 7, 8 of retake.wav");
        QVERIFY(recordingOf(1).format == before.recording().format);
        QVERIFY(user.scene().sources[1].path == before.path);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(recordingOf(1) == before.recording());
    }
};

PERIPHON_TEST(ImportSheetTest);

} // namespace periphon::test

#include "ImportSheetTest.moc"
