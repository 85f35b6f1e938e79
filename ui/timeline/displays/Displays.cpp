#include "ui/timeline/displays/Displays.h"

#include "ui/support/Actions.h"
#include "ui/support/Strings.h"

#include <QMouseEvent>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace base;
using namespace methods;
using namespace scene;
using namespace engine;

Displays::Displays(Document& document, Playback& playback, TimeAxis& axis)
    : m_document(document), m_playback(playback), m_axis(axis)
{
    m_toggles = {rememberedSwitch(tr("Spectrogram"), "view/spectrogram", true, this),
                 rememberedSwitch(tr("Diffuseness"), "view/diffuseness", true, this),
                 rememberedSwitch(tr("Direction"), "view/direction", false, this)};
    for (QAction* toggle : m_toggles)
        connect(toggle, &QAction::toggled, this, &Displays::arrange);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(m_plot);
    setMinimumHeight(112);
    m_plot->surface()->installEventFilter(this);

    m_settle.setSingleShot(true);
    connect(&m_settle, &QTimer::timeout, this, &Displays::analyze);
    connect(&m_fill, &QTimer::timeout, this, &Displays::redraw);
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) { emit warned({cause}); });
    connect(&m_worker, &Worker::succeeded, this, [this](const Warnings& warnings) {
        if (!warnings.empty())
            emit warned(warnings);
    });
    connect(&document, &Document::changed, this, &Displays::follow);
    connect(&document, &Document::selectionChanged, this, &Displays::follow);
    connect(&playback, &Playback::ticked, this, [this] { m_plot->setPlayhead(m_playback.seconds()); });
    connect(&axis, &TimeAxis::changed, this, &Displays::redraw);
    follow();
    arrange();
}

const Source* Displays::shownSource() const
{
    const Source* source = m_document.scene().find(m_source);
    return source != nullptr && source->isMissing() ? nullptr : source;
}

Plot::Placement Displays::placement() const
{
    const Source* source = shownSource();
    if (source == nullptr || source->sound() == nullptr)
        return {{}, {0, m_playback.duration()}, {}};
    return {source->track()->clips.front(), source->span(), source->sound()->speechRegions};
}

void Displays::follow()
{
    const Scene& scene = m_document.scene();
    const SourceId before = m_source;
    if (const Source* selected = m_document.selectedSource())
        m_source = selected->id;
    else if (shownSource() == nullptr && !scene.sources.empty())
        m_source = scene.sources.front().id;
    const Source* source = shownSource();

    if (const Source::Kind kind = source != nullptr ? source->kind() : Source::Kind::Point;
        std::exchange(m_kind, kind) != kind)
        arrange();
    if (const Plot::Placement now = placement(); std::exchange(m_placement, now) != now)
        redraw();
    // While a slider is dragged, the old picture stays.
    if (source == nullptr || !m_overview || !m_overview->isOf(scene, *source))
        m_settle.start(m_source == before && m_overview && source != nullptr ? 200 : 0);
    describe({});
}

void Displays::analyze()
{
    constexpr std::size_t mostKept = 6;
    constexpr int mostKeptColumns = 60'000; // about 20 minutes
    if (m_overview && m_overview->readyColumns() == m_overview->columns() &&
        std::ranges::count(m_finished, m_overview) == 0)
        m_finished.push_front(m_overview);
    m_finished.resize(std::min(m_finished.size(), mostKept));
    int columns = 0;
    std::erase_if(m_finished, [&](const auto& done) { return (columns += done->columns()) > mostKeptColumns; });
    m_worker.cancel();
    m_overview.reset();
    if (const Source* source = shownSource()) {
        const auto kept =
            std::ranges::find_if(m_finished, [&](const auto& done) { return done->isOf(m_document.scene(), *source); });
        m_overview = kept != m_finished.end() ? *kept : std::make_shared<Overview>(m_document.scene(), *source);
        if (kept == m_finished.end())
            m_worker.start([overview = m_overview](const Progress& progress) { return overview->compute(progress); });
    }
    m_fill.start(150);
    redraw();
    describe({});
}

void Displays::arrange()
{
    const bool isSpot = m_kind == Source::Kind::Spot;
    const bool isRecording = !isSpot && m_kind != Source::Kind::Beam;
    m_toggles[1]->setText(isSpot ? tr("Gain") : tr("Diffuseness"));
    m_toggles[1]->setEnabled(isSpot || isRecording);
    m_toggles[2]->setEnabled(isRecording);
    const auto shows = [this](int map) { return m_toggles[map]->isChecked() && m_toggles[map]->isEnabled(); };
    m_plot->labelAsGain(isSpot);
    m_plot->showLanes({shows(0), m_kind == Source::Kind::Bed, shows(1), shows(2)});
    redraw();
}

