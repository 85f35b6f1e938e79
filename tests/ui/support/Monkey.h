#pragma once

#include "base/Random.h"
#include "ui/support/User.h"
#include "ui/timeline/Ruler.h"
#include "ui/timeline/Tracks.h"

#include <QCheckBox>
#include <QClipboard>

namespace periphon::test {

/// Edits at random, with the mouse and the keys, in a scene with every kind of source.
class Monkey {
public:
    Monkey(User& user, unsigned seed, int frames) : m_user(user), m_random(seed)
    {
        QApplication::clipboard()->clear(); // of sources whose files went with an earlier test
        Scene scene = user.files.fullScene(frames);
        const SourceId west = scene.add(Source::beamAt({0, 1.1, 0}, {})).id;
        const SourceId east = scene.add(Source::beamAt({0, -1.1, 0}, {})).id;
        scene.add(Source::spotAt({1, 0.5, 0})).spot()->microphones = {west, east};
        user.window.document().reset(scene, {}, "Monkey");
    }

    int below(int count) { return m_random.below(count); }

    void act()
    {
        m_user.window.setUpdatesEnabled(++m_steps % 16 == 0); // painting takes most of the time

        if (m_user.scene().frames() == 0 || m_user.scene().sources.size() > 12 || m_user.scene().speakers.size() > 12)
            return pressOnCanvas(Qt::CTRL | Qt::Key_Z);
        const std::array acts{&Monkey::select,   &Monkey::dragOnCanvas, &Monkey::dragInTime,  &Monkey::pressKey,
                              &Monkey::pressKey, &Monkey::useInspector, &Monkey::useInspector};
        (this->*any(acts))();
    }

private:
    template <typename List>
    std::ranges::range_value_t<List> any(const List& list)
    {
        return list[below(int(list.size()))];
    }

    void pressOnCanvas(QKeyCombination key)
    {
        m_user.canvas().setFocus();
        m_user.press(key.key(), key.keyboardModifiers());
    }

    void select()
    {
        using Kind = Selection::Kind;
        Selections all{
            {Kind::Speaker, below(m_user.scene().speakers.size())}, {Kind::Listener}, {Kind::Room}, {Kind::Output}};
        for (const Source& source : m_user.scene().sources)
            all.push_back({Kind::Source, source.id});
        const Selection chosen = any(all);
        auto* list = m_user.window.findChild<ObjectList*>();
        list->scrollToItem(list->itemFor(chosen));
        m_user.clickInList(chosen, ObjectList::NameColumn, below(3) == 0 ? Qt::ControlModifier : Qt::NoModifier);
    }

    void dragOnCanvas()
    {
        const Scene& scene = m_user.scene();
        const auto anywhere = [&] {
            return scene.listener.position + Vector3::towards(10 * below(36)) * any(std::array{0.0, 0.96, 1.52, 2.0});
        };
        const Trajectory path = any(scene.sources).path;
        const Vector3 from = path.empty() ? anywhere() : any(path).value;
        if (m_user.canvas().rect().contains(m_user.canvas().view().toScreen(from).toPoint()))
            m_user.drag(from, anywhere(), below(5) == 0 ? Qt::ShiftModifier : Qt::NoModifier);
    }

    void dragInTime()
    {
        const Tracks& tracks = *m_user.window.findChild<Tracks*>();
        QWidget& panel = below(3) == 0 ? *m_user.window.findChild<Ruler*>() : *tracks.viewport();
        const auto anywhere = [&] { return QPoint(below(panel.width()), below(panel.height())); };
        QPoint from = anywhere();
        if (const Source source = any(m_user.scene().sources); source.hasRecording() && below(2) == 0)
            from.setX(int(std::clamp(tracks.scale().x(below(2) == 0 ? source.span().start : source.span().end), 0.0,
                                     panel.width() - 1.0)));
        if (below(3) == 0)
            QTest::mouseClick(&panel, Qt::LeftButton, {}, from);
        else if (below(4) == 0)
            QTest::mouseDClick(&panel, Qt::LeftButton, {}, from);
        else
            User::drag(panel, from, anywhere());
    }

    void pressKey()
    {
        pressOnCanvas(any(std::vector<QKeyCombination>{Qt::Key_Delete,
                                                       Qt::Key_M,
                                                       Qt::Key_S,
                                                       Qt::Key_C,
                                                       Qt::Key_D,
                                                       Qt::Key_K,
                                                       Qt::Key_G,
                                                       Qt::SHIFT | Qt::Key_K,
                                                       Qt::Key_A,
                                                       Qt::Key_B,
                                                       Qt::Key_R,
                                                       Qt::Key_O,
                                                       Qt::Key_F,
                                                       Qt::Key_X,
                                                       Qt::SHIFT | Qt::Key_F,
                                                       Qt::Key_Home,
                                                       Qt::Key_Left,
                                                       Qt::Key_PageUp,
                                                       Qt::CTRL | Qt::Key_Right,
                                                       Qt::CTRL | Qt::Key_C,
                                                       Qt::CTRL | Qt::Key_V,
                                                       Qt::CTRL | Qt::Key_D,
                                                       Qt::CTRL | Qt::Key_L,
                                                       Qt::CTRL | Qt::Key_G,
                                                       Qt::CTRL | Qt::Key_P,
                                                       Qt::CTRL | Qt::Key_Z,
                                                       Qt::CTRL | Qt::Key_Y,
                                                       Qt::CTRL | Qt::SHIFT | Qt::Key_L}));
    }

    void useInspector()
    {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QList<QWidget*> controls = m_user.window.findChild<Inspector*>()->findChildren<QWidget*>();
        controls.removeIf([](const QWidget* control) {
            for (const QObject* owner = control; owner != nullptr; owner = owner->parent())
                if (owner->objectName() == "tracker") // it would open a port
                    return true;
            return !(control->inherits("QDoubleSpinBox") || control->inherits("QComboBox") ||
                     control->inherits("QCheckBox"));
        });
        if (controls.empty())
            return;
        QWidget* control = any(controls);
        if (const auto* number = qobject_cast<QDoubleSpinBox*>(control)) {
            const double value = std::lerp(number->minimum(), number->maximum(), below(9) / 8.0);
            QTest::keyClick(control, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(control, QString::number(value, 'f', number->decimals()) + '\r');
        } else {
            QTest::keyClick(control, control->inherits("QCheckBox") ? Qt::Key_Return
                                                                    : any(std::array{Qt::Key_Up, Qt::Key_Down}));
        }
    }

    User& m_user;
    Random m_random;
    int m_steps = 0;
};

} // namespace periphon::test
