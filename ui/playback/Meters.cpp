#include "ui/playback/Meters.h"

#include "scene/edits/Edits.h"
#include "space/speakers/ChannelRouting.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

namespace {

constexpr double meterFloorDb = -60;

// The layout, in pixels. The pitch is the distance from one bar to the next.
constexpr int scaleWidth = 36;
constexpr double headingHeight = 36;
constexpr double widestPitch = 34;
constexpr double gapBeforeEars = 8;
constexpr double barShareOfPitch = 0.72;

/// For this long after the output was lowered, the levels may still be those of the louder sound.
constexpr Seconds editToSoundSeconds = 0.3;

bool couldFeedLfe(const Scene& scene, const Source& source)
{
    return source.kind() == Source::Kind::Bed && needsUpmix(source.recording().format.layout, scene.speakers);
}

} // namespace

Meters::Meters(Document& document, Playback& playback) : m_document(document), m_playback(playback)
{
    setAccessibleName(tr("Meters"));
    setMinimumHeight(165);
    m_remedy->setObjectName("overload");
    m_remedy->setToolTip(
        tr("The mix went over full scale, and a limiter held it there. Click to lower the output by that much."));
    auto* corner = new QVBoxLayout(this);
    corner->setContentsMargins(0, 5, 10, 0);
    corner->addWidget(m_remedy, 0, Qt::AlignTop | Qt::AlignRight);
    m_remedy->setText(tr("Lower the output"));
    m_remedy->hide();
    connect(m_remedy, &QPushButton::clicked, this, [this] {
        m_document.edit(tr("Lower the output"),
                        [this](Scene& scene) { removeOverload(scene, dbFromPower(square(m_overloadPeak))); });
        m_playback.resetLoudness();
        m_ignoreOverloadsUntil = m_playback.isPlaying() ? m_playback.deviceClock() + editToSoundSeconds : 0;
        setOverload(0);
    });
    connect(&playback, &Playback::stateChanged, this, qOverload<>(&Meters::update));
    connect(&playback, &Playback::ticked, this, [this] {
        if (m_playback.activity().peak > std::max(1.0F, m_overloadPeak) &&
            m_playback.deviceClock() >= m_ignoreOverloadsUntil)
            setOverload(m_playback.activity().peak);
        update();
    });
    connect(&document, &Document::replaced, this, [this] { setOverload(0); });
}

void Meters::setOverload(float peak)
{
    m_overloadPeak = peak;
    m_remedy->setText(
        tr("Overload: lower by %1 dB").arg(numberText(dbFromPower(square(peak)) + overloadHeadroomDb, 1)));
    m_remedy->setVisible(peak > 1);
}

QRect Meters::loudnessRect() const
{
    const int lines = 2 * fontMetrics().height();
    return {12, height() - lines - 5, width() - 24, lines};
}

void Meters::paintLoudness(QPainter& painter) const
{
    const Loudness loudness = m_playback.loudness();
    QRect cell = loudnessRect();
    cell.setWidth(cell.width() / 3);
    for (const auto& [name, value] : {std::pair{tr("Integrated"), tr("%1 LUFS").arg(levelText(loudness.integrated))},
                                      {tr("Short-term"), tr("%1 LUFS").arg(levelText(loudness.shortTerm))},
                                      {tr("True peak"), tr("%1 dBTP").arg(levelText(loudness.truePeak))}}) {
        painter.setFont(theme::smallFont());
        painter.setPen(theme::dimText);
        painter.drawText(cell, Qt::AlignTop, name);
        painter.setFont(font());
        painter.setPen(theme::text);
        painter.drawText(cell, Qt::AlignBottom, value);
        cell.translate(cell.width(), 0);
    }
}

bool Meters::isLfeOff() const
{
    const Scene& scene = m_document.scene();
    return std::ranges::none_of(scene.sources, [&](const Source& source) {
        const bool hasOwn = source.kind() == Source::Kind::Bed &&
                            std::ranges::any_of(source.recording().format.layout.speakers, &Speaker::lfe);
        return hasOwn || (couldFeedLfe(scene, source) && scene.resolved(source).upmix.lfe);
    });
}

int Meters::barCount() const
{
    return m_document.scene().speakers.size() + (m_playback.isBinaural() ? earCount : 0);
}

QRectF Meters::barAt(int index) const
{
    const double gap = index >= m_document.scene().speakers.size() ? gapBeforeEars : 0;
    const double pitch = std::min(widestPitch, (width() - scaleWidth - 16.0) / barCount());
    const double nameHeight = pitch > 30 ? 22 : 32; // under narrow bars the names are turned, and need more room
    return {scaleWidth + index * pitch + gap, headingHeight, std::max(1.0, pitch * barShareOfPitch),
            loudnessRect().top() - headingHeight - nameHeight};
}

