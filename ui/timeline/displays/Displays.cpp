#include "ui/timeline/displays/Displays.h"

#include "scene/model/Beams.h"
#include "ui/support/Actions.h"
#include "ui/support/Strings.h"

#include <QMouseEvent>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace base;
using namespace methods;
using namespace scene;
using namespace engine;

namespace {

/// An analysis waits this long for the next change, so that the old picture stays while a slider is dragged.
constexpr int settleMs = 200;
constexpr int fillMs = 150;
/// These bound the time and memory that the recordings in view may take. The chosen clip's is always analysed.
constexpr std::size_t mostRecordings = 128;
constexpr Seconds mostAnalyzedSeconds = 3600;
/// A clip that is narrower than this many pixels would show nothing that can be read.
constexpr double narrowestShown = 2;

/// Of a spot, and of a microphone that records no sound field, the displays show the signal instead.
bool isShownAsRecorded(const Source& source)
{
    return source.sound() != nullptr ||
           (source.microphone() != nullptr && microphoneOf(source) == MicrophoneKind::Field);
}

} // namespace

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
    connect(&m_overviews, &Overviews::warned, this, &Displays::warned);
    connect(&document, &Document::changed, this, &Displays::followChange);
    connect(&document, &Document::selectionChanged, this, &Displays::follow);
    connect(&playback, &Playback::ticked, this, [this] { m_plot->setPlayhead(m_playback.seconds()); });
    connect(&axis, &TimeAxis::changed, this, [this] {
        redraw();
        // Other clips may have come into view. The timer is not restarted, or nothing would be analysed while time
        // scrolls.
        if (!m_settle.isActive() && !m_overviews.areOf(m_document.scene(), subjects()))
            m_settle.start(settleMs);
    });
    follow();
    arrange();
}

const Source* Displays::shownSource() const
{
    const Source* source = m_document.scene().find(m_source);
    return source != nullptr && !source->takesPart() ? nullptr : source;
}

std::vector<std::size_t> Displays::shownClips(const Source& sound) const
{
    const TimeScale scale = m_axis.scaleOf(*this);
    const std::size_t chosen = m_document.chosenClip(sound);
    std::vector<std::size_t> shown;
    for (std::size_t index = 0; index < sound.clips().size(); ++index) {
        const TimeRange span = sound.clips()[index].span();
        const bool inView = span.end > scale.shown.start && span.start < scale.shown.end &&
                            span.length() >= narrowestShown * scale.secondsPerPixel();
        if (sound.clips()[index].recording->isPresent() && (inView || index == chosen))
            shown.push_back(index);
    }
    std::ranges::stable_sort(
        shown, {}, [&](std::size_t index) { return std::pair(index != chosen, sound.clips()[index].span().length()); });
    return shown;
}

std::vector<Source> Displays::subjects() const
{
    const Source* source = shownSource();
    if (source == nullptr)
        return {};
    if (!isShownAsRecorded(*source))
        return {*source};
    // The chosen clip comes first, and the others from left to right.
    std::vector<std::size_t> clips = shownClips(*source);
    const std::size_t chosen = m_document.chosenClip(*source);
    std::ranges::stable_sort(
        clips, {}, [&](std::size_t index) { return std::pair(index != chosen, source->clips()[index].start); });
    std::vector<Source> recordings;
    Seconds total = 0;
    for (const std::size_t index : clips) {
        const Shared<Recording>& recording = source->clips()[index].recording;
        if (std::ranges::any_of(recordings,
                                [&](const Source& listed) { return listed.track()->recording == recording; }))
            continue;
        total += recording->seconds();
        if (!recordings.empty() && (recordings.size() == mostRecordings || total > mostAnalyzedSeconds))
            break;
        recordings.emplace_back(Source::of(recording)).settings = source->settings;
    }
    return recordings;
}

void Displays::followChange(const SceneChange& change)
{
    using Aspect = SceneChange::Aspect;
    const bool moved = change.affectsList() ||
                       change.affects(m_source, {Aspect::Kind, Aspect::Media, Aspect::Clips, Aspect::SpeechRegions});
    // The signal of a microphone or a spot depends on the other sources too.
    const Source* source = shownSource();
    if (moved || source == nullptr || source->sound() == nullptr || change.settings ||
        change.affects(m_source, {Aspect::Name, Aspect::Settings}))
        follow();
    if (moved)
        redraw();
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

    const Source::Kind kind = source != nullptr ? source->kind() : Source::Kind::Point;
    const bool recorded = source == nullptr || isShownAsRecorded(*source);
    // A decoder of Lt/Rt has no guard for the lane to correct, but the dialogue's fader follows it too.
    const Settings settings = source != nullptr ? scene.resolved(*source) : Settings();
    const bool speech =
        kind == Source::Kind::Bed && (!settings.upmix.decodesMatrix() || !settings.dialogue.isNeutral());
    if (kind != m_kind || recorded != m_showsRecording || speech != m_showsSpeech) {
        m_kind = kind;
        m_showsRecording = recorded;
        m_showsSpeech = speech;
        arrange();
    }
    if (const std::size_t clip = source != nullptr ? m_document.chosenClip(*source) : 0;
        std::exchange(m_chosenClip, clip) != clip || m_source != before)
        redraw();
    if (!m_overviews.areOf(scene, subjects()))
        m_settle.start(m_source == before && overview() != nullptr && source != nullptr ? settleMs : 0);
    describe({});
}

