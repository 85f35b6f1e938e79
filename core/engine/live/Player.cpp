#include "engine/live/Player.h"

#include "dsp/simd/Kernels.h"
#include "engine/render/Overflow.h"
#include "io/scene/SceneMedia.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

namespace {

/// This is long enough for the averages to settle, and for a room to be heard.
constexpr Seconds preRollSeconds = 0.4;
/// A machine that is too slow for the scene would never catch up with the playback, so a pre-roll gives up after this
/// many times its length.
constexpr int longestPreRolls = 8;
/// The engine renders at most this many hops more, to line a new playthrough up with the old. The device's buffer has
/// to cover them.
constexpr int mostCatchUpHops = 3;
/// The reader wakes about once a hop, which is often against the 0.7 s that the feeds hold.
constexpr std::chrono::milliseconds readerPause{20};

void renderHop(Renderer& renderer, const Plan& plan)
{
    for (int block = 0; block < plan.target.sizes().blocksPerHop(); ++block)
        renderer.render(plan);
}

std::pair<FrameCount, FrameCount> loopOf(const Player::Request& request)
{
    const Scene& scene = request.scene;
    if (!request.loop || !scene.loop)
        return {0, request.loop ? scene.frames() : 0};
    return {std::llround(scene.loop->start * scene.rate()), std::llround(scene.loop->end * scene.rate())};
}

} // namespace

Player::Player(int rate, int channels, std::string goodSofa, std::optional<int> blockFrames)
    : m_framing(Framing::forRate(rate)), m_out(channels, std::min(blockFrames.value_or(m_framing.hop), m_framing.hop)),
      m_block{0, m_out.frames(), m_framing.hop}, m_goodSofa(std::move(goodSofa)),
      m_planner([this](const std::stop_token& stop) { planUntilStopped(stop); }),
      m_reader([this](const std::stop_token& stop) {
          for (; !stop.stop_requested(); std::this_thread::sleep_for(readerPause))
              fillFeeds();
      })
{
}

Player::~Player() = default;

void Player::publish(Request request)
{
    request.options.live = true;
    request.options.blockFrames = m_out.frames();
    auto shared = std::make_shared<const Request>(std::move(request));
    const std::scoped_lock lock(m_mutex);
    m_request = std::move(shared);
    m_pending = true;
    m_changed.notify_all();
}

void Player::seek(FrameCount frame)
{
    const std::scoped_lock lock(m_mutex);
    m_seekFrame = frame;
    ++m_seekSerial;
    m_position = frame;
    m_ended = false;
    m_pending = m_request != nullptr;
    m_changed.notify_all();
}

Text Player::failure() const
{
    const std::scoped_lock lock(m_mutex);
    if (const FrameCount frame = m_posted.empty() ? -1 : m_posted.back()->playthrough->overflowFrame.load(); frame >= 0)
        return overflowAt(double(frame) / m_framing.rate);
    return m_failure.empty() ? m_readingFailure : m_failure;
}

std::string Player::goodSofa() const
{
    const std::scoped_lock lock(m_mutex);
    return m_goodSofa;
}

void Player::waitUntilReady()
{
    {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return !m_pending && !m_planning; });
    }
    fillFeeds();
}

void Player::planUntilStopped(const std::stop_token& stop)
{
    std::unique_lock lock(m_mutex);
    while (m_changed.wait(lock, stop, [this] { return m_pending; }) && !stop.stop_requested()) {
        const std::shared_ptr<const Request> request = m_request;
        const FrameCount seekFrame = m_seekFrame;
        const int seekSerial = m_seekSerial;
        m_pending = false;
        m_planning = true;
        lock.unlock();
        const Text failure = tryToPost(*request, seekSerial, seekFrame);
        if (!failure.empty())
            postWhatWorks(*request, seekSerial, seekFrame);
        lock.lock();
        m_failure = failure;
        m_planning = false;
        m_changed.notify_all();
    }
}

