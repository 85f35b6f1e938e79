#pragma once

#include <QAudioSink>
#include <QElapsedTimer>
#include <QMediaDevices>
#include <QSet>
#include <QTimer>

namespace periphon::ui {

/// Qt 6.4's PulseAudio sink runs the event loop while it is destroyed, which must not happen in the middle of our work.
struct SinkCloser {
    void operator()(QAudioSink* sink) const
    {
        sink->stop();
        sink->deleteLater();
    }
};
using Sink = std::unique_ptr<QAudioSink, SinkCloser>;

/// The output devices, through a sound server that may start late or go away.
///
/// Qt 6.4 tries PulseAudio once when it is first asked, and once more three seconds after losing it, and then never
/// again. So Qt is not asked until a server answers, and is prodded if its second try has failed. Nor does it say when
/// a device comes or goes, so its list is polled.
class SoundSystem : public QObject {
    Q_OBJECT

public:
    /// Asks the server. Qt 6.4 waits for ever when it opens a device that has just gone.
    static bool isPresent(const QAudioDevice& device);

    /// Looks for the server again. With none, there are no devices.
    void wake();

    QList<QAudioDevice> outputs() const { return m_answers ? QMediaDevices::audioOutputs() : QList<QAudioDevice>(); }
    QAudioDevice defaultOutput() const { return m_answers ? QMediaDevices::defaultAudioOutput() : QAudioDevice(); }

signals:
    void outputsChanged();

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    bool canOpenSink() const;
    void lookForChanges();

    bool m_answers = false;
    QTimer m_poll;
    QList<QAudioDevice> m_known;     // the default, and then all
    QSet<QObject*> m_failedBackends; // they last as long as the program
    QElapsedTimer m_sinceFailure;
};

} // namespace periphon::ui
