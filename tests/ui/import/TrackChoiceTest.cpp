#include "support/Films.h"
#include "ui/import/TrackDialog.h"
#include "ui/support/User.h"

namespace periphon::test {

class TrackChoiceTest : public QObject {
    Q_OBJECT

    std::unique_ptr<User> m_user;
    Path m_film;

    const Recording& playing() { return m_user->scene().sources.at(0).recording(); }

private slots:
    void init()
    {
        m_user = std::make_unique<User>();
        m_film = dubbedFilm(m_user->files.sound(hums(6, 48'000)), m_user->files / "dubbed.mkv");
    }

    void cleanup() { m_user.reset(); }

    void droppingAFilmAsksForItsTrack()
    {
        QStringList shown;
        m_user->answer([&](QDialog& dialog) {
            auto& list = m_user->control<QTreeWidget>("tracks", &dialog);
            QTest::keyClick(&list, Qt::Key_Down);
            for (int column = 0; column < list.columnCount(); ++column)
                shown << list.currentItem()->text(column);
            QTest::keyClick(&list, Qt::Key_Return);
        });
        m_user->drop(m_film);
        QCOMPARE(shown.join('|'), "2|spa|<b>Comentario|FLAC|5.1");
        QCOMPARE(playing().track, std::optional(1));
        QCOMPARE(playing().format.name(), std::string("5.1"));
    }

    void cancellingTheQuestionAddsNothing()
    {
        m_user->answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); });
        m_user->drop(m_film);
        QVERIFY(m_user->scene().sources.empty());
    }

    void theInspectorChangesTheTrackInOneUndoStep()
    {
        m_user->answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        m_user->drop(m_film);
        QCOMPARE(playing().channels, 2);
        User::choose(m_user->control<QComboBox>("track"), "2");
        QCOMPARE(playing().format.name(), std::string("5.1"));
        CHECK_SAYS(m_user->control<QComboBox>("track").currentText(), "spa");
        QVERIFY(humsIn(m_user->exported(), 0.5) == (std::vector{0, 1, 2, 3, 4, 5}));
        m_user->press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(playing().channels, 2);
        QCOMPARE(m_user->control<QComboBox>("track").currentIndex(), 0);
    }

    void theImportSheetShowsTheChannelsOfTheChosenTrack()
    {
        std::vector<qsizetype> rows;
        m_user->chooseFiles({m_film}, [&](QDialog& sheet) {
            const QRegularExpression owners("^owner");
            rows.push_back(sheet.findChildren<QComboBox*>(owners).size());
            User::choose(m_user->control<QComboBox>("track1", &sheet), "2");
            rows.push_back(sheet.findChildren<QComboBox*>(owners).size());
            User::click(m_user->button("Each channel", &sheet));
            QTest::keyClick(&sheet, Qt::Key_Return);
        });
        m_user->press(Qt::Key_M, Qt::ControlModifier);
        QVERIFY(rows == (std::vector<qsizetype>{2, 6}));
        QCOMPARE(m_user->scene().sources.size(), 6U);
        QCOMPARE(playing().track, std::optional(1));
    }
};

PERIPHON_TEST(TrackChoiceTest);

} // namespace periphon::test

#include "TrackChoiceTest.moc"
