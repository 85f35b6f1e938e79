#include "ui/playback/Playback.h"

#include "scene/edits/GroupEdits.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

namespace {

/// The display follows the sound about 30 times a second.
constexpr int pollMilliseconds = 33;

/// The levels are shown for two seconds after the sound has stopped, while they fall to nothing.
constexpr int fallingTicks = 2000 / pollMilliseconds;

/// At each tick a displayed level goes this share of the way to the true one. It rises faster than it falls.
constexpr float attackShare = 0.6F;
constexpr float releaseShare = 0.25F;

/// The stream stays open through a pause this long, so that playing on needs no new one. Then the device is released.
constexpr Seconds idleStreamSeconds = 2;

/// How long the test noise stays on each loudspeaker.
constexpr Seconds speakerTestSeconds = 1.5;

} // namespace

Playback::Playback(Document& document, SoundSystem& soundSystem) : m_document(document), m_system(soundSystem)
{
    m_system.watchDevices([this] { findDevice(); });
    connect(&document, &Document::changed, this, &Playback::update);
    connect(&document, &Document::replaced, this, [this] {
        setPlaying(false);
        if (m_headphonesForScene)
            setHeadphones(m_headphones);
        seek(0);
    });
    connect(&m_tracker, &Tracker::headTurned, this, [this] {
        publish();
        m_ticksLeft = std::max(m_ticksLeft, 1);
    });
    connect(&m_poll, &QTimer::timeout, this, &Playback::poll);
    m_poll.start(pollMilliseconds);
    m_system.reconnect();
    findDevice();
}

Playback::~Playback()
{
    m_system.watchDevices({});
}

void Playback::setPlaying(bool playing)
{
    setTesting(false);
    if (playing && !m_playing) {
        m_system.reconnect();
        findDevice();
    }
    m_playing = playing && m_device && duration() > 0;
    if (m_playing && m_player->hasEnded())
        seek(0);
    if (m_playing)
        update();
    m_startSeconds = m_seconds;
    m_player->setPlaying(m_playing);
    openStream();
    emit stateChanged();
}

void Playback::seek(Seconds seconds)
{
    const std::optional<TimeRange>& range = m_document.scene().loop;
    m_seconds =
        m_playing && m_loop && range && seconds >= range->end ? range->start : std::clamp(seconds, 0.0, duration());
    m_startSeconds = m_seconds;
    m_player->seek(std::llround(m_seconds * m_routing.format.rate));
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
    if (testing == m_testedSpeaker.has_value())
        return;
    if (testing) {
        setPlaying(false);
        m_system.reconnect();
        findDevice();
    }
    m_testedSpeaker.reset();
    if (testing && m_device) {
        testNextSpeaker();
    } else {
        m_player->setPlaying(false);
        update();
    }
    seek(m_seconds);
    m_player->setPlaying(isSounding());
}

void Playback::testNextSpeaker()
{
    std::vector<int> selected = idsOf(m_document.selections(), Selection::Kind::Speaker);
    const int count = m_document.scene().speakers.size();
    do
        m_testedSpeaker = (m_testedSpeaker.value_or(-1) + 1) % count;
    while (!selected.empty() && std::ranges::count(selected, *m_testedSpeaker) == 0);
    m_speakerTestedAt = m_deviceClock;
    update();
}

void Playback::resetLoudness()
{
    if (m_meter && m_meterIsUnused)
        return;
    m_meterIsUnused = true;
    m_meter = output().channels() <= LoudnessMeter::mostChannels
                  ? std::make_shared<LoudnessMeter>(output(), m_document.scene().rate())
                  : nullptr;
    openStream();
}

Format Playback::output() const
{
    return m_binaural ? Format::of(Format::Kind::Binaural) : Format::of(m_document.scene().speakers);
}

Seconds Playback::duration() const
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
    m_headphonesForScene = false;
    update();
}

void Playback::useHeadphonesForScene()
{
    m_headphonesForScene = true;
    update();
}

void Playback::chooseDevice(const std::string& id)
{
    m_chosenDevice = id;
    findDevice();
}

void Playback::findDevice()
{
    m_device = m_system.defaultDevice();
    for (const SoundDevice& device : devices())
        if (device.id == m_chosenDevice)
            m_device = device;
    update();
    if (!m_device)
        setPlaying(false);
    emit devicesChanged();
}

