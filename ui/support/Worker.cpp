#include "ui/support/Worker.h"

#include "base/Cancel.h"
#include "base/Priority.h"
#include "io/file/Interrupts.h"

namespace periphon::ui {

using namespace base;

void Worker::start(Job job)
{
    m_thread = {};
    m_running = true;
    m_progress = 0;
    m_thread = std::jthread([this, job = std::move(job), serial = ++m_serial](const std::stop_token& stop) {
        lowerThreadPriority();
        const CancelScope untilStopped([&] {
            io::throwIfInterrupted();
            if (stop.stop_requested())
                throw Cancelled();
        });
        std::function<void()> report;
        try {
            const Warnings warnings = job([&](double share) {
                throwIfCancelled();
                m_progress = share;
            });
            report = [this, warnings] { emit succeeded(warnings); };
        } catch (const Cancelled&) {
            report = [this] { emit cancelled(); };
        } catch (const Error& error) {
            report = [this, cause = error.text()] { emit failed(cause); };
        } catch (const std::exception& error) {
            report = [this, cause = Text::verbatim(error.what())] { emit failed(cause); };
        }
        QMetaObject::invokeMethod(this, [this, serial, report] {
            if (serial != m_serial)
                return;
            m_running = false;
            report();
        });
    });
}

void Worker::cancel()
{
    m_thread.request_stop();
}

} // namespace periphon::ui
