#include "ui/timeline/displays/Plot.h"

#include "ui/support/Strings.h"
#include "ui/timeline/TimeAxis.h"
#include "ui/widgets/Theme.h"

#include <qcustomplot.h>

namespace periphon::ui {

using namespace base;
using namespace methods;
using namespace scene;
using namespace engine;

namespace {

constexpr double darkestDb = -100;
constexpr double brightestDb = -10;
/// Diffuseness and direction fade in over this range above the darkest level.
constexpr double fadeInDb = 35;
/// A stretch that was erased keeps a low bar, so that the correction can be seen.
constexpr float erasedHeight = 0.15F;
constexpr int scaleGap = 6;
constexpr int scaleBarWidth = 8;

QCPColorGradient gradientOf(const std::vector<QRgb>& colors)
{
    QCPColorGradient gradient;
    for (std::size_t i = 0; i < colors.size(); ++i)
        gradient.setColorStopAt(double(i) / double(colors.size() - 1), QColor(colors[i]));
    return gradient;
}

QSharedPointer<QCPAxisTickerText> ticksAt(const QMap<double, QString>& ticks)
{
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    ticker->setTicks(ticks);
    return ticker;
}

double rowOf(double hz)
{
    return (Overview::rows - 1) * std::log(hz / Overview::lowestHz) /
           std::log(Overview::highestHz / Overview::lowestHz);
}

} // namespace

Plot::Plot() : m_plot(new QCustomPlot(this))
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(m_plot);
    m_plot->setAccessibleName(tr("Displays"));
    m_plot->setBackground(theme::panel);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->plotLayout()->clear();
    m_plot->plotLayout()->setMargins({0, 5, 0, 4}); // room for the outermost tick labels
    m_plot->plotLayout()->setRowSpacing(4);
    m_plot->plotLayout()->setColumnSpacing(scaleGap);

    for (const Lane lane : {Spectrogram, Diffuseness, Direction})
        addMap(lane);
    addSpeechLane();

    showLanes({true, true, true, true});
    m_playhead = new QCPItemLine(m_plot);
    m_playhead->setLayer("overlay");
    m_playhead->setClipToAxisRect(false);
    m_playhead->setPen(QPen(Qt::white));
    m_playhead->setAntialiased(false);
    for (QCPItemPosition* end : {m_playhead->start, m_playhead->end})
        end->setType(QCPItemPosition::ptAbsolute);
    connect(m_plot, &QCustomPlot::afterLayout, this, &Plot::placePlayhead);
}

QWidget* Plot::surface() const
{
    return m_plot;
}

void Plot::style(QCPAxis* axis)
{
    axis->setTickLabelFont(theme::smallFont());
    axis->setTickLabelColor(theme::dimText);
    axis->setTickLabelPadding(3);
    axis->setBasePen(Qt::NoPen);
    axis->setTickPen(QPen(theme::dimText));
    axis->setTickLength(0, 3);
    axis->setSubTicks(false);
    axis->grid()->setVisible(false);
}

QCPAxisRect* Plot::makeRect() const
{
    auto* rect = new QCPAxisRect(m_plot);
    rect->setBackground(theme::canvas);
    rect->setAutoMargins(QCP::msNone);
    rect->setMargins({TimeScale::leftMargin, 0, 0, 0});
    rect->setMinimumSize(50, 14);
    for (QCPAxis* axis : rect->axes()) {
        style(axis);
        axis->setPadding(0);
        axis->setLayer("axes");
    }
    rect->setLayer("background");
    rect->axis(QCPAxis::atBottom)->setVisible(false);
    return rect;
}