void Playback::update()
{
    const Scene& scene = m_document.scene();
    m_binaural = wantsHeadphones() || (m_device && deviceChannels() < scene.speakers.size());
    const Format output = this->output();
    if (m_testedSpeaker)
        m_testedSpeaker = std::min(*m_testedSpeaker, scene.speakers.size() - 1);
    const std::optional<int> blockFrames = m_device ? m_device->blockFrames : m_blockFrames;
    if (std::exchange(m_blockFrames, blockFrames) != blockFrames || !m_player ||
        scene.rate() != m_routing.format.rate || output.channels() != std::ssize(m_routing.streamChannels))
        replacePlayer();
    m_routing = DeviceRouting(m_device.value_or(SoundDevice{}), output.layout, scene.rate(),
                              m_binaural ? std::map<int, int>() : scene.deviceChannels);
    if (const std::pair metered(LoudnessMeter::weightsOf(output), scene.rate());
        std::exchange(m_meterWeightsAndRate, metered) != metered) {
        m_meter.reset();
        resetLoudness();
    }
    if (m_playing && m_loop && scene.loop && m_seconds >= scene.loop->end)
        seek(scene.loop->start);
    m_activity.speakers.resize(scene.speakers.size());
    publish();
    openStream();
    emit stateChanged();
}

void Playback::publish()
{
    Scene scene = m_document.scene();
    scene.listener.orientation = head();
    m_player->publish(
        {std::move(scene), {.output = output(), .original = m_original, .testedSpeaker = m_testedSpeaker}, m_loop});
}

/// A player has one rate, one number of channels and one size of block, so a change of any needs a new one.
void Playback::replacePlayer()
{
    const int rate = m_document.scene().rate();
    const std::string goodSofa = m_player ? m_player->goodSofa() : std::string();
    closeStream();
    if (m_player) // Ending a player waits for its planner, which the interface must not do.
        m_playerDisposal.start([old = std::move(m_player)] {});
    m_player = std::make_shared<Player>(rate, output().channels(), goodSofa, m_blockFrames);
    m_player->seek(std::llround(m_seconds * rate));
    m_player->setPlaying(isSounding());
}

/// While there is something to hear, this makes sure of a stream with the present routing and loudness meter.
void Playback::openStream()
{
    if (!isSounding() || !m_device)
        return;
    if (m_monitor && m_monitor->routing() != m_routing)
        closeStream();
    if (!m_monitor)
        m_monitor = std::make_shared<Monitor>(m_player, m_routing);
    m_lastSoundedAt = m_deviceClock;
    m_monitor->setMeter(m_meter);
    m_meterIsUnused = false;
    if (!m_stream)
        m_stream = m_system.open(m_routing.device, m_routing.format, m_monitor,
                                 [this, id = m_routing.device.id] { loseDevice(id); });
}

void Playback::closeStream()
{
    m_stream.reset();
    m_monitor.reset();
}

void Playback::loseDevice(const std::string& id)
{
    const bool isCurrent = m_device && m_device->id == id; // another may have been chosen during a pause
    closeStream();
    if (!isCurrent)
        return;
    m_device.reset();
    setPlaying(false);
    emit devicesChanged();
}

void Playback::poll()
{
    const Text failure = m_player->failure();
    if (const QString message = failure.empty() ? QString() : sentence(failure);
        std::exchange(m_failure, message) != message)
        emit failureChanged(message);

    if (m_monitor)
        m_deviceClock += m_monitor->takeElapsed();
    if (m_playing)
        followPlayhead();
    if (m_testedSpeaker && m_deviceClock >= m_speakerTestedAt + speakerTestSeconds)
        testNextSpeaker();
    if (isSounding()) {
        m_lastSoundedAt = m_deviceClock;
        m_ticksLeft = fallingTicks;
    } else if (m_deviceClock >= m_lastSoundedAt + idleStreamSeconds) {
        closeStream();
    }
    if (m_ticksLeft > 0) {
        --m_ticksLeft;
        smoothActivity();
        emit ticked();
    }
}

void Playback::followPlayhead()
{
    const Seconds rendered = double(m_player->position()) / m_routing.format.rate;
    m_startSeconds = std::min(m_startSeconds, rendered); // a loop goes back to before the start
    m_seconds = std::max(m_startSeconds, rendered - (m_stream ? m_stream->latency() : 0));
    if (!m_player->isPlaying())
        setPlaying(false);
}

void Playback::smoothActivity()
{
    const int speakers = static_cast<int>(m_activity.speakers.size());
    const Activity latest = isSounding() ? m_player->activity().read(speakers) : Activity(speakers);
    const auto follow = [](float& shown, float value) {
        shown = std::lerp(shown, value, value > shown ? attackShare : releaseShare);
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
