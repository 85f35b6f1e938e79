#include "devices/SinkWriter.h"

#include "devices/PulseServer.h"

#include <algorithm>

namespace periphon::devices {

using namespace dsp;
using namespace engine;

namespace {

/// The sink is topped up many times in the length of its buffer, so that a late turn leaves no gap.
constexpr int pushMilliseconds = 2;

/// A sink that takes nothing for this long counts as lost. Qt does not always report that.
constexpr int stalledMilliseconds = 3000;

/// Qt's PulseAudio sink grants this share of the buffer that is asked for.
constexpr double grantedShare = 0.75;

} // namespace

SinkWriter::SinkWriter(QAudioDevice device, const QAudioFormat& format, std::shared_ptr<StreamSource> source)
    : m_device(std::move(device)), m_format(format), m_source(std::move(source))
{
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &SinkWriter::push);
}

void SinkWriter::start()
{
    if (m_device.isNull() || !pulseServerHasSink(m_device.id()))
        return fail();
    m_sink.reset(new QAudioSink(m_device, m_format));
    const qint32 bytes = m_format.bytesForDuration(qRound64(bufferSeconds / grantedShare * 1e6));
    m_sink->setBufferSize(bytes);
    m_samples.assign(bytes / sizeof(float), 0);
    m_stream = m_sink->start(); // in push mode, because Qt's pull mode stalls with a buffer this small
    m_sinceWriting.start();
    m_timer.start(pushMilliseconds);
}

void SinkWriter::stop()
{
    m_timer.stop();
    m_sink.reset();
    m_stream = nullptr;
    m_source.reset();
}

void SinkWriter::fail()
{
    stop();
    emit lost();
}

void SinkWriter::push()
{
    if (m_stream == nullptr || m_sink->state() == QAudio::StoppedState ||
        m_sinceWriting.hasExpired(stalledMilliseconds))
        return fail();

    if (m_unwritten.empty()) {
        const qsizetype room =
            std::clamp<qsizetype>(m_sink->bytesFree() / qsizetype(sizeof(float)), 0, std::ssize(m_samples));
        const Samples samples = Samples(m_samples).first(room - room % m_format.channelCount());
        m_source->read(samples);
        m_unwritten = {reinterpret_cast<const char*>(samples.data()), samples.size_bytes()};
    }
    // A dead stream reports a negative amount of room. Qt 6.4 keeps its lock for ever after writing to one.
    if (m_unwritten.empty() || m_sink->bytesFree() <= 0)
        return;
    if (const qint64 written = m_stream->write(m_unwritten.data(), std::ssize(m_unwritten)); written > 0) {
        m_unwritten = m_unwritten.subspan(written);
        m_sinceWriting.start();
    }
}

} // namespace periphon::devices
