#include "ui/timeline/SpotWaveforms.h"

#include "scene/model/Beams.h"

#include <algorithm>
#include <bit>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

namespace {

/// The spot, soloed, with only what its signal depends on. Like a clip's waveform, it is taken before the fader.
Scene sceneOfSpot(const Scene& scene, const Source& spot)
{
    const auto isSimulated = [](const Source* beam) { return microphoneOf(*beam) == MicrophoneKind::Simulated; };
    const bool hearsPoints = std::ranges::any_of(beamsOf(scene, spot), isSimulated);
    Scene subject;
    subject.settings = scene.settings;
    subject.statedRate = scene.rate();
    for (const Source& source : scene.sources)
        if (spot.uses(source.id) || (hearsPoints && source.kind() == Source::Kind::Point))
            subject.sources.append(scene.handleOf(source.id));
    for (Source& soloed : subject.sources.editIf(&Source::solo))
        soloed.solo = false;
    Source alone{.id = spot.id, .path = spot.path, .solo = true, .settings = spot.settings, .content = spot.content};
    subject.sources.append(std::move(alone));
    return subject;
}

} // namespace

SpotWaveforms::SpotWaveforms(const Document& document) : m_document(document)
{
    constexpr int settleMs = 400; // longer than the pauses within a drag
    constexpr int repaintMs = 150;
    m_settle.setSingleShot(true);
    m_settle.setInterval(settleMs);
    m_growing.setInterval(repaintMs);
    connect(&m_settle, &QTimer::timeout, this, &SpotWaveforms::follow);
    connect(&m_growing, &QTimer::timeout, this, &SpotWaveforms::grew);
    connect(&document, &Document::changed, &m_settle, qOverload<>(&QTimer::start));
    connect(&document, &Document::replaced, this, [this] { m_entries.clear(); });
    connect(&m_worker, &Worker::succeeded, this, &SpotWaveforms::startNext);
    connect(&m_worker, &Worker::cancelled, this, &SpotWaveforms::startNext);
    connect(&m_worker, &Worker::failed, this, &SpotWaveforms::startNext); // playback says what is wrong
    m_settle.start();
}

const Waveform* SpotWaveforms::of(SourceId spot) const
{
    const auto entry = m_entries.find(spot);
    return entry != m_entries.end() ? entry->second.waveform.get() : nullptr;
}

void SpotWaveforms::follow()
{
    const Scene& scene = m_document.scene();
    std::map<SourceId, Entry> entries;
    for (const Source& spot : scene.sources) {
        if (spot.spot() == nullptr)
            continue;
        Entry& entry = entries[spot.id] = std::move(m_entries[spot.id]);
        if (Scene subject = sceneOfSpot(scene, spot); subject != entry.subject)
            entry = {std::move(subject), entry.waveform, false};
    }
    m_entries = std::move(entries);
    if (!m_worker.isRunning())
        startNext();
    else if (const auto running = m_entries.find(m_running); running == m_entries.end() || !running->second.started)
        m_worker.cancel();
}

void SpotWaveforms::startNext()
{
    constexpr FrameCount mostBuckets = 1 << 16; // half a megabyte
    constexpr FrameCount finestBucket = 128;
    const auto next = std::ranges::find_if(m_entries, [](const auto& entry) { return !entry.second.started; });
    if (next == m_entries.end()) {
        if (m_growing.isActive())
            emit grew();
        return m_growing.stop();
    }
    m_running = next->first;
    Entry& entry = next->second;
    const FrameCount frames = entry.subject.frames();
    const auto bucket = std::bit_ceil(static_cast<unsigned>(std::max(finestBucket, frames / mostBuckets)));
    entry.started = true;
    entry.waveform =
        std::make_shared<Waveform>(Recording{{}, {}, 1, entry.subject.rate(), frames}, 0, frames, int(bucket));
    m_worker.start([waveform = entry.waveform, subject = entry.subject](const Progress& progress) {
        waveform->render(subject, progress);
        return Warnings();
    });
    m_growing.start();
}

} // namespace periphon::ui
