#include "ui/playback/SoundSystem.h"

#include <QCoreApplication>
#include <QDeadlineTimer>

#ifdef PERIPHON_PULSE
#include <pulse/pulseaudio.h>
#endif

namespace periphon::ui {
namespace {

#ifdef PERIPHON_PULSE

/// A short conversation with the sound server, past Qt.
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
        const auto hear = [](pa_context*, const pa_sink_info* sink, int, void* call) {
            std::optional<bool>& found = static_cast<PulseCall*>(call)->m_found;
            found = found.value_or(sink != nullptr);
        };
        if (pa_operation* question = pa_context_get_sink_info_by_name(m_context, name.constData(), hear, this))
            pa_operation_unref(question);
        runUntil([this] { return m_found.has_value(); });
        return m_found.value_or(false);
    }

private:
    bool runUntil(const std::function<bool()>& done)
    {
        constexpr int microseconds = 100'000;
        for (const QDeadlineTimer patience(5000);
             !done() && !patience.hasExpired() && PA_CONTEXT_IS_GOOD(pa_context_get_state(m_context)) != 0;)
            if (pa_mainloop_prepare(m_loop, microseconds) < 0 || pa_mainloop_poll(m_loop) < 0 ||
                pa_mainloop_dispatch(m_loop) < 0)
                break;
        return done();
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

bool SoundSystem::isPresent(const QAudioDevice& device)
{
    return PulseCall().findsSink(device.id());
}

void SoundSystem::wake()
{
    constexpr int afterQtsRetry = 3500;
    m_answers = PulseCall().connect();
    if (m_answers && !m_poll.isActive()) {
        m_known = QList{defaultOutput()} + outputs();
        connect(&m_poll, &QTimer::timeout, this, &SoundSystem::lookForChanges);
        m_poll.start(500);
        qApp->installEventFilter(this);
        canOpenSink(); // sinks have a backend of their own, which must live on this thread for the filter to see it
    }
    if (m_answers && !m_failedBackends.empty() && m_sinceFailure.hasExpired(afterQtsRetry)) {
        if (!canOpenSink())
            for (QObject* backend : std::as_const(m_failedBackends))
                QMetaObject::invokeMethod(backend, "prepare");
        m_failedBackends.clear();
    }
}

void SoundSystem::lookForChanges()
{
    if (const QList<QAudioDevice> now = QList{defaultOutput()} + outputs(); std::exchange(m_known, now) != now)
        emit outputsChanged();
}

bool SoundSystem::canOpenSink() const
{
    return isPresent(defaultOutput()) &&
           Sink(new QAudioSink(defaultOutput(), defaultOutput().preferredFormat()))->start() != nullptr;
}

/// The only call that Qt queues for a backend is the news that the server has gone.
bool SoundSystem::eventFilter(QObject* receiver, QEvent* event)
{
    if (event->type() == QEvent::MetaCall && receiver->inherits("QPulseAudioEngine")) {
        m_failedBackends.insert(receiver);
        m_sinceFailure.start();
    }
    return false;
}

} // namespace periphon::ui
