#include "io/audio/AudioReader.h"
#include "scene/edits/Edits.h"
#include "support/Talkers.h"
#include "ui/support/User.h"
#include "ui/timeline/TimePanel.h"
#include "ui/widgets/Theme.h"

#include <QFileDialog>

namespace periphon::test {

/// Counts the clicks and the strokes of keys that reach the program. Picking files in a file dialog is one gesture, and
/// confirming them another.
class GestureCounter : public QObject {
public:
    GestureCounter() { qApp->installEventFilter(this); }

    int count = 0;

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override
    {
        const auto* widget = qobject_cast<QWidget*>(receiver);
        if (widget == nullptr)
            return false;
        if (qobject_cast<QFileDialog*>(widget->window()) != nullptr)
            count += widget->isWindow() && event->type() == QEvent::Show ? 2 : 0;
        else if (event->spontaneous() &&
                 (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::KeyPress))
            ++count;
        return false;
    }
};

class SpotJobTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 144'000;
    const std::vector<Vector3> m_talkers{{1.5, 0.1, 0}, {0.9, -1.5, 0}, {0.8, 1.4, 0}};
    const std::vector<Vector3> m_microphones{{-0.3, 0.9, 0}, {-0.3, -0.9, 0}};

    void start(User& user)
    {
        std::vector<Path> files;
        files.reserve(m_microphones.size());
        for (const Vector3& place : m_microphones)
            files.push_back(user.files.sound(recordedAt(place, m_talkers, frames)));
        user.chooseFiles(files, [](QDialog& sheet) { QTest::keyClick(&sheet, Qt::Key_Return); });
        User::click(user.button("Pick out one talker"));
        User::settle();
    }

    void placeMicrophones(User& user)
    {
        for (std::size_t index = 0; index < m_microphones.size(); ++index)
            user.drag(user.scene().sources[index].path[0].value, m_microphones[index]);
    }

    /// The share of the wanted sound's power in the track, within a millisecond and through any short filter.
    static double likeness(ConstSamples track, ConstSamples wanted)
    {
        double sum = 0;
        for (int lag = 0; lag < 96; ++lag)
            sum += square(correlation(track.subspan(lag), wanted.subspan(48)));
        return sum;
    }