void Plot::addMap(Lane lane)
{
    Row& row = m_rows[lane];
    row.rect = makeRect();
    QCPAxis* frequency = row.rect->axis(QCPAxis::atLeft);
    frequency->setRange(0, Overview::rows - 1);
    frequency->setTicker(
        ticksAt({{rowOf(100), tr("100 Hz")}, {rowOf(1000), tr("1 kHz")}, {rowOf(10'000), tr("10 kHz")}}));
    row.map = new QCPColorMap(row.rect->axis(QCPAxis::atBottom), frequency);
    row.map->setInterpolate(lane == Spectrogram);

    row.scale = new QCPColorScale(m_plot);
    row.scale->setBarWidth(scaleBarWidth);
    row.scale->setRangeDrag(false);
    row.scale->setRangeZoom(false);

    row.scale->setMinimumMargins({});
    for (QCPAxis* axis : row.scale->axis()->axisRect()->axes())
        style(axis);
    row.scale->setAutoMargins(QCP::msNone);
    row.scale->setMargins({});
    row.scale->axis()->axisRect()->setAutoMargins(QCP::msNone);
    row.scale->axis()->axisRect()->setMargins({0, 0, TimeScale::rightMargin - scaleGap - scaleBarWidth, 0});
    row.map->setColorScale(row.scale);

    // Lightness rises evenly in the maps of level and diffuseness. Azimuth wraps around, and so do its colours.
    if (lane == Spectrogram) {
        row.map->setGradient(
            gradientOf({0x14171c, 0x251a4d, 0x5a1f74, 0x93306f, 0xcc4a55, 0xf07a3c, 0xf9b95a, 0xfcf4c0}));
        row.map->setDataRange({darkestDb, brightestDb});
        row.scale->axis()->setTicker(
            ticksAt({{-90, tr("%1 dB").arg(numberText(-90))}, {-55, numberText(-55)}, {-20, numberText(-20)}}));
    } else if (lane == Diffuseness) {
        row.map->setGradient(gradientOf({0x27346e, 0x2a6291, 0x2b9393, 0x6cc17a, 0xebe96a}));
        row.map->setDataRange({0, 1});
        labelAsGain(false);
    } else {
        row.map->setGradient(gradientOf({0x7a3f8f, 0xe8862e, 0xe8e8e0, 0x3f9be0, 0x7a3f8f}));
        row.map->setDataRange({-180, 180});
        row.scale->axis()->setTicker(ticksAt({{-110, tr("right")}, {0, tr("front")}, {110, tr("left")}}));
    }
}

void Plot::addSpeechLane()
{
    QCPAxisRect* rect = m_rows[Speech].rect = makeRect();
    rect->setMaximumSize(QWIDGETSIZE_MAX, 16);
    rect->setMinimumSize(50, 16);
    QCPAxis* probability = rect->axis(QCPAxis::atLeft);
    probability->setRange(0, 1);
    probability->setTicker(ticksAt({{0.5, tr("Speech")}}));
    probability->setTickPen(Qt::NoPen);
    const auto addGraph = [&](const QColor& color) {
        QCPGraph* graph = m_plot->addGraph(rect->axis(QCPAxis::atBottom), probability);
        graph->setPen(Qt::NoPen);
        graph->setBrush(color);
        graph->setLineStyle(QCPGraph::lsStepCenter);
        return graph;
    };
    m_found = addGraph(theme::faded(theme::bed, 0.8));
    m_corrected = addGraph(theme::point);
}

void Plot::showLanes(const std::array<bool, laneCount>& shown)
{
    QCPLayoutGrid* grid = m_plot->plotLayout();
    for (int index = 0; index < grid->elementCount(); ++index)
        if (grid->elementAt(index) != nullptr)
            grid->takeAt(index);
    grid->simplify();

    for (int lane = 0, at = 0; lane < laneCount; ++lane) {
        const Row& row = m_rows[lane];
        for (QCPLayerable* part : std::initializer_list<QCPLayerable*>{row.rect, row.map, row.scale})
            if (part != nullptr)
                part->setVisible(shown[lane]);
        if (!shown[lane])
            continue;
        grid->addElement(at, 0, row.rect);
        if (row.scale != nullptr)
            grid->addElement(at, 1, row.scale);
        ++at;
    }
    m_found->setVisible(shown[Speech]);
    m_corrected->setVisible(shown[Speech]);
    m_plot->replot();
}

void Plot::labelAsGain(bool gain)
{
    m_rows[Diffuseness].scale->axis()->setTicker(
        ticksAt({{0.15, gain ? tr("cut") : tr("direct")}, {0.85, gain ? tr("kept") : tr("diffuse")}}));
}

QRect Plot::laneRect(Lane lane) const
{
    return m_rows[lane].rect->visible() ? m_rows[lane].rect->rect() : QRect();
}

std::optional<Plot::Spot> Plot::spotAt(const QPointF& pixel) const
{
    for (const Lane lane : {Spectrogram, Speech, Diffuseness, Direction}) {
        if (!laneRect(lane).contains(pixel.toPoint()))
            continue;
        const double row = m_rows[lane].rect->axis(QCPAxis::atLeft)->pixelToCoord(pixel.y());
        return Spot{lane, secondsAt(pixel.x()), std::clamp(static_cast<int>(std::lround(row)), 0, Overview::rows - 1)};
    }
    return std::nullopt;
}

double Plot::secondsAt(double x) const
{
    const auto shown = std::ranges::find_if(m_rows, [](const Row& row) { return row.rect->visible(); });
    return shown == m_rows.end() ? 0 : shown->rect->axis(QCPAxis::atBottom)->pixelToCoord(x);
}

void Plot::draw(const OverviewMap& overviews, const TimeRange& shown)
{
    const double from = shown.start;
    const double to = shown.end;
    const int pixels = std::max(2, m_plot->width() - TimeScale::leftMargin - TimeScale::rightMargin);
    const double step = (to - from) / pixels;
    for (const Row& row : m_rows) {
        row.rect->axis(QCPAxis::atBottom)->setRange(from, to);
        if (row.map == nullptr || !row.map->visible())
            continue;
        row.map->data()->setSize(pixels, Overview::rows);
        row.map->data()->setRange({from + step / 2, to - step / 2}, {0, Overview::rows - 1});
        row.map->data()->fillAlpha(0);
    }
    QVector<double> times;
    QVector<double> found;
    QVector<double> corrected;
    std::array<Overview::Cell, Overview::rows> cells;
    for (int x = 0; x < pixels; ++x) {
        times << from + (x + 0.5) * step;
        found << 0;
        corrected << 0;
        const std::optional<OverviewMap::Moment> moment = overviews.at(from + x * step);
        if (!moment)
            continue;
        const Overview& overview = moment->overview;
        const auto columnAt = [&](int edge) {
            return static_cast<int>(std::lround((moment->seconds + edge * step) / overview.columnSeconds()));
        };
        const int ready = overview.readyColumns();
        const int first = columnAt(0);
        if (first >= ready)
            continue;
        const int last = std::clamp(columnAt(1) - 1, first, ready - 1);
        overview.summarize(first, last, cells);
        for (int y = 0; y < Overview::rows; ++y) {
            const Overview::Cell& cell = cells[y];
            // Where there is hardly any sound, its diffuseness and direction mean nothing.
            const double presence = std::clamp((cell.levelDb - darkestDb) / fadeInDb, 0.0, 1.0);
            const auto put = [&](Lane lane, double value, double opacity) {
                if (!m_rows[lane].map->visible())
                    return;
                m_rows[lane].map->data()->setCell(x, y, value);
                m_rows[lane].map->data()->setAlpha(x, y, static_cast<unsigned char>(255 * opacity));
            };
            put(Spectrogram, cell.levelDb, 1);
            put(Diffuseness, overview.showsGain() ? cell.spotGain : cell.diffuseness,
                overview.showsGain() ? 1 : presence);
            put(Direction, cell.azimuth, presence * (1 - square(cell.diffuseness)));
        }
        const float overruled = correctedSpeech(-1, moment->seconds + step / 2, moment->regions);
        found.back() = overruled < 0 ? overview.speech((first + last) / 2) : 0;
        corrected.back() = overruled < 0 ? 0 : std::max(erasedHeight, overruled);
    }
    m_found->setData(times, found, true);
    m_corrected->setData(times, corrected, true);
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void Plot::setPlayhead(double seconds)
{
    if (std::exchange(m_seconds, seconds) == seconds)
        return;
    placePlayhead();
    m_playhead->layer()->replot();
}

void Plot::placePlayhead()
{
    QRect all;
    double x = -1;
    for (const Row& row : m_rows) {
        if (row.rect->visible()) {
            all |= row.rect->rect();
            x = row.rect->axis(QCPAxis::atBottom)->coordToPixel(m_seconds);
        }
    }
    m_playhead->setVisible(x >= all.left() - 1 && x <= all.right() + 1);
    m_playhead->start->setCoords(x, all.top());
    m_playhead->end->setCoords(x, all.bottom());
}

} // namespace periphon::ui
