#include "ui/timeline/displays/Overviews.h"

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

Overviews::Overviews()
{
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) {
        startNext();
        emit warned({cause});
    });
    connect(&m_worker, &Worker::succeeded, this, [this](const Warnings& warnings) {
        startNext();
        if (!warnings.empty())
            emit warned(warnings);
    });
}

bool Overviews::areOf(const Scene& scene, const std::vector<Source>& subjects) const
{
    return std::ranges::equal(m_wanted, subjects, [&](const Wanted& wanted, const Source& subject) {
        return wanted.overview->isOf(scene, subject);
    });
}

void Overviews::want(const Scene& scene, const std::vector<Source>& subjects)
{
    std::vector<Wanted> wanted;
    for (const Source& subject : subjects) {
        const auto fits = [&](const std::shared_ptr<Overview>& overview) { return overview->isOf(scene, subject); };
        if (const auto old = std::ranges::find_if(m_wanted, fits, &Wanted::overview); old != m_wanted.end())
            wanted.push_back(*old);
        else if (const auto kept = std::ranges::find_if(m_finished, fits); kept != m_finished.end())
            wanted.push_back({subject.recording(), *kept, true});
        else
            wanted.push_back({subject.recording(), std::make_shared<Overview>(scene, subject), false});
    }
    keepFinished();
    m_wanted = std::move(wanted);
    if (std::ranges::count(m_wanted, m_running, &Wanted::overview) == 0) {
        m_worker.cancel();
        startNext();
    }
}

std::shared_ptr<const Overview> Overviews::of(const Recording& recording) const
{
    for (const Wanted& wanted : m_wanted)
        if (!wanted.overview->showsGain() && wanted.recording == recording)
            return wanted.overview;
    return nullptr;
}

std::shared_ptr<const Overview> Overviews::ofSignal() const
{
    return first() != nullptr && first()->showsGain() ? m_wanted.front().overview : nullptr;
}

/// Going back to a source, or scrolling back to a clip, then needs no second analysis.
void Overviews::keepFinished()
{
    constexpr std::size_t mostKept = 256;
    constexpr int mostKeptColumns = 60'000; // about 20 minutes
    for (const Wanted& wanted : m_wanted)
        if (wanted.overview->readyColumns() == wanted.overview->columns() &&
            std::ranges::count(m_finished, wanted.overview) == 0)
            m_finished.push_front(wanted.overview);
    m_finished.resize(std::min(m_finished.size(), mostKept));
    int columns = 0;
    std::erase_if(m_finished, [&](const auto& done) { return (columns += done->columns()) > mostKeptColumns; });
}

void Overviews::startNext()
{
    m_running.reset();
    const auto next = std::ranges::find(m_wanted, false, &Wanted::started);
    if (next == m_wanted.end())
        return;
    next->started = true;
    m_running = next->overview;
    m_worker.start([overview = m_running](const Progress& progress) { return overview->compute(progress); });
}

} // namespace periphon::ui
