#pragma once

#include "dsp/buffer/BlockAdapter.h"
#include "engine/live/ActivityBoard.h"
#include "engine/render/PlanCompiler.h"
#include "engine/render/Renderer.h"

#include <condition_variable>
#include <deque>
#include <thread>

namespace periphon::engine {

/// Plays scenes live, at one rate and to one number of channels.
///
/// One thread calls read(). Any other may call the rest, none of which waits for it. A planner thread compiles the
/// latest scene and frees retired plans, and a reader thread keeps the feeds full.
class Player {
public:
    struct Request {
        scene::Scene scene;
        RenderOptions options;
        bool loop = false; ///< It loops in the scene's loop range, or without one through all of the scene.
    };

    /// read() renders blocks of that size as it needs them. See RenderOptions::blockFrames.
    Player(int rate, int channels, std::string goodSofa = {}, std::optional<int> blockFrames = {});
    ~Player();

    /// The scene and the output must have the player's rate and channels.
    void publish(Request request);
    void seek(base::FrameCount frame);

    /// It stops by itself at the end of the scene.
    void setPlaying(bool playing) { m_playing = playing; }
    bool isPlaying() const { return m_playing; }

    /// The scene's frame at which the latest block started.
    base::FrameCount position() const { return m_position; }
    bool hasEnded() const { return m_ended; }
    const ActivityBoard& activity() const { return m_board; }

    /// Why the latest scene cannot be played, if it cannot. As much of it as works is played meanwhile.
    base::Text failure() const;

    /// The HRTFs that last worked, which stand in for a file that does not.
    std::string goodSofa() const;

    /// Waits until all that was asked for has been compiled, and its audio read.
    void waitUntilReady();

    /// Never allocates, locks or touches a file.
    void read(dsp::Samples interleaved);

private:
    /// An unbroken run of one renderer. A seek, or a target of another shape, starts a new one.
    struct Playthrough {
        Playthrough(const Target& target, const TimeMap& timeMap, dsp::HopIndex start)
            : time(timeMap), renderer(target, start), compiler(target.framing, timeMap)
        {
        }

        TimeMap time;
        Renderer renderer;
        PlanCompiler compiler;
        std::shared_ptr<const Plan> firstPlan; // keeps the plan of the pre-roll alive for the renderer
        /// The scene's frame at which its sound first overflowed, or −1. Filters may keep the NaN from then on.
        std::atomic<base::FrameCount> overflowFrame = -1;
    };

    struct Message {
        std::shared_ptr<Playthrough> playthrough;
        std::shared_ptr<const Plan> plan;
        std::uint64_t serial = 0;
        int seekSerial = 0;
    };

    void planUntilStopped(const std::stop_token& stop);
    void postWhatWorks(Request request, int seekSerial, base::FrameCount seekFrame);
    base::Text tryToPost(const Request& request, int seekSerial, base::FrameCount seekFrame);
    Message prepare(const Request& request, int seekSerial, base::FrameCount seekFrame);
    void post(Message message);
    void fillFeeds();
    const dsp::AudioBuffer& nextBlock();
    void startHop();
    void mixIn(const Message& message, float from, float to);

    const dsp::Framing m_framing;

    // Only the thread that calls read() uses these.
    dsp::BlockAdapter m_adapter;
    dsp::AudioBuffer m_out;
    const Message* m_current = nullptr;
    const Message* m_fadingOut = nullptr; // while another playthrough takes over
    dsp::Slice m_block;
    bool m_rendersHop = false;
    bool m_sounding = false;
    float m_gainBefore = 0; // where this hop's ramp starts

    // These pass between that thread and the others without a lock.
    std::atomic<const Message*> m_mailbox = nullptr;
    std::atomic<std::uint64_t> m_oldestInUse = 0;
    std::atomic<bool> m_playing = false;
    std::atomic<bool> m_ended = false;
    std::atomic<int> m_seekSerial = 0;
    std::atomic<base::FrameCount> m_position = 0;
    ActivityBoard m_board;

    // The other threads share these under the mutex.
    mutable std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::shared_ptr<const Request> m_request;
    base::FrameCount m_seekFrame = 0;
    bool m_pending = false;
    bool m_planning = false;
    base::Text m_failure;
    base::Text m_readingFailure;
    std::string m_goodSofa;
    std::deque<std::unique_ptr<const Message>> m_posted;

    // Only the planner uses these.
    StateCache m_cache;
    Message m_latest;

    std::jthread m_planner;
    std::jthread m_reader;
};

} // namespace periphon::engine
