#pragma once

#include "dsp/gain/Limiter.h"
#include "engine/live/Player.h"
#include "engine/offline/Loudness.h"
#include "ui/playback/SoundSystem.h"

#include <QElapsedTimer>
#include <QTimer>

namespace periphon::ui {

/// A stream with all of a device's channels, so that the sound server has none to fill by an upmix of its own.
struct Connection {
    Connection() = default;
    Connection(QAudioDevice device, const space::Layout& layout, int rate, const std::map<int, int>& patched);

    QAudioDevice device;
    QAudioFormat format;
    std::vector<int> places; ///< the stream's channel for each of the layout's

    bool operator==(const Connection&) const = default;
};

/// Pushes a player's sound to a device, through a limiter that holds it to full scale. It lives on the engine's thread,
/// and must be called there.
class AudioOutput : public QObject {
    Q_OBJECT

public:
    /// About how much sound waits in the sink. Less of it leaves gaps on a busy machine.
    static constexpr double bufferSeconds = 0.048;

    AudioOutput();

    /// Does nothing if just this is running. It stops by itself once the player has been silent for a while.
    void start(const std::shared_ptr<engine::Player>& player, const Connection& connection);
    void stop();
    /// It hears the mix before the limiter does. It may be null.
    void setMeter(const std::shared_ptr<engine::LoudnessMeter>& meter) { m_meter = meter; }

signals:
    void lost(const QAudioDevice& device);

private:
    void push();

    std::shared_ptr<engine::Player> m_player;
    Connection m_connection;
    std::shared_ptr<engine::LoudnessMeter> m_meter;
    std::optional<dsp::Limiter> m_limiter;
    Sink m_sink;
    QIODevice* m_stream = nullptr;
    QTimer m_timer{this};
    QElapsedTimer m_sincePlaying;
    QElapsedTimer m_sinceWriting;
    dsp::Floats m_rendered;
    dsp::Floats m_samples;
    std::span<const char> m_unwritten;
};

} // namespace periphon::ui
