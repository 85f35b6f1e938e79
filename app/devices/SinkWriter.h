#pragma once

#include "engine/live/SoundSystem.h"

#include <QAudioDevice>
#include <QAudioSink>
#include <QElapsedTimer>
#include <QTimer>

#include <memory>
#include <span>

namespace periphon::devices {

/// Qt 6.4's PulseAudio sink runs the event loop while it is destroyed, which must not happen in the middle of our work.
struct SinkCloser {
    void operator()(QAudioSink* sink) const
    {
        sink->stop();
        sink->deleteLater();
    }
};
using Sink = std::unique_ptr<QAudioSink, SinkCloser>;

/// Keeps a Qt audio sink full with a source's sound. It lives on the audio thread, and must be called there.
class SinkWriter : public QObject {
    Q_OBJECT

public:
    /// About how much sound waits in the sink. Less of it leaves gaps on a busy machine.
    static constexpr base::Seconds bufferSeconds = 0.048;

    SinkWriter(QAudioDevice device, const QAudioFormat& format, std::shared_ptr<engine::StreamSource> source);

    void start();

    /// It cannot be started again.
    void stop();

signals:
    /// The device could not be opened, or has failed. The writer has stopped.
    void lost();

private:
    void push();
    void fail();

    QAudioDevice m_device;
    QAudioFormat m_format;
    std::shared_ptr<engine::StreamSource> m_source;
    Sink m_sink;
    QIODevice* m_stream = nullptr;
    QTimer m_timer{this};
    QElapsedTimer m_sinceWriting;
    dsp::Floats m_samples;
    std::span<const char> m_unwritten; // the part of m_samples that the sink has not taken yet
};

} // namespace periphon::devices
