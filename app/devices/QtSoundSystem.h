#pragma once

#include "engine/live/SoundSystem.h"

#include <QAudioDevice>
#include <QElapsedTimer>
#include <QSet>
#include <QThread>
#include <QTimer>

namespace periphon::devices {

/// The devices of Qt Multimedia, through a sound server that may start late or go away.
///
/// Qt 6.4 tries PulseAudio once when it is first asked, and once more three seconds after losing it, and then never
/// again. So Qt is not asked until a server answers, and is told to connect again if its second try has failed. Qt does
/// not say when a device comes or goes either, so its list is polled.
class QtSoundSystem : public QObject, public engine::SoundSystem {
public:
    QtSoundSystem();
    ~QtSoundSystem() override;

    void reconnect() override;
    std::vector<engine::SoundDevice> devices() const override;
    std::optional<engine::SoundDevice> defaultDevice() const override;
    void watchDevices(Notice changed) override { m_changed = std::move(changed); }
    std::unique_ptr<engine::OutputStream> open(const engine::SoundDevice& device, const engine::StreamFormat& format,
                                               std::shared_ptr<engine::StreamSource> source, Notice lost) override;

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    QList<QAudioDevice> outputs() const;
    QAudioDevice defaultOutput() const;
    bool canOpenSink() const;
    void lookForChanges();

    bool m_serverAnswers = false;
    Notice m_changed;
    QTimer m_poll;
    QAudioDevice m_knownDefault;
    QList<QAudioDevice> m_knownOutputs;
    QSet<QObject*> m_failedBackends; // Qt keeps its backends as long as the program runs
    QElapsedTimer m_sinceFailure;
    QThread* m_audioThread = new QThread; // all streams share it
};

} // namespace periphon::devices
