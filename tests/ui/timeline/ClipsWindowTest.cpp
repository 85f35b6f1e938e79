#include "io/scene/SceneFile.h"
#include "ui/support/User.h"
#include "ui/timeline/Tracks.h"
#include "ui/timeline/displays/Displays.h"

#include <QLabel>
#include <QPointer>
#include <QSpinBox>

namespace periphon::test {

/// A source with several clips. The first plays its loud file from 0 to 2 s, and the second overlaps it with a quiet
/// file of its own from 1.5 to 3 s. The third is missing, and the fourth plays the loud file again from 4 to 5 s.
class ClipsWindowTest : public QObject {
    Q_OBJECT

    std::unique_ptr<User> m_user;

    Tracks& tracks() const { return *m_user->window.findChild<Tracks*>(); }
    Document& document() const { return m_user->window.document(); }
    const Source& source() const { return m_user->scene().sources.at(0); }
    const Clip& clip(int index) const { return source().clips()[index]; }

    /// `height` is the share of the first track, from its top.
    QPoint onTrack(double seconds, double height = 0.5) const
    {
        const QRect row = tracks().rowOf(source().id);
        return {int(std::lround(tracks().scale().x(seconds))), row.top() + 2 + int(height * (row.height() - 8))};
    }

    void drag(const QPoint& from, const QPoint& to) const { User::drag(*tracks().viewport(), from, to); }
    QColor colorAt(const QPoint& pixel) const { return tracks().viewport()->grab().toImage().pixelColor(pixel); }

    bool inspectorSays(const QString& text) const
    {
        return std::ranges::any_of(
            m_user->window.findChild<Inspector*>()->findChildren<QLabel*>(),
            [&](const QLabel* label) { return label->isVisible() && label->text().contains(text); });
    }

private slots:
    void init()
    {
        m_user = std::make_unique<User>();
        m_user->files.sound(added(noises(3, 96'000), noises(3, 96'000), 3), 48'000, "loud.wav");
        m_user->files.sound(added(noises(2, 66'150), noises(2, 66'150), -0.99F), 44'100, "quiet.wav");
        const Path file = m_user->files.text("cut.periphon", R"({"periphon": 2, "sources": [
            {"name": "Cut", "file": "loud.wav", "channels": [3, 1], "gain_keyframes": [{"time": 0, "gain_db": -59}],
             "clips": [{}, {"start": 1.5, "file": "quiet.wav"}, {"start": 3.25, "length": 0.5, "file": "gone.wav"},
                       {"start": 4, "offset": 1}]},
            {"name": "Other", "file": "quiet.wav", "length": 0.1, "position": [1, 0, 0]}]})");
        Warnings warnings;
        document().reset(readScene(file, warnings, MissingFiles::Keep), file, "Cut");
        QTRY_VERIFY(tracks().isVisible());
    }

    void cleanup() { m_user.reset(); }

    void eachClipIsDrawnFromItsOwnFile()
    {
        // Over the middle of the track, only the loud file's waveform reaches this high.
        const auto lightness = [&](double seconds) { return colorAt(onTrack(seconds, 0.3)).lightness(); };
        QTRY_VERIFY(lightness(0.7) > lightness(2.5) + 40 && lightness(4.5) > lightness(2.5) + 40);
        CHECK_ABOVE(lightness(2.5), lightness(3.1) + 10);
        int redPixels = 0;
        for (int x = 0; x < 8; ++x)
            if (const QColor color = colorAt(onTrack(3.5, 0.3) + QPoint(x, 0)); color.red() > color.blue() + 60)
                ++redPixels;
        CHECK_ABOVE(redPixels, 0);
        CHECK_SAYS(m_user->notice("missing"), "gone.wav");
    }