std::optional<int> Meters::speakerAt(const QPointF& pixel) const
{
    for (int channel = 0; channel < m_document.scene().speakers.size(); ++channel)
        if (barAt(channel).adjusted(-2, 0, 2, 30).contains(pixel))
            return channel;
    return std::nullopt;
}

bool Meters::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<int> channel = speakerAt(help->pos());
    const bool offLfe = channel && m_document.scene().speakers[*channel].lfe && isLfeOff();
    const Scene& scene = m_document.scene();
    const bool canFeed =
        std::ranges::any_of(scene.sources, [&](const Source& one) { return couldFeedLfe(scene, one); });
    QToolTip::showText(
        help->globalPos(),
        offLfe && canFeed ? tr("Nothing feeds the LFE. Click to feed it from the upmixed beds.")
        : offLfe          ? tr("Nothing feeds the LFE. Only a bed that has one, or that is upmixed, can.")
        : loudnessRect().contains(help->pos())
            ? tr("Loudness after ITU-R BS.1770 of what you hear, since the last seek. Click to start again.")
            : tr("RMS levels in dB below full scale. Click to clear an overload."),
        this);
    return true;
}

void Meters::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    QFont heading = font();
    heading.setWeight(QFont::DemiBold);
    painter.setFont(heading);
    const QRect top(12, 8, width() - 24, 18);
    painter.drawText(top, Qt::AlignVCenter, tr("Levels"));
    paintLoudness(painter);
    painter.setFont(theme::smallFont());
    paintScale(painter);

    const Layout& layout = m_document.scene().speakers;
    const Activity& activity = m_playback.activity();
    for (int index = 0; index < barCount(); ++index) {
        const int ear = index - layout.size();
        const QRectF bar = barAt(index);
        const float power = ear >= 0                                ? activity.ears[ear]
                            : index < std::ssize(activity.speakers) ? activity.speakers[index]
                                                                    : 0;
        const double empty = std::clamp(dbFromPower(power) / meterFloorDb, 0.0, 1.0);
        painter.fillRect(bar, theme::canvas);
        painter.fillRect(bar.adjusted(0, empty * bar.height(), 0, 0), ear >= 0 ? theme::accent : theme::speaker);
        paintName(painter, bar, ear < 0 ? speakerName(layout, index) : ear == 0 ? tr("L ear") : tr("R ear"));
        if (ear < 0 && layout[index].lfe && isLfeOff()) {
            painter.save();
            painter.translate(bar.center());
            painter.rotate(-90);
            painter.drawText(QRectF(), Qt::AlignCenter | Qt::TextDontClip, tr("off"));
            painter.restore();
        }
    }
}

void Meters::paintScale(QPainter& painter) const
{
    const QRectF bar = barAt(0);
    const int stepDb = bar.height() > 90 ? 12 : bar.height() > 50 ? 20 : 30; // so that the numbers do not touch
    for (int db = 0; db >= meterFloorDb; db -= stepDb) {
        const double y = bar.top() + bar.height() * db / meterFloorDb;
        painter.setPen(theme::dimText);
        painter.drawText(QRectF(0, y - 8, scaleWidth - 6, 16), Qt::AlignRight | Qt::AlignVCenter, numberText(db));
        painter.setPen(theme::control);
        painter.drawLine(QLineF(scaleWidth - 3, y, barAt(barCount() - 1).right() + 3, y));
    }
}

void Meters::paintName(QPainter& painter, const QRectF& bar, const QString& name) const
{
    const double pitch = bar.width() / barShareOfPitch;
    if (pitch < painter.fontMetrics().ascent() - 2)
        return;
    const bool upright =
        pitch > painter.fontMetrics().horizontalAdvance(m_playback.isBinaural() ? tr("R ear") : "LFE2") + 2;
    painter.save();
    painter.setPen(theme::dimText);
    painter.translate(bar.center().x(), bar.bottom() + 4);
    painter.rotate(upright ? 0 : -90);
    painter.drawText(
        QRectF(), Qt::TextDontClip | int(upright ? Qt::AlignHCenter | Qt::AlignTop : Qt::AlignRight | Qt::AlignVCenter),
        name);
    painter.restore();
    painter.setPen(theme::dimText);
}

void Meters::mousePressEvent(QMouseEvent* event)
{
    setOverload(0);
    if (loudnessRect().contains(event->pos()))
        m_playback.resetLoudness();
    update();
    const std::optional<int> channel = speakerAt(event->position());
    if (!channel || !m_document.scene().speakers[*channel].lfe || !isLfeOff())
        return;
    m_document.edit(tr("Feed the LFE"), [](Scene& scene) {
        for (Source& source : scene.sources.editAll())
            if (couldFeedLfe(scene, source))
                setSetting(scene, &source, "upmix.lfe", true);
    });
}

} // namespace periphon::ui