/// All else can still be heard: without a recording that is lost, with the last good head, or without a room whose
/// response cannot be read.
void Player::postWhatWorks(Request request, int seekSerial, FrameCount seekFrame)
{
    const auto works = [&](const SettingValues& changes) {
        Request rest = request;
        rest.scene.impose(changes);
        return tryToPost(rest, seekSerial, seekFrame).empty();
    };
    Warnings unheard;
    request.scene.statedRate = m_framing.rate;
    if (refreshRecordings(request.scene, unheard) && works({}))
        return;
    const SettingValues::value_type head{"binaural.sofa", goodSofa()};
    const SettingValues::value_type noRoom{"room.enabled", false};
    if (!works({head}) && !works({noRoom}))
        works({head, noRoom});
}

Text Player::tryToPost(const Request& request, int seekSerial, FrameCount seekFrame)
{
    try {
        post(prepare(request, seekSerial, seekFrame));
        const std::scoped_lock lock(m_mutex);
        if (m_latest.plan->target.isBinaural())
            m_goodSofa = request.scene.resolved().sofa;
        return {};
    } catch (const Error& error) {
        return error.text();
    } catch (const std::exception& error) {
        return Text::verbatim(error.what());
    }
}

Player::Message Player::prepare(const Request& request, int seekSerial, FrameCount seekFrame)
{
    const Target target(request.scene, request.options, m_cache);
    if (target.framing != m_framing || target.outputChannels() != m_out.channels())
        throw std::logic_error("The scene does not fit the player");
    const auto [loopStart, loopEnd] = loopOf(request);
    const std::shared_ptr<Playthrough> running = m_latest.seekSerial == seekSerial ? m_latest.playthrough : nullptr;
    Message message{running, nullptr, m_latest.serial + 1, seekSerial};
    if (running && running->time.loopStart == loopStart && running->time.loopEnd == loopEnd &&
        target.sameShape(m_latest.plan->target) && running->overflowFrame < 0) {
        message.plan = running->compiler.compile(request.scene, target, m_cache);
        message.plan->fillFeeds(running->renderer.hop());
        return message;
    }

    // A new playthrough that follows a running one counts hops as that does, so the engine can line the two up.
    const auto due = [&] { return running ? running->renderer.nextHop() : m_framing.hopAt(seekFrame); };
    const HopIndex start = due();
    const FrameCount now = m_framing.firstFrameOf(start);
    const TimeMap time{running ? now - running->time.sceneFrame(now) : 0, loopEnd, loopStart};
    const int preRollHops = m_framing.hopsIn(preRollSeconds);
    message.playthrough = std::make_shared<Playthrough>(
        target, time, start - std::min<HopCount>(time.sceneFrame(now) / m_framing.hop, preRollHops));
    Playthrough& playthrough = *message.playthrough;
    message.plan = playthrough.firstPlan = playthrough.compiler.compile(request.scene, target, m_cache);
    message.plan->fillFeeds(playthrough.renderer.hop());
    for (int count = 0; count < longestPreRolls * preRollHops; ++count) {
        if (playthrough.renderer.hop() >= due())
            break;
        renderHop(playthrough.renderer, *message.plan);
        message.plan->fillFeeds(playthrough.renderer.hop());
    }
    return message;
}

void Player::post(Message message)
{
    m_latest = message;
    std::vector<std::unique_ptr<const Message>> retired; // freed after the lock is released
    const std::scoped_lock lock(m_mutex);
    const Message* unread =
        m_mailbox.exchange(m_posted.emplace_back(std::make_unique<Message>(std::move(message))).get());
    for (std::unique_ptr<const Message>& posted : m_posted)
        if (posted.get() == unread || posted->serial < m_oldestInUse)
            retired.push_back(std::move(posted));
    std::erase(m_posted, nullptr);
}