    static int pixelsLike(const QImage& picture, const QColor& color)
    {
        int count = 0;
        for (int y = 0; y < picture.height(); ++y)
            for (int x = 0; x < picture.width(); ++x)
                if (const QColor seen = picture.pixelColor(x, y);
                    std::abs(seen.hue() - color.hue()) < 6 && seen.saturation() > 100 && seen.value() > 120)
                    ++count;
        return count;
    }

private slots:
    void threeTalkersAreExportedInEightGestures()
    {
        User user;
        user.window.welcome({});
        GestureCounter gestures;
        User::click(user.button("Start with My Files"));
        start(user);
        const int beforePlacing = gestures.count;
        placeMicrophones(user);
        gestures.count = beforePlacing;
        User::click(user.button("Find Sources"));
        CHECK_EVENTUALLY(user.scene().sources.size() == 5U);
        user.answer([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
        User::click(user.button("Export"));
        QVERIFY(user.waitForExport());
        QCOMPARE(gestures.count, 8);

        for (unsigned talker = 0; talker < m_talkers.size(); ++talker) {
            const auto spot = std::ranges::find_if(user.scene().sources, [&](const Source& source) {
                return (source.path[0].value - m_talkers[talker]).length() < 0.2;
            });
            QVERIFY(spot != user.scene().sources.end());
            const AudioBuffer track = readSound(user.files / ("sound1-track-" + spot->name + ".wav"));
            QCOMPARE(track.channels(), 1);
            CHECK_ABOVE(likeness(track[0], babble(frames, talker + 1)), 0.5);
        }
    }

    void findSourcesKeepsASpotThatWasMoved()
    {
        User user;
        user.press(Qt::Key_H, Qt::ControlModifier);
        start(user);
        placeMicrophones(user);
        user.drag(user.scene().sources[2].path[0].value, {0.3, 0, 0});
        user.press(Qt::Key_F, Qt::ControlModifier);
        CHECK_EVENTUALLY(user.scene().sources.size() == 6U);
        CHECK_NEAR(user.scene().sources[2].path[0].value.x, 0.3, 0.03);
    }

    void theCanvasIsLargeAndShowsLoudspeakersOnlyWhenAsked()
    {
        User user;
        const int usualHeight = user.canvas().height();
        const Displays& displays = user.window.findChild<TimePanel*>()->displays();
        user.press(Qt::Key_H, Qt::ControlModifier);
        start(user);
        QCOMPARE(user.scene().speakers.size(), 2);
        user.window.findChild<NoticeBar*>()->dismiss("advice");
        User::settle();
        QVERIFY(!displays.isVisible());
        CHECK_ABOVE(user.canvas().height(), usualHeight);
        user.canvas().zoom(0.5);
        QCOMPARE(pixelsLike(user.canvas().grab().toImage(), theme::speaker), 0);
        user.clickInList({Selection::Kind::Listener});
        CHECK_ABOVE(pixelsLike(user.canvas().grab().toImage(), theme::speaker), 20);

        user.window.document().reset({}, {}, "Another");
        QVERIFY(displays.isVisible());
        QVERIFY(displays.toggles().front()->isChecked());
    }

    void aSpotsTrackShowsWhatItPlays()
    {
        User user;
        Scene scene;
        Floats voice = noise(frames, 1);
        clear(Samples(voice).first(frames / 2));
        scene.add(user.files.point(voice, {1, 0, 0}));
        for (const Vector3& place : m_microphones)
            scene.add(Source::beamAt(place, {}));
        const SourceId spot = scene.add(spotOfAllBeams(scene, {1, 0, 0}, "Spot")).id;
        user.window.document().reset(scene, {}, "Scene");
        const Tracks& tracks = *user.window.findChild<Tracks*>();
        const auto heightAt = [&](Seconds seconds) {
            const QRect row = tracks.rowOf(spot);
            return pixelsLike(
                tracks.viewport()->grab({int(tracks.scale().x(seconds)), row.top(), 1, row.height()}).toImage(),
                theme::spot);
        };
        CHECK_EVENTUALLY(heightAt(2.5) > tracks.rowOf(spot).height() / 4);
        CHECK_BELOW(heightAt(0.5), 3);
        user.window.document().editSource({}, scene.sources.front().id, [](Source& talker) { moveClip(talker, -1.2); });
        CHECK_EVENTUALLY(heightAt(0.5) > tracks.rowOf(spot).height() / 4);
    }

    void theDemoFindsItsTalkersAndPicksOutTheFirst()
    {
        User user;
        user.useMenu({"Help", "Open the Spot"});
        QCOMPARE(user.notice("files"), QString());
        const AudioBuffer spot = rendered(user.scene(), "mono");
        const auto likenessTo = [&](const std::string& talker) {
            Warnings warnings;
            AudioBuffer dry(1, spot.frames());
            AudioReader(openRecording(Path(PERIPHON_BUILD) / "tools/demo" / talker, {}, warnings), 48'000)
                .read(0, dry.frames(), dry);
            return std::abs(correlation(spot[0], dry[0]));
        };
        CHECK_ABOVE(likenessTo("talker-1.wav"), 0.5);
        CHECK_BELOW(likenessTo("talker-2.wav") + likenessTo("talker-3.wav"), 0.1);

        User::click(user.button("Find Sources"));
        CHECK_EVENTUALLY(user.scene().sources.size() > 3U);
        QCOMPARE(user.scene().sources.size(), 5U);
        for (const Vector3& talker : m_talkers)
            QVERIFY(std::ranges::any_of(user.scene().sources, [&](const Source& source) {
                return (source.path[0].value - talker).length() < 0.2;
            }));
    }
};

PERIPHON_TEST(SpotJobTest);

} // namespace periphon::test

#include "SpotJobTest.moc"
