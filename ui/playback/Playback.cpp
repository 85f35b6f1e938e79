#include "ui/playback/Playback.h"

#include "scene/edits/GroupEdits.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

Playback::Playback(Document& document) : m_document(document), m_output(new AudioOutput)
{
    m_thread->setObjectName("engine");
    m_output->moveToThread(m_thread);
    connect(m_thread, &QThread::finished, m_output, &AudioOutput::stop); // while its sink can still be deleted later
    connect(m_thread, &QThread::finished, m_output, &QObject::deleteLater);
    m_thread->start(QThread::TimeCriticalPriority);

    connect(m_output, &AudioOutput::lost, this, [this](const QAudioDevice& device) {
        if (device != m_device) // another has taken its place meanwhile
            return;

        m_device = {};
        setPlaying(false);
        emit devicesChanged();
    });
    connect(&m_system, &SoundSystem::outputsChanged, this, &Playback::findDevice);
    connect(&document, &Document::changed, this, &Playback::update);
    connect(&document, &Document::replaced, this, [this] {
        setPlaying(false);
        seek(0);
    });
    connect(&m_walk, &QTimer::timeout, this, &Playback::testNextSpeaker);
    connect(&m_tracker, &Tracker::headTurned, this, [this] {
        publish();
        m_fadingTicks = std::max(m_fadingTicks, 1);
    });
    connect(&m_poll, &QTimer::timeout, this, &Playback::poll);
    m_poll.start(33);
    m_system.wake();
    findDevice();
}

Playback::~Playback()
{
    m_thread->quit();
    constexpr int patientMilliseconds = 10'000;
    if (m_thread->wait(
            patientMilliseconds)) // or else it hangs in the sound system, and must not keep the program alive
        delete m_thread;
}

void Playback::setPlaying(bool playing)
{
    setTesting(false);
    if (playing && !m_playing) {
        m_system.wake();
        findDevice();
    }
    m_playing = playing && !m_device.isNull() && duration() > 0;
    if (m_playing && m_player->hasEnded())
        seek(0);
    if (m_playing)
        update();
    m_startedAt = m_seconds;
    m_player->setPlaying(m_playing);
    startOutput();
    emit stateChanged();
}

void Playback::seek(double seconds)
{
    const std::optional<TimeRange>& range = m_document.scene().loop;
    m_seconds =
        m_playing && m_loop && range && seconds >= range->end ? range->start : std::clamp(seconds, 0.0, duration());
    m_startedAt = m_seconds;
    m_player->seek(std::llround(m_seconds * m_connection.format.sampleRate()));
    resetLoudness();
    emit ticked();
}

void Playback::setRecording(bool recording)
{
    m_recording = recording;
    emit stateChanged();
}

void Playback::setTesting(bool testing)
{
    if (testing == m_tested.has_value())
        return;
    if (testing) {
        setPlaying(false);
        m_system.wake();
        findDevice();
    }
    m_tested.reset();
    m_walk.stop();
    if (testing && !m_device.isNull()) {
        m_walk.start(1500);
        testNextSpeaker();
    } else {
        m_player->setPlaying(false);
        update();
    }
    seek(m_seconds);
    m_player->setPlaying(sounds());
}

void Playback::testNextSpeaker()
{
    std::vector<int> selected = idsOf(m_document.selections(), Selection::Kind::Speaker);
    const int count = m_document.scene().speakers.size();
    do
        m_tested = (m_tested.value_or(-1) + 1) % count;
    while (!selected.empty() && std::ranges::count(selected, *m_tested) == 0);
    update();
}

void Playback::resetLoudness()
{
    if (m_meter && m_meter.use_count() == 1) // it has heard nothing
        return;
    m_meter = output().channels() <= LoudnessMeter::mostChannels
                  ? std::make_shared<LoudnessMeter>(output(), m_document.scene().rate())
                  : nullptr;
    startOutput();
}

Format Playback::output() const
{
    return m_binaural ? Format::of(Format::Kind::Binaural) : Format::of(m_document.scene().speakers);
}

double Playback::duration() const
{
    return m_document.scene().seconds();
}

void Playback::setLoop(bool loop)
{
    m_loop = loop;
    update();
}

