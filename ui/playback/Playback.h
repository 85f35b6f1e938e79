#pragma once

#include "scene/edits/Edits.h"
#include "ui/document/Document.h"
#include "ui/playback/AudioOutput.h"
#include "ui/playback/SoundSystem.h"
#include "ui/playback/Tracker.h"

#include <QThread>

namespace periphon::ui {

/// Keeps the player in step with the document and the sound device, and polls it for the window.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(Document& document);
    ~Playback() override;

    void setPlaying(bool playing);
    bool isPlaying() const { return m_playing; }
    void seek(double seconds);

    /// Of the sound that is leaving the device.
    double seconds() const { return m_seconds; }
    double duration() const;

    scene::Playhead playhead() const { return {m_seconds, m_recording}; }
    /// While it is on, moving a source writes its path.
    void setRecording(bool recording);

    /// In the scene's loop range, or else through all of it.
    void setLoop(bool loop);
    bool loops() const { return m_loop; }
    void setOriginal(bool original);
    bool playsOriginal() const { return m_original; }

    /// A noise walks through the loudspeakers, or through those that are selected. Playing ends it.
    void setTesting(bool testing);
    std::optional<int> testedSpeaker() const { return m_tested; }

    void setHeadphones(bool headphones);
    bool wantsHeadphones() const { return m_headphones; }

    /// Also when the device has too few channels for the loudspeakers.
    bool isBinaural() const { return m_binaural; }

    /// Null if there is none.
    const QAudioDevice& device() const { return m_device; }

    int deviceChannels() const { return m_device.isNull() ? 0 : m_device.preferredFormat().channelCount(); }
    QList<QAudioDevice> devices() const { return m_system.outputs(); }

    /// An empty id follows the system's default.
    void chooseDevice(const QByteArray& id);

    Tracker& tracker() { return m_tracker; }

    /// The tracker's, or else the scene's.
    space::Orientation head() const { return m_tracker.head().value_or(m_document.scene().listener.orientation); }

    /// Smoothed for the eye.
    const engine::Activity& activity() const { return m_activity; }
    /// Of what has been played since the last seek or reset.
    engine::Loudness loudness() const { return m_meter ? m_meter->reading() : engine::Loudness{}; }
    void resetLoudness();

signals:
    void stateChanged();
    void devicesChanged();
    void ticked(); ///< the time or the activity has changed

    /// Empty once the scene can be played again.
    void failureChanged(const QString& message);

private:
    void findDevice();
    void update();
    scene::Format output() const;
    void testNextSpeaker();
    bool sounds() const { return m_playing || m_tested; }
    void publish();
    void startOutput();
    void poll();
    void smoothActivity();

    Document& m_document;
    Tracker m_tracker{m_document, [this] { return m_seconds; }};
    SoundSystem m_system;
    QByteArray m_chosenDevice;
    QAudioDevice m_device;
    Connection m_connection;
    bool m_playing = false;
    bool m_loop = false;
    bool m_recording = false;
    std::optional<int> m_tested;
    bool m_original = false;
    bool m_headphones = false;
    bool m_binaural = false;
    double m_seconds = 0;
    double m_startedAt = 0;
    int m_fadingTicks = 0;
    QString m_failure;
    engine::Activity m_activity;
    std::shared_ptr<engine::Player> m_player;
    std::shared_ptr<engine::LoudnessMeter> m_meter;
    std::pair<std::vector<int>, int> m_metered; // the weights and the rate
    QThread* m_thread = new QThread;
    AudioOutput* m_output;
    QTimer m_poll;
    QTimer m_walk;
};

} // namespace periphon::ui