    void aDragActsOnTheClipThatIsGrabbed()
    {
        const Scene before = m_user->scene();
        drag(onTrack(1.75), onTrack(2.25)); // where two overlap, the shorter is grabbed
        CHECK_NEAR(clip(1).start, 2, 0.01);
        drag(onTrack(5), onTrack(4.5));
        CHECK_NEAR(clip(3).span().end, 4.5, 0.01);
        drag(onTrack(0, 0), onTrack(0.5, 0));
        CHECK_NEAR(clip(0).fadeIn, 0.5, 0.01);
        QVERIFY(clip(0).start == 0 && clip(0).fadeOut == 0 && clip(1).fadeIn == 0 &&
                clip(2) == before.sources[0].clips()[2]);
        QVERIFY(source().gainKeyframes == before.sources[0].gainKeyframes);

        QVERIFY(m_user->scene().sources.handle(1).isSameAs(before.sources.handle(1)));
        for (int step = 0; step < 3; ++step)
            m_user->press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(m_user->scene().sources.handle(0).isSameAs(before.sources.handle(0)));
    }

    void theInspectorShowsTheChosenClip()
    {
        QVERIFY(inspectorSays("Channels 3, 1 of loud.wav"));
        drag(onTrack(2.5), onTrack(2.5));
        auto& number = m_user->control<QSpinBox>("clip.number");
        QCOMPARE(number.text(), "2 of 4");
        m_user->type("clip.gain", "-6");
        QVERIFY(clip(1).gainDb == -6 && clip(0).gainDb == 0);
        User::click(m_user->button("Next clip"));
        QVERIFY(inspectorSays("gone.wav was not found"));
        QTest::keyClick(&number, Qt::Key_Up);
        m_user->press(Qt::Key_L, Qt::ControlModifier);
        QVERIFY(clip(3).repeat == 1 && !clip(0).repeat);
    }

    void speechIsMarkedInTheRecordingOfTheClipUnderThePointer()
    {
        auto& displays = *m_user->window.findChild<Displays*>();
        QTRY_VERIFY(displays.overview() != nullptr && !displays.isAnalyzing());
        Plot& plot = displays.plot();
        QTRY_VERIFY(std::abs(plot.secondsAt(onTrack(4).x()) - 4) < 0.01);
        const auto inLane = [&](double seconds) {
            return QPoint(onTrack(seconds).x(), plot.laneRect(Plot::Speech).center().y());
        };
        User::drag(*plot.surface(), inLane(2.25), inLane(2.75));
        User::drag(*plot.surface(), inLane(4.25), inLane(4.5));
        QCOMPARE(clip(1).speechRegions.size(), 1U);
        CHECK_NEAR(clip(1).speechRegions[0].start, 0.75, 0.01);
        QCOMPARE(source().sound()->speechRegions.size(), 1U);
        CHECK_NEAR(source().sound()->speechRegions[0].end, 1.5, 0.01);
    }

    void copiesKeepTheirClips()
    {
        m_user->canvas().setFocus();
        for (const Qt::Key key : {Qt::Key_C, Qt::Key_V, Qt::Key_D})
            m_user->press(key, Qt::ControlModifier);
        QCOMPARE(m_user->scene().sources.size(), 4U);
        for (const int copy : {2, 3})
            QVERIFY(*m_user->scene().sources[copy].track() == *source().track());
    }

    void aChangeSaysWhatItIsAndLeavesTheRestAlone()
    {
        auto& displays = *m_user->window.findChild<Displays*>();
        QTRY_VERIFY(displays.overview() != nullptr && !displays.isAnalyzing());
        const Overview* overview = displays.overview();
        const QPointer<QSpinBox> number = &m_user->control<QSpinBox>("clip.number");
        std::set<SceneChange::Aspect> aspects;
        const QObject listener;
        connect(&document(), &Document::changed, &listener, [&](const SceneChange& change) {
            QCOMPARE(change.changed.size(), 1U);
            aspects = change.changed.at(source().id);
        });
        drag(onTrack(0.5), onTrack(0.75));
        QVERIFY(aspects == std::set{SceneChange::Aspect::Clips});
        QCOMPARE(&m_user->control<QSpinBox>("clip.number"), number.data());
        QCOMPARE(displays.overview(), overview);
    }
};

PERIPHON_TEST(ClipsWindowTest);

} // namespace periphon::test

#include "ClipsWindowTest.moc"
