#pragma once

#include "support/Scratch.h"
#include "ui/canvas/Canvas.h"
#include "ui/export/ExportStatus.h"
#include "ui/inspector/Inspector.h"
#include "ui/support/FakeSoundSystem.h"
#include "ui/support/Preferences.h"
#include "ui/window/MainWindow.h"
#include "ui/window/ObjectList.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QMenuBar>
#include <QMimeData>
#include <QPointer>
#include <QProgressDialog>

namespace periphon::test {

/// Works a window of its own with mouse and key events.
class User {
public:
    /// It starts with no preferences but those that `prefer` sets, and plays to the fake sound system.
    explicit User(const std::function<void()>& prefer = [] {}) : window(afresh(prefer, sound)) { show(); }

    /// It plays to that sound system instead.
    explicit User(SoundSystem& system) : window(afresh([] {}, system)) { show(); }

    FakeSoundSystem sound;
    MainWindow window;
    Scratch files;

    const Scene& scene() { return window.document().scene(); }
    Canvas& canvas() const { return *window.findChild<Canvas*>(); }
    QString notice(const QString& subject) const { return window.findChild<NoticeBar*>()->text(subject); }

    template <typename Control>
    Control& control(const QString& name, const QWidget* within = nullptr) const
    {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QCoreApplication::processEvents();
        auto* found = (within != nullptr ? within : &window)->findChild<Control*>(name);
        if (found == nullptr)
            qFatal("There is no control %s", qPrintable(name));
        return *found;
    }