void Playback::setOriginal(bool original)
{
    m_original = original;
    update();
}

void Playback::setHeadphones(bool headphones)
{
    m_headphones = headphones;
    update();
}

void Playback::chooseDevice(const QByteArray& id)
{
    m_chosenDevice = id;
    findDevice();
}

void Playback::findDevice()
{
    m_device = m_system.defaultOutput();
    for (const QAudioDevice& device : devices())
        if (device.id() == m_chosenDevice)
            m_device = device;
    update();
    if (m_device.isNull())
        setPlaying(false);
    emit devicesChanged();
}

void Playback::update()
{
    const Scene& scene = m_document.scene();
    m_binaural = m_headphones || (!m_device.isNull() && deviceChannels() < scene.speakers.size());
    const Format output = this->output();
    if (m_tested)
        m_tested = std::min(*m_tested, scene.speakers.size() - 1);
    if (!m_player || scene.rate() != m_connection.format.sampleRate() ||
        output.channels() != std::ssize(m_connection.places)) {
        const std::string goodSofa = m_player ? m_player->goodSofa() : std::string();
        // Ending a player waits for its planner, so the old one is let go on the engine's thread.
        QMetaObject::invokeMethod(m_output, [output = m_output, old = std::move(m_player)] { output->stop(); });
        m_player = std::make_shared<Player>(scene.rate(), output.channels(), goodSofa);
        m_player->seek(std::llround(m_seconds * scene.rate()));
        m_player->setPlaying(sounds());
    }
    m_connection =
        Connection(m_device, output.layout, scene.rate(), m_binaural ? std::map<int, int>() : scene.deviceChannels);
    if (const std::pair metered(LoudnessMeter::weightsOf(output), scene.rate());
        std::exchange(m_metered, metered) != metered) {
        m_meter.reset();
        resetLoudness();
    }
    if (m_playing && m_loop && scene.loop && m_seconds >= scene.loop->end)
        seek(scene.loop->start);
    m_activity.speakers.resize(scene.speakers.size());
    publish();
    startOutput();
    emit stateChanged();
}

void Playback::publish()
{
    Scene scene = m_document.scene();
    scene.listener.orientation = head();
    m_player->publish(
        {std::move(scene), {.output = output(), .original = m_original, .testedSpeaker = m_tested}, m_loop});
}

void Playback::startOutput()
{
    if (sounds() && !m_device.isNull())
        QMetaObject::invokeMethod(m_output,
                                  [output = m_output, player = m_player, connection = m_connection, meter = m_meter] {
                                      output->setMeter(meter);
                                      output->start(player, connection);
                                  });
}

void Playback::poll()
{
    const Text failure = m_player->failure();
    if (const QString message = failure.empty() ? QString() : sentence(failure);
        std::exchange(m_failure, message) != message)
        emit failureChanged(message);

    if (m_playing) {
        const double rendered = double(m_player->position()) / m_connection.format.sampleRate();
        m_startedAt = std::min(m_startedAt, rendered);
        m_seconds = std::max(m_startedAt, rendered - AudioOutput::bufferSeconds);

        if (!m_player->isPlaying())
            setPlaying(false);
    }
    if (sounds())
        m_fadingTicks = 60;
    if (m_fadingTicks > 0) {
        --m_fadingTicks;
        smoothActivity();
        emit ticked();
    }
}

void Playback::smoothActivity()
{
    const int speakers = static_cast<int>(m_activity.speakers.size());
    const Activity latest = sounds() ? m_player->activity().read(speakers) : Activity(speakers);
    const auto follow = [](float& shown, float value) {
        shown = std::lerp(shown, value, value > shown ? 0.6F : 0.25F);
    };
    for (int speaker = 0; speaker < speakers; ++speaker)
        follow(m_activity.speakers[speaker], latest.speakers[speaker]);
    for (int sector = 0; sector < Activity::haloSectors; ++sector)
        follow(m_activity.halo[sector], latest.halo[sector]);
    for (int ear = 0; ear < earCount; ++ear)
        follow(m_activity.ears[ear], latest.ears[ear]);
    follow(m_activity.diffuse, latest.diffuse);
    m_activity.peak = latest.peak;
}

} // namespace periphon::ui
