#include "devices/PulseServer.h"

#ifdef PERIPHON_PULSE
#include <QDeadlineTimer>

#include <pulse/pulseaudio.h>

#include <functional>
#include <optional>
#endif

namespace periphon::devices {
namespace {

#ifdef PERIPHON_PULSE

/// A connection to the sound server that lasts for one question.
class PulseCall {
public:
    PulseCall() = default;
    PulseCall(const PulseCall&) = delete;
    PulseCall& operator=(const PulseCall&) = delete;

    ~PulseCall()
    {
        pa_context_disconnect(m_context);
        pa_context_unref(m_context);
        pa_mainloop_free(m_loop);
    }

    bool connect() { return pa_context_connect(m_context, nullptr, PA_CONTEXT_NOFLAGS, nullptr) >= 0; }

    bool findsSink(const QByteArray& name)
    {
        if (!connect() || !runUntil([this] { return pa_context_get_state(m_context) == PA_CONTEXT_READY; }))
            return false;
        // The server sends the sink if it has it, and then a null to end the list. So only the first call counts.
        const auto takeAnswer = [](pa_context*, const pa_sink_info* sink, int, void* call) {
            std::optional<bool>& found = static_cast<PulseCall*>(call)->m_found;
            found = found.value_or(sink != nullptr);
        };
        if (pa_operation* question = pa_context_get_sink_info_by_name(m_context, name.constData(), takeAnswer, this))
            pa_operation_unref(question);
        runUntil([this] { return m_found.has_value(); });
        return m_found.value_or(false);
    }

private:
    /// Gives false if the connection fails first, or the server takes so long that it must have hung.
    bool runUntil(const std::function<bool()>& done)
    {
        constexpr int hungMilliseconds = 5000;
        constexpr int pollMicroseconds = 100'000; // so that the deadline is looked at while the server is silent
        const QDeadlineTimer deadline(hungMilliseconds);
        while (!done()) {
            if (deadline.hasExpired() || PA_CONTEXT_IS_GOOD(pa_context_get_state(m_context)) == 0)
                return false;
            if (pa_mainloop_prepare(m_loop, pollMicroseconds) < 0 || pa_mainloop_poll(m_loop) < 0 ||
                pa_mainloop_dispatch(m_loop) < 0)
                return false;
        }
        return true;
    }

    pa_mainloop* m_loop = pa_mainloop_new();
    pa_context* m_context = pa_context_new(pa_mainloop_get_api(m_loop), "Periphon");
    std::optional<bool> m_found;
};

#else

struct PulseCall {
    static bool connect() { return true; }
    static bool findsSink(const QByteArray& /*name*/) { return true; }
};

#endif

} // namespace

bool pulseServerAnswers()
{
    return PulseCall().connect();
}

bool pulseServerHasSink(const QByteArray& name)
{
    return PulseCall().findsSink(name);
}

} // namespace periphon::devices