    /// Delivers the events that are due, and those that they post in turn, such as a layout's requests to its parents.
    static void settle()
    {
        constexpr int longestChain = 10;
        for (int turn = 0; turn < longestChain; ++turn) {
            QCoreApplication::processEvents();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
    }

    /// Lets that much time pass on the fake device, with the window following, and gives what the device has played.
    /// It ends early if the stream is closed.
    AudioBuffer play(Seconds seconds)
    {
        const StreamFormat format = sound.format();
        const int stepFrames = format.rate / 40;
        Floats heard;
        for (int left = int(std::lround(seconds * format.rate)); left > 0; left -= stepFrames) {
            if (sound.format() != format)
                break;
            std::ranges::copy(sound.pull(std::min(left, stepFrames)), std::back_inserter(heard));
            window.playback().poll();
        }
        return heard.empty() ? AudioBuffer() : deinterleaved(heard, format.channels);
    }

    /// A quarter of a second of what the fake device plays once the latest edit has faded in.
    AudioBuffer hear()
    {
        play(0.1);
        return play(0.25);
    }

    void focus()
    {
        window.activateWindow();
        if (!QTest::qWaitForWindowActive(&window, patienceMilliseconds))
            qFatal("The window does not get the focus");
    }

    void press(int key, Qt::KeyboardModifiers modifiers = {})
    {
        focus();
        QTest::keyClick(window.windowHandle(), Qt::Key(key), modifiers);
    }

    void drop(const Path& file, const Vector3& place = {1, 0, 0}) { drop(std::vector{file}, place); }

    void drop(const std::vector<Path>& dropped, const Vector3& place = {1, 0, 0})
    {
        QList<QUrl> urls;
        for (const Path& file : dropped)
            urls << QUrl::fromLocalFile(file.c_str());
        QMimeData data;
        data.setUrls(urls);
        const QPointF at = canvas().view().toScreen(place);
        QDragEnterEvent enter(at.toPoint(), Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release(at, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&canvas(), &enter);
        QApplication::sendEvent(&canvas(), &release);
        settle();
    }

    static void drag(QWidget& widget, const QPoint& from, const QPoint& to, Qt::KeyboardModifiers modifiers = {})
    {
        QWindow* top = widget.window()->windowHandle();
        const auto inWindow = [&](const QPoint& point) { return widget.mapTo(widget.window(), point); };
        QTest::mousePress(top, Qt::LeftButton, modifiers, inWindow(from));
        for (int step = 1; step <= 4; ++step) {
            const QPoint at = from + (to - from) * step / 4;
            QMouseEvent move(QEvent::MouseMove, at, widget.mapToGlobal(at), Qt::NoButton, Qt::LeftButton, modifiers);
            QApplication::sendEvent(&widget, &move);
        }
        QTest::mouseRelease(top, Qt::LeftButton, modifiers, inWindow(to));
    }

    void drag(const Vector3& from, const Vector3& to, Qt::KeyboardModifiers modifiers = {}) const
    {
        drag(canvas(), canvas().view().toScreen(from).toPoint(), canvas().view().toScreen(to).toPoint(), modifiers);
    }

    void clickInList(const Selection& selection, ObjectList::Column column = ObjectList::NameColumn,
                     Qt::KeyboardModifiers modifiers = {}) const
    {
        auto* list = window.findChild<ObjectList*>();
        QTest::mouseClick(list->viewport(), Qt::LeftButton, modifiers,
                          list->visualRect(list->indexFromItem(list->itemFor(selection), column)).center());
    }

    void type(const QString& name, const QString& text) const
    {
        auto& row = control<QWidget>(name, window.findChild<Inspector*>());
        QWidget* field = qobject_cast<QLineEdit*>(&row) != nullptr ? &row : row.findChild<QDoubleSpinBox*>();
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
    }

    /// With the arrow keys.
    static void choose(QComboBox& box, const QString& text)
    {
        const int wanted = box.findText(text, Qt::MatchStartsWith | Qt::MatchCaseSensitive);
        if (wanted < 0)
            qFatal("There is no choice %s", qPrintable(text));
        for (int steps = std::abs(wanted - box.currentIndex()); steps > 0; --steps)
            QTest::keyClick(&box, wanted > box.currentIndex() ? Qt::Key_Down : Qt::Key_Up);
    }

    static void click(QWidget& widget) { QTest::mouseClick(&widget, Qt::LeftButton, {}, {8, widget.height() / 2}); }

    /// The visible one that shows that text, or has it as its accessible name.
    QAbstractButton& button(const QString& text, const QWidget* within = nullptr) const
    {
        QCoreApplication::processEvents();
        for (QAbstractButton* found : (within != nullptr ? within : &window)->findChildren<QAbstractButton*>())
            if (found->isVisible() && (found->text().remove('&').startsWith(text) || found->accessibleName() == text))
                return *found;
        qFatal("There is no button %s", qPrintable(text));
    }

    /// Clicks its way down from the menu bar.
    void useMenu(const QStringList& way)
    {
        const auto entry = [](const QWidget& menu, const QString& text) {
            for (QAction* action : menu.actions())
                if (action->text().remove('&').startsWith(text))
                    return action;
            qFatal("There is no menu entry %s", qPrintable(text));
        };
        focus();
        QAction* action = entry(*window.menuBar(), way.front());
        QTest::mouseClick(window.menuBar(), Qt::LeftButton, {}, window.menuBar()->actionGeometry(action).center());
        for (const QString& text : way.mid(1)) {
            QMenu* menu = action->menu();
            action = entry(*menu, text);
            menu->setActiveAction(action);
            QTest::keyClick(menu, Qt::Key_Return);
        }
        settle();
    }

    /// In the next file dialog.
    void chooseFiles(const std::vector<Path>& chosen, const std::function<void(QDialog&)>& next = {})
    {
        answer([=, this](QDialog& dialog) {
            auto& name = control<QLineEdit>("fileNameEdit", &dialog);
            name.selectAll();
            for (const Path& file : chosen)
                QTest::keyClicks(&name, (chosen.size() > 1 ? '"' + file.string() + "\" " : file.string()).c_str());
            if (next)
                answer(next);
            QTest::keyClick(&name, Qt::Key_Return);
        });
    }

    /// Works the next dialog that opens. It passes over a progress dialog, which comes only if the machine is slow.
    void answer(const std::function<void(QDialog&)>& work)
    {
        const QPointer<QWidget> alreadyOpen = QApplication::activeModalWidget();
        auto* timer = new QTimer(&window);
        QObject::connect(timer, &QTimer::timeout, timer, [timer, work, alreadyOpen] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (dialog != nullptr && dialog != alreadyOpen && qobject_cast<QProgressDialog*>(dialog) == nullptr) {
                timer->stop();
                work(*dialog);
            }
        });
        timer->start(10);
    }

    void startExport(const std::string& name, const std::function<void(QDialog&)>& setUp)
    {
        answer([=, this](QDialog& dialog) {
            setUp(dialog);
            auto& file = control<QLineEdit>("file", &dialog);
            file.selectAll();
            QTest::keyClicks(&file, (files / name).c_str());
            QTest::keyClick(&file, Qt::Key_Return);
        });
        press(Qt::Key_E, Qt::ControlModifier);
    }

    void startExport(const std::string& name, const QString& format = "The scene", const QString& content = "The mix")
    {
        startExport(name, [=, this](QDialog& dialog) {
            choose(control<QComboBox>("content", &dialog), content);
            choose(control<QComboBox>("format", &dialog), format);
        });
    }

    AudioBuffer exported(const QString& format = "The scene")
    {
        std::filesystem::remove(files / "export.wav");
        startExport("export.wav", format);
        return waitForExport() ? readSound(files / "export.wav") : AudioBuffer();
    }

    bool waitForExport() const
    {
        return waitUntil([this] { return !window.findChild<ExportStatus*>()->isRunning(); });
    }

private:
    /// Sets the preferences before the window is made, and passes the sound system on to it.
    static SoundSystem& afresh(const std::function<void()>& prefer, SoundSystem& system)
    {
        Preferences().clear();
        prefer();
        return system;
    }

    void show()
    {
        window.resize(1400, 1000);
        window.show();
        focus();
    }
};

} // namespace periphon::test