void Displays::analyze()
{
    m_overviews.want(m_document.scene(), subjects());
    m_fill.start(fillMs);
    redraw();
    describe({});
}

void Displays::arrange()
{
    const bool isSpot = m_kind == Source::Kind::Spot;
    m_toggles[1]->setText(isSpot ? tr("Gain") : tr("Diffuseness"));
    m_toggles[1]->setEnabled(isSpot || m_showsRecording);
    m_toggles[2]->setEnabled(m_showsRecording);
    for (QAction* toggle : {m_toggles[1], m_toggles[2]})
        toggle->setToolTip(toggle->isEnabled() ? QString()
                                               : tr("Of microphones, only B-format and A-format show this"));
    const auto shows = [this](int map) { return m_toggles[map]->isChecked() && m_toggles[map]->isEnabled(); };
    m_plot->labelAsGain(isSpot);
    m_plot->showLanes({shows(0), m_showsSpeech, shows(1), shows(2)});
    redraw();
}

void Displays::redraw()
{
    if (!isAnalyzing())
        m_fill.stop();
    m_map = {};
    if (const Source* source = shownSource()) {
        m_map = OverviewMap(m_document.scene().handleOf(m_source));
        if (!isShownAsRecorded(*source))
            m_map.addSignal(m_playback.duration(), m_overviews.ofSignal());
        else
            for (const std::size_t index : shownClips(*source))
                m_map.addClip(index, m_overviews.of(*source->clips()[index].recording));
    }
    m_plot->draw(m_map, m_axis.shown());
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
        m_fill.start(fillMs);
        return false;
    default:
        return false;
    }
}

void Displays::press(const QPointF& pixel)
{
    const std::optional<Plot::Spot> spot = m_plot->spotAt(pixel);
    const std::optional<OverviewMap::Moment> moment = spot ? m_map.at(spot->seconds) : std::nullopt;
    if (!moment || spot->lane != Plot::Speech)
        return m_playback.seek(m_plot->secondsAt(pixel.x()));
    // A drag that starts in speech erases, and any other adds.
    const Overview& analysis = moment->overview;
    const int column = static_cast<int>(moment->seconds / analysis.columnSeconds());
    const float found = column < analysis.readyColumns() ? analysis.speech(column) : 0;
    m_correction = {moment->clip, moment->seconds, spot->seconds - moment->seconds,
                    correctedSpeech(found, moment->seconds, moment->regions) < 0.5F, moment->regions};
    m_document.beginGesture();
}

void Displays::drag(const QPointF& pixel)
{
    if (!m_correction)
        return m_playback.seek(std::clamp(m_plot->secondsAt(pixel.x()), m_axis.shown().start, m_axis.shown().end));
    if (shownSource() == nullptr || m_correction->clip >= shownSource()->clips().size())
        return;
    const Seconds length = shownSource()->clips()[m_correction->clip].recording->seconds();
    const double seconds = m_plot->secondsAt(pixel.x()) - m_correction->delay;
    const auto tidy = [length](double time) { return std::round(std::clamp(time, 0.0, length) * 1000) / 1000; };
    const SpeechRegion region{tidy(std::min(seconds, m_correction->start)),
                              tidy(std::max(seconds, m_correction->start)), m_correction->speech};
    m_document.editSource(region.speech ? tr("Mark speech") : tr("Erase speech"), m_source, [&](Source& source) {
        std::vector<SpeechRegion>& regions = source.speechRegionsOf(source.track()->clips[m_correction->clip]);
        regions = m_correction->before;
        std::erase_if(regions,
                      [&](const SpeechRegion& old) { return old.start >= region.start && old.end <= region.end; });
        regions.push_back(region);
    });
}

void Displays::describe(const std::optional<Plot::Spot>& spot)
{
    const Source* source = shownSource();
    const std::optional<OverviewMap::Moment> moment = spot ? m_map.at(spot->seconds) : std::nullopt;
    const int column = moment ? static_cast<int>(std::lround(moment->seconds / moment->overview.columnSeconds())) : -1;
    if (source == nullptr)
        return emit described({});
    if (column < 0 || column >= moment->overview.readyColumns())
        return emit described((isShownAsRecorded(*source) ? tr("%1, as recorded") : tr("The signal of %1"))
                                  .arg(QString::fromStdString(source->name)));
    if (spot->lane == Plot::Speech)
        return emit described(tr("%1   speech %2 %   Drag over a gap to mark speech, or over speech to erase it")
                                  .arg(clockText(spot->seconds), numberText(100 * moment->overview.speech(column))));
    std::array<Overview::Cell, Overview::rows> cells;
    moment->overview.summarize(column, column, cells);
    const Overview::Cell& cell = cells[spot->row];
    if (moment->overview.showsGain())
        return emit described(tr("%1   %2 Hz   %3 dB   gain %4")
                                  .arg(clockText(spot->seconds), numberText(Overview::rowHz(spot->row)),
                                       numberText(cell.levelDb), numberText(cell.spotGain, 2)));
    emit described(tr("%1   %2 Hz   %3 dB   azimuth %4°   elevation %5°   diffuseness %6")
                       .arg(clockText(spot->seconds), numberText(Overview::rowHz(spot->row)), numberText(cell.levelDb),
                            numberText(cell.azimuth), numberText(cell.elevation), numberText(cell.diffuseness, 2)));
}

} // namespace periphon::ui
