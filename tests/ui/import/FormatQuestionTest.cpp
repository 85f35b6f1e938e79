#include "support/TaggedFiles.h"
#include "ui/import/ImportSheet.h"
#include "ui/support/User.h"

namespace periphon::test {

class FormatQuestionTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 20'000;
    std::unique_ptr<User> m_user;

    const Source& source(int index) { return m_user->scene().sources.at(index); }

    Path take(const QString& names)
    {
        return taggedWav(m_user->files, hums(int(names.count(',')) + 1, frames), ixmlTracks("NAME", names));
    }

    /// Accepts what the dialog proposes, and gives its text.
    QString dropAndAccept(const Path& file)
    {
        QString text;
        m_user->answer([&](QDialog& dialog) {
            text = dialog.findChild<QLabel*>()->text();
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        m_user->drop(file);
        return text;
    }

private slots:
    void init() { m_user = std::make_unique<User>(); }
    void cleanup() { m_user.reset(); }

    void namedTracksBecomeASourceEach()
    {
        const QString question = dropAndAccept(take("MixL,MixR,Boom,Lav 1,Lav 2,Lav 3"));
        CHECK_SAYS(question, "4 \"Lav 1\"");
        QCOMPARE(m_user->scene().sources.size(), 6U);
        QCOMPARE(source(3).name, std::string("Lav 1"));
        QVERIFY(source(3).kind() == Source::Kind::Point && source(3).recording().pickedChannels == std::vector{3});
        m_user->press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(m_user->scene().sources.empty());
    }

    void theImportSheetIsOfferedAndFollowsTheNames()
    {
        m_user->answer([&](QDialog& dialog) {
            m_user->answer([](QDialog& sheet) { QTest::keyClick(&sheet, Qt::Key_Return); });
            User::click(m_user->button("As Microphones", &dialog));
        });
        m_user->drop(take("Boom,W,Y,Z,X,Lav"));
        QCOMPARE(m_user->scene().sources.size(), 3U);
        QVERIFY(source(0).name == "Boom" && source(0).kind() == Source::Kind::Beam);
        QCOMPARE(source(1).recording().format.name(), std::string("ambix"));
        QVERIFY(source(1).recording().pickedChannels == (std::vector{1, 2, 3, 4}));
    }

    void bFormatThatIsTaggedAsLoudspeakersIsQuestioned()
    {
        m_user->drop(taggedWav(m_user->files, hums(4, frames), {}, 0x107));
        QCOMPARE(source(0).recording().format.name(), std::string("4.0"));
        const QString question = dropAndAccept(taggedWav(m_user->files, planeWave(noise(frames, 1), 60), {}, 0x107));
        CHECK_SAYS(question, "like B-format");
        QCOMPARE(source(1).recording().format.name(), std::string("ambix"));
    }

    void ltRtIsPointedOut()
    {
        m_user->drop(take("Lt,Rt"));
        CHECK_SAYS(m_user->notice("files"), "Lt/Rt decoder");
    }

    void monoFilesThatAreDroppedTogetherMakeOneBed()
    {
        const std::vector<Path> files =
            monoFiles(m_user->files, hums(4, frames), {"mix.C.wav", "bell.wav", "mix.L.wav", "mix.R.wav"});
        m_user->drop(files);
        QCOMPARE(m_user->scene().sources.size(), 2U);
        QCOMPARE(source(0).name, std::string("mix"));
        QVERIFY(source(0).recording().files() == (std::vector{files[2], files[3], files[0]}));
        QVERIFY(source(1).kind() == Source::Kind::Point);
    }

    void anArrayLeavesOutAChannelOnTheSheet()
    {
        m_user->chooseFiles({m_user->files.sound(noises(7, frames))}, [&](QDialog& sheet) {
            User::click(m_user->button("One array", &sheet));
            QTest::keyClick(&m_user->control<QComboBox>("owner1", &sheet), Qt::Key_End);
            QTest::keyClick(&sheet, Qt::Key_Return);
        });
        m_user->press(Qt::Key_M, Qt::ControlModifier);
        QVERIFY(source(0).recording().format.kind == Format::Kind::Array);
        QVERIFY(source(0).recording().pickedChannels == (std::vector{1, 2, 3, 4, 5, 6}));
    }
};

PERIPHON_TEST(FormatQuestionTest);

} // namespace periphon::test

#include "FormatQuestionTest.moc"
