#include "ui/playback/AudioOutput.h"

#include "dsp/simd/Kernels.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::ui {

using namespace dsp;
using namespace space;
using namespace engine;

Connection::Connection(QAudioDevice audioDevice, const Layout& layout, int rate, const std::map<int, int>& patched)
    : device(std::move(audioDevice))
{
    // Qt's configuration is the WAV mask shifted left by one.
    const quint32 mask = quint32(device.channelConfiguration()) >> 1;
    const int channels = std::max(layout.size(), device.preferredFormat().channelCount());
    const std::optional<Layout> speakers = Layout::fromMask(mask, channels);
    format.setSampleFormat(QAudioFormat::Float);
    format.setSampleRate(rate);
    if (speakers)
        format.setChannelConfig(device.channelConfiguration());
    else
        format.setChannelCount(channels);
    places = placeChannels(layout, speakers.value_or(Layout{}));
    for (const auto& [speaker, channel] : patched)
        if (channel < channels)
            places[speaker] = channel;
}

AudioOutput::AudioOutput()
{
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.setInterval(2);
    connect(&m_timer, &QTimer::timeout, this, &AudioOutput::push);
}

void AudioOutput::start(const std::shared_ptr<Player>& player, const Connection& connection)
{
    m_sincePlaying.start();
    if (m_sink && player == m_player && connection == m_connection)
        return;
    stop();
    if (!SoundSystem::isPresent(connection.device))
        return emit lost(connection.device);
    m_player = player;
    m_connection = connection;
    m_sink.reset(new QAudioSink(connection.device, connection.format));
    // Qt's pull mode stalls at this size. Its PulseAudio sink grants three quarters of what is asked.
    const qint32 bytes = connection.format.bytesForDuration(qint64(bufferSeconds * 4 / 3 * 1e6));
    m_sink->setBufferSize(bytes);
    m_samples.assign(bytes / sizeof(float), 0);
    m_rendered.resize(m_samples.size());
    m_limiter.emplace(connection.format.sampleRate(), connection.format.channelCount(), 1.0F);
    m_stream = m_sink->start();
    m_sinceWriting.start();
    m_timer.start();
}

void AudioOutput::stop()
{
    m_timer.stop();
    m_sink.reset();
    m_stream = nullptr;
    m_player.reset();
    m_unwritten = {};
}

void AudioOutput::push()
{
    constexpr int stalledMilliseconds = 3000;
    constexpr int idleMilliseconds = 2000;
    if (m_stream == nullptr || m_sink->state() == QAudio::StoppedState ||
        m_sinceWriting.hasExpired(stalledMilliseconds)) {
        stop();
        emit lost(m_connection.device);
        return;
    }
    if (m_player->isPlaying())
        m_sincePlaying.start();
    else if (m_sincePlaying.hasExpired(idleMilliseconds))
        return stop();

    if (m_unwritten.empty()) {
        const std::vector<int>& places = m_connection.places;
        const std::size_t channels = m_connection.format.channelCount();
        const std::size_t frames =
            std::clamp<qsizetype>(m_sink->bytesFree() / qsizetype(sizeof(float)), 0, std::ssize(m_samples)) / channels;
        const Samples rendered = Samples(m_rendered).first(frames * places.size());
        const Samples samples = Samples(m_samples).first(frames * channels);
        m_player->read(rendered);
        if (m_meter && m_player->isPlaying())
            m_meter->add(rendered);
        clear(samples);
        for (std::size_t frame = 0; frame < frames; ++frame)
            for (std::size_t channel = 0; channel < places.size(); ++channel)
                samples[frame * channels + places[channel]] += rendered[frame * places.size() + channel];
        m_limiter->process(samples);
        m_unwritten = {reinterpret_cast<const char*>(samples.data()), samples.size_bytes()};
    }
    // A dead stream has less than no room. Qt 6.4 keeps its lock for ever after writing to one.
    if (m_unwritten.empty() || m_sink->bytesFree() <= 0)
        return;
    if (const qint64 written = m_stream->write(m_unwritten.data(), std::ssize(m_unwritten)); written > 0) {
        m_unwritten = m_unwritten.subspan(written);
        m_sinceWriting.start();
    }
}

} // namespace periphon::ui
