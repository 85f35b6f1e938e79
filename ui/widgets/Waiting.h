#pragma once

#include "base/Cancel.h"
#include "base/Error.h"
#include "ui/support/Strings.h"

#include <QCoreApplication>
#include <QLabel>
#include <QProgressDialog>
#include <QThreadPool>
#include <QTimer>

#include <future>
#include <optional>
#include <stop_token>

namespace periphon::ui {

/// Gives what the work returns or throws. Work that takes long goes on behind a dialog with that text. If the user
/// cancels there, this gives nothing at once, while the work may still be running. So the work must own all that it
/// uses.
template <typename Work, typename Result = std::invoke_result_t<Work>>
std::optional<Result> waitFor(QWidget* parent, const QString& text, Work work)
{
    using namespace std::chrono_literals;
    constexpr auto dialogDelay = 700ms; // for shorter work, a dialog would only flash up
    constexpr auto pollInterval = 30ms;
    const auto task = std::make_shared<std::packaged_task<Result()>>(std::move(work));
    std::future<Result> result = task->get_future();
    std::stop_source cancel;
    QThreadPool::globalInstance()->start([task, stop = cancel.get_token()] {
        const base::CancelScope untilStopped([&] {
            if (stop.stop_requested())
                throw base::Cancelled();
        });
        (*task)();
    });
    if (result.wait_for(dialogDelay) != std::future_status::ready) {
        QProgressDialog dialog(parent);
        auto* label = new QLabel(text);
        label->setTextFormat(Qt::PlainText);
        dialog.setLabel(label);
        dialog.setRange(0, 0);
        QTimer poll;
        QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
            if (result.wait_for(0ms) == std::future_status::ready)
                dialog.accept();
        });
        QObject::connect(&dialog, &QProgressDialog::canceled, &dialog, &QDialog::reject);
        poll.start(pollInterval);
        if (dialog.exec() != QDialog::Accepted) {
            cancel.request_stop();
            return std::nullopt;
        }
    }
    return result.get();
}

/// waitFor() the reading of a file. That may take long, as opening a film reads all of it to count its packets.
template <typename Read>
auto waitForFile(QWidget* parent, const std::filesystem::path& file, Read read)
{
    return waitFor(parent, QCoreApplication::translate("Waiting", "Reading “%1”…").arg(toQt(file.filename())),
                   std::move(read));
}

/// The same for work that takes a list for its warnings, which are then added to `messages`.
template <typename Read>
auto waitForFile(QWidget* parent, const std::filesystem::path& file, base::Warnings& messages, Read read)
{
    const auto said = std::make_shared<base::Warnings>();
    auto result = waitForFile(parent, file, [=] { return read(*said); });
    if (result)
        messages.insert(messages.end(), said->begin(), said->end());
    return result;
}

} // namespace periphon::ui