void Player::fillFeeds()
{
    std::vector<Message> inUse;
    {
        const std::scoped_lock lock(m_mutex);
        for (const std::unique_ptr<const Message>& posted : m_posted)
            if (posted->serial >= m_oldestInUse)
                inUse.push_back(*posted);
    }
    for (const Message& message : inUse)
        message.plan->fillFeeds(message.playthrough->renderer.hop());
    if (inUse.empty())
        return;
    Text failure;
    for (const std::shared_ptr<Feed>& feed : inUse.back().plan->feeds)
        if (failure.empty())
            failure = feed->failure();
    const std::scoped_lock lock(m_mutex);
    m_readingFailure = failure;
}

void Player::read(Samples interleaved)
{
    m_adapter.read(interleaved, [this]() -> const AudioBuffer& { return nextBlock(); });
}

const AudioBuffer& Player::nextBlock()
{
    m_out.clear();
    if (m_block.isFirst())
        startHop();
    if (!m_rendersHop)
        return m_out;

    const Playthrough& playthrough = *m_current->playthrough;
    const FrameCount frame = playthrough.time.sceneFrame(playthrough.renderer.frame());
    if (m_fadingOut != nullptr)
        mixIn(*m_fadingOut, 1, 0);
    mixIn(*m_current, m_gainBefore, m_sounding ? 1 : 0);
    if (m_block.isLast()) {
        m_oldestInUse = m_current->serial;
        if (m_sounding && playthrough.overflowFrame < 0)
            m_board.publish(playthrough.renderer.activity());
    }
    if (m_current->seekSerial == m_seekSerial) {
        m_position = std::min(frame, m_current->plan->frames);
        m_ended = playthrough.time.loopEnd == 0 && frame + m_block.frames >= m_current->plan->frames;
        if (m_ended)
            m_playing = false;
    }
    m_block.offset = m_block.end() % m_block.totalFrames;
    return m_out;
}

/// Takes the latest plan, and decides how the hop fades. Starting, stopping and seeking are all ramped over one hop.
void Player::startHop()
{
    const bool playing = m_playing;
    const Message* previous = m_current;
    if (const Message* next = playing ? m_mailbox.exchange(nullptr) : nullptr)
        m_current = next;
    const bool isLatest = m_current != nullptr && m_current->seekSerial == m_seekSerial;
    // While it is silent it waits for a seek to be ready. A plan that has just come is rendered all the same, as the
    // renderer must let go of the one before.
    m_rendersHop = m_sounding || m_current != previous || (playing && isLatest);
    if (!m_rendersHop)
        return;

    Playthrough& playthrough = *m_current->playthrough;
    const bool wasSounding = std::exchange(m_sounding, playing && (m_sounding || isLatest));
    m_fadingOut = wasSounding && previous->playthrough != m_current->playthrough ? previous : nullptr;
    if (m_fadingOut != nullptr && previous->seekSerial == m_current->seekSerial) {
        const HopCount behind = previous->playthrough->renderer.hop() - playthrough.renderer.hop();
        for (int count = 0; count < std::min<HopCount>(behind, mostCatchUpHops); ++count)
            renderHop(playthrough.renderer, *m_current->plan);
    }
    // The start of the scene is played as it is, with no fade.
    const bool startsScene = m_sounding && playthrough.time.sceneFrame(playthrough.renderer.frame()) == 0;
    m_gainBefore = m_fadingOut == nullptr && (wasSounding || startsScene) ? 1 : 0;
}

void Player::mixIn(const Message& message, float from, float to)
{
    Playthrough& playthrough = *message.playthrough;
    const FrameCount frame = playthrough.time.sceneFrame(playthrough.renderer.frame());
    const AudioBuffer& block = playthrough.renderer.render(*message.plan);
    // What follows an overflow may be at full scale, so it stays silent until an edit or a seek.
    if (playthrough.overflowFrame < 0 && hasOverflowed(block))
        playthrough.overflowFrame = std::max<FrameCount>(frame, 0);
    if (playthrough.overflowFrame >= 0)
        return;
    for (int channel = 0; channel < m_out.channels(); ++channel)
        addRamped(block[channel], from, to, RampShape::Eased, m_block, m_out[channel]);
}

} // namespace periphon::engine