void Displays::redraw()
{
    if (!m_worker.isRunning())
        m_fill.stop();
    m_plot->draw(m_overview.get(), m_placement, m_axis.shown());
}

bool Displays::eventFilter(QObject* /*surface*/, QEvent* event)
{
    const auto* mouse = dynamic_cast<QSinglePointEvent*>(event);
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        if (mouse->button() == Qt::LeftButton)
            press(mouse->position());
        return true;
    case QEvent::MouseMove:
        if (mouse->buttons().testFlag(Qt::LeftButton))
            drag(mouse->position());
        describe(m_plot->spotAt(mouse->position()));
        return true;
    case QEvent::MouseButtonRelease:
        m_correction.reset();
        m_document.endGesture();
        return true;
    case QEvent::Wheel:
        m_axis.turn(*static_cast<QWheelEvent*>(event), m_axis.scaleOf(*this));
        return true;
    case QEvent::Leave:
        describe({});
        return false;
    case QEvent::Resize:
        m_fill.start(150);
        return false;
    default:
        return false;
    }
}

void Displays::press(const QPointF& pixel)
{
    const std::optional<Plot::Spot> spot = m_plot->spotAt(pixel);
    const std::optional<double> seconds = spot ? m_placement.recordingTime(spot->seconds) : std::nullopt;
    if (!seconds || spot->lane != Plot::Speech || !m_overview)
        return m_playback.seek(m_plot->secondsAt(pixel.x()));
    // A drag that starts in speech erases, and any other adds.
    const int column = static_cast<int>(*seconds / m_overview->columnSeconds());
    const float found = column < m_overview->readyColumns() ? m_overview->speech(column) : 0;
    m_correction = {*seconds, spot->seconds - *seconds, correctedSpeech(found, *seconds, m_placement.regions) < 0.5F,
                    m_placement.regions};
    m_document.beginGesture();
}

void Displays::drag(const QPointF& pixel)
{
    if (!m_correction)
        return m_playback.seek(std::clamp(m_plot->secondsAt(pixel.x()), m_axis.shown().start, m_axis.shown().end));
    if (shownSource() == nullptr)
        return;
    const double seconds = m_plot->secondsAt(pixel.x()) - m_correction->delay;
    const auto tidy = [this](double time) {
        return std::round(std::clamp(time, 0.0, shownSource()->recording().seconds()) * 1000) / 1000;
    };
    const SpeechRegion region{tidy(std::min(seconds, m_correction->start)),
                              tidy(std::max(seconds, m_correction->start)), m_correction->speech};
    m_document.editSource(region.speech ? tr("Mark speech") : tr("Erase speech"), m_source, [&](Source& source) {
        source.sound()->speechRegions = m_correction->before;
        std::erase_if(source.sound()->speechRegions,
                      [&](const SpeechRegion& old) { return old.start >= region.start && old.end <= region.end; });
        source.sound()->speechRegions.push_back(region);
    });
}

void Displays::describe(const std::optional<Plot::Spot>& spot)
{
    const Source* source = shownSource();
    const std::optional<double> seconds = spot ? m_placement.recordingTime(spot->seconds) : std::nullopt;
    const int column =
        seconds && m_overview ? static_cast<int>(std::lround(*seconds / m_overview->columnSeconds())) : -1;
    if (source == nullptr)
        return emit described({});
    if (column < 0 || column >= m_overview->readyColumns())
        return emit described((source->sound() != nullptr ? tr("%1, as recorded") : tr("The signal of %1"))
                                  .arg(QString::fromStdString(source->name)));
    if (spot->lane == Plot::Speech)
        return emit described(tr("%1   speech %2 %   Drag over a gap to mark speech, or over speech to erase it")
                                  .arg(clockText(spot->seconds), numberText(100 * m_overview->speech(column))));
    std::array<Overview::Cell, Overview::rows> cells;
    m_overview->summarize(column, column, cells);
    const Overview::Cell& cell = cells[spot->row];
    if (m_overview->showsGain())
        return emit described(tr("%1   %2 Hz   %3 dB   gain %4")
                                  .arg(clockText(spot->seconds), numberText(Overview::rowHz(spot->row)),
                                       numberText(cell.levelDb), numberText(cell.diffuseness, 2)));
    emit described(tr("%1   %2 Hz   %3 dB   azimuth %4°   elevation %5°   diffuseness %6")
                       .arg(clockText(spot->seconds), numberText(Overview::rowHz(spot->row)), numberText(cell.levelDb),
                            numberText(cell.azimuth), numberText(cell.elevation), numberText(cell.diffuseness, 2)));
}

} // namespace periphon::ui
