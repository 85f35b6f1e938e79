#pragma once

#include "engine/live/Monitor.h"
#include "scene/edits/Edits.h"
#include "ui/document/Document.h"
#include "ui/playback/Tracker.h"

#include <QThreadPool>
#include <QTimer>

namespace periphon::ui {

/// Keeps the player in step with the document and the sound device, and polls it for the window.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback(Document& document, engine::SoundSystem& soundSystem);
    ~Playback() override;

    void setPlaying(bool playing);
    bool isPlaying() const { return m_playing; }
    void seek(base::Seconds seconds);

    /// The scene's time of the sound that is leaving the device.
    base::Seconds seconds() const { return m_seconds; }
    base::Seconds duration() const;

    /// How much sound devices have taken since the program started. It stands still while no stream is open.
    base::Seconds deviceClock() const { return m_deviceClock; }

    /// Reads the playhead, the levels and any failure from the player. A timer calls this for each frame of the
    /// display.
    void poll();

    scene::Playhead playhead() const { return {m_seconds, m_recording}; }
    /// While it is on, moving a source writes its path.
    void setRecording(bool recording);

    /// It loops in the scene's loop range, or through the whole scene if there is none.
    void setLoop(bool loop);
    bool loops() const { return m_loop; }
    void setOriginal(bool original);
    bool playsOriginal() const { return m_original; }

    /// A noise walks through the loudspeakers, or through those that are selected. Playing ends it.
    void setTesting(bool testing);
    std::optional<int> testedSpeaker() const { return m_testedSpeaker; }

    void setHeadphones(bool headphones);
    /// Until another scene is opened, or the user chooses.
    void useHeadphonesForScene();
    bool wantsHeadphones() const { return m_headphones || m_headphonesForScene; }

    /// True if headphones were chosen, and also if the device has too few channels for the loudspeakers.
    bool isBinaural() const { return m_binaural; }

    const std::optional<engine::SoundDevice>& device() const { return m_device; }
    int deviceChannels() const { return m_device ? m_device->channels : 0; }
    std::vector<engine::SoundDevice> devices() const { return m_system.devices(); }

    /// An empty id follows the system's default.
    void chooseDevice(const std::string& id);

    Tracker& tracker() { return m_tracker; }

    /// The orientation that the head tracker reports, or without one that of the scene's listener.
    space::Orientation head() const { return m_tracker.head().value_or(m_document.scene().listener.orientation); }

    /// The levels, smoothed for display.
    const engine::Activity& activity() const { return m_activity; }
    /// The loudness of what has been played since the last seek or reset.
    engine::Loudness loudness() const { return m_meter ? m_meter->reading() : engine::Loudness{}; }
    void resetLoudness();

signals:
    void stateChanged();
    void devicesChanged();
    void ticked(); ///< the time or the activity has changed

    /// The message is empty once the scene can be played again.
    void failureChanged(const QString& message);

private:
    void findDevice();
    void update();
    scene::Format output() const;
    void testNextSpeaker();
    bool isSounding() const { return m_playing || m_testedSpeaker; }
    void publish();
    void replacePlayer();
    void openStream();
    void closeStream();
    void loseDevice(const std::string& id);
    void followPlayhead();
    void smoothActivity();

    Document& m_document;
    Tracker m_tracker{m_document, [this] { return m_seconds; }};

    // What the user has chosen.
    std::string m_chosenDevice;
    bool m_playing = false;
    bool m_loop = false;
    bool m_recording = false;
    bool m_original = false;
    bool m_headphones = false;
    bool m_headphonesForScene = false;
    std::optional<int> m_testedSpeaker;

    // The way from the player to the device.
    engine::SoundSystem& m_system;
    std::optional<engine::SoundDevice> m_device;
    bool m_binaural = false;
    QThreadPool m_playerDisposal;
    std::shared_ptr<engine::Player> m_player;
    std::optional<int> m_blockFrames; // of the player
    engine::DeviceRouting m_routing;
    std::shared_ptr<engine::Monitor> m_monitor; // null while no stream is open
    std::unique_ptr<engine::OutputStream> m_stream;

    // Moments on the device's clock.
    base::Seconds m_deviceClock = 0;
    base::Seconds m_lastSoundedAt = 0;
    base::Seconds m_speakerTestedAt = 0;

    // What the window shows.
    base::Seconds m_seconds = 0;
    base::Seconds m_startSeconds = 0; // where in the scene playing began; the playhead waits here for the device
    QString m_failure;
    engine::Activity m_activity;
    int m_ticksLeft = 0;
    std::shared_ptr<engine::LoudnessMeter> m_meter;
    bool m_meterIsUnused = false;
    std::pair<std::vector<int>, int> m_meterWeightsAndRate;
    QTimer m_poll;
};

} // namespace periphon::ui
