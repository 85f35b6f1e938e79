#include "ui/timeline/TimePanel.h"

#include "ui/support/Actions.h"
#include "ui/timeline/Ruler.h"
#include "ui/widgets/Segments.h"
#include "ui/widgets/Theme.h"

#include <QLabel>

namespace periphon::ui {

namespace {

constexpr int scrollSteps = 1 << 30;

} // namespace

TimePanel::TimePanel(Document& document, Playback& playback, const SlowAnalyses& analyses)
    : m_axis(document, playback), m_tracks(new Tracks(document, playback, m_axis, analyses)),
      m_displays(new Displays(document, playback, m_axis)),
      m_showTracks(rememberedSwitch(tr("Clips"), "view/clips", true, this))
{
    auto* readout = new QLabel;
    readout->setObjectName("readout");
    readout->setTextFormat(Qt::PlainText);
    readout->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    connect(m_displays, &Displays::described, readout, &QLabel::setText);
    auto* header = new QHBoxLayout;
    header->setContentsMargins(10, 4, 10, 2);
    header->setSpacing(12);
    header->addWidget(segments(toggles()));
    header->addWidget(readout, 1);

    auto* parts = new QSplitter(Qt::Vertical);
    parts->setObjectName("timeParts");
    parts->setHandleWidth(3);
    parts->setChildrenCollapsible(false);
    parts->addWidget(m_tracks);
    parts->addWidget(m_displays);

    m_tracks->setVisible(m_showTracks->isChecked());
    connect(m_showTracks, &QAction::toggled, m_tracks, &QWidget::setVisible);
    for (const QAction* toggle : m_displays->toggles())
        connect(toggle, &QAction::toggled, this, &TimePanel::showDisplays);
    auto* body = new QVBoxLayout(m_body);
    body->setContentsMargins({});
    body->setSpacing(0);
    body->addWidget(new Ruler(document, playback, m_axis));
    body->addWidget(parts, 1);

    m_scroll->setAccessibleName(tr("Time shown"));
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(TimeScale::leftMargin, 0, TimeScale::rightMargin, 0);
    footer->addWidget(m_scroll);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(m_body, 1);
    column->addLayout(footer);
    connect(&m_axis, &TimeAxis::changed, this, &TimePanel::showScrollBar);
    connect(m_scroll, &QScrollBar::valueChanged, this,
            [this](int step) { m_axis.show(m_axis.extent() * step / scrollSteps, m_axis.shown().length()); });
    showScrollBar();
}

/// The child widgets refer to the axis, so they are deleted before it.
TimePanel::~TimePanel()
{
    delete m_body;
}

void TimePanel::foldDisplays(bool folded)
{
    Preferences preferences;
    for (QAction* toggle : m_displays->toggles()) {
        const bool wanted = preferences.value(toggle->objectName(), toggle->isChecked()).toBool();
        toggle->setChecked(wanted && !folded);
        preferences.setValue(toggle->objectName(), wanted);
    }
    m_folded = folded;
    showDisplays();
}

/// With all displays off, a bed still shows its speech lane. Only folded displays give their room to the tracks.
void TimePanel::showDisplays()
{
    m_displays->setVisible(!m_folded || std::ranges::any_of(m_displays->toggles(), &QAction::isChecked));
}

void TimePanel::showScrollBar()
{
    const auto steps = [this](double seconds) {
        return static_cast<int>(scrollSteps * std::min(1.0, seconds / m_axis.extent()));
    };
    const QSignalBlocker quiet(m_scroll);
    m_scroll->setPageStep(steps(m_axis.shown().length()));
    m_scroll->setSingleStep(m_scroll->pageStep() / 20);
    m_scroll->setMaximum(scrollSteps - m_scroll->pageStep());
    m_scroll->setValue(steps(m_axis.shown().start));
    m_scroll->setEnabled(m_scroll->maximum() > 0);
}

} // namespace periphon::ui
