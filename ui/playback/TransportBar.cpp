#include "ui/playback/TransportBar.h"

#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Segments.h"
#include "ui/widgets/Theme.h"

#include <QAbstractItemView>
#include <QActionGroup>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

namespace {

/// The slider has more steps than any screen has pixels.
constexpr int positionSteps = 10'000;

constexpr Seconds skipSeconds = 5;

/// From a little under an hour on, the clock leaves room for hours.
constexpr Seconds nearlyAnHour = 3590;

/// A combo box's list is this much wider than its longest entry.
constexpr int listMarginPixels = 24;

} // namespace

TransportBar::TransportBar(Document& document, Playback& playback)
    : QToolBar(tr("Transport")), m_document(document), m_playback(playback),
      m_play(addCommand(tr("Play"), Qt::Key_Space, "play")), m_loop(addCommand(tr("Loop"), Qt::Key_L, "loop")),
      m_record(addCommand(tr("Record Paths"), Qt::Key_R, "record"))
{
    setMovable(false);
    setIconSize({20, 20});
    toggleViewAction()->setVisible(false);
    QAction* start = addCommand(tr("Go to Start"), Qt::Key_Home, "start");
    m_loop->setCheckable(true);
    m_record->setCheckable(true);
    m_record->setIcon(theme::icon("record", theme::alarm));
    m_record->setToolTip(tr("Record paths: drag a source while the scene plays (R)"));
    addAction(theme::icon("home"), tr("Start Page"), this, &TransportBar::startPageWanted);
    addSeparator();
    addActions({start, m_play, m_loop, m_record});
    connect(m_record, &QAction::triggered, &playback, &Playback::setRecording);
    connect(m_play, &QAction::triggered, this, [this] { m_playback.setPlaying(!m_playback.isPlaying()); });
    connect(start, &QAction::triggered, this, [this] { m_playback.seek(0); });
    connect(m_loop, &QAction::triggered, &playback, &Playback::setLoop);
    connect(addCommand(tr("Back 5 Seconds"), Qt::Key_Comma), &QAction::triggered, this,
            [this] { m_playback.seek(m_playback.seconds() - skipSeconds); });
    connect(addCommand(tr("Forward 5 Seconds"), Qt::Key_Period), &QAction::triggered, this,
            [this] { m_playback.seek(m_playback.seconds() + skipSeconds); });

    addLoopCommands();

    m_clock->setObjectName("clock");
    QFont large = font();
    large.setPointSizeF(1.25 * large.pointSizeF());
    m_clock->setFont(large);
    addWidget(m_clock);
    m_position->setObjectName("position");
    m_position->setAccessibleName(tr("Position"));
    m_position->setRange(0, positionSteps);
    m_position->setSingleStep(positionSteps / 100);
    m_position->setPageStep(positionSteps / 10);
    m_position->setFocusPolicy(Qt::TabFocus);
    m_position->setMinimumWidth(30);
    addWidget(m_position);
    connect(m_position, &QSlider::valueChanged, this,
            [this](int step) { m_playback.seek(m_playback.duration() * step / positionSteps); });

    addChoosers();
    addComparison();
    connect(&playback, &Playback::ticked, this, &TransportBar::showTime);
    connect(&playback, &Playback::stateChanged, this, &TransportBar::showState);
    connect(&playback, &Playback::devicesChanged, this, &TransportBar::listDevices);
    listDevices();
    showState();
}

QAction* TransportBar::addCommand(const QString& text, const QKeySequence& key, const QString& icon)
{
    auto* action = new QAction(icon.isEmpty() ? QIcon() : theme::icon(icon), text, this);
    action->setShortcut(key);
    action->setIconVisibleInMenu(false);
    action->setToolTip(tr("%1 (%2)").arg(text, key.toString(QKeySequence::NativeText)));
    m_commands << action;
    return action;
}

void TransportBar::addLoopCommands()
{
    const auto setEnd = [this](bool isStart) {
        m_document.edit(tr("Set loop range"), [&](Scene& scene) {
            const double now = roundedTime(m_playback.seconds());
            const TimeRange whole{0, roundedTime(scene.seconds())};
            // The other end stays where it was if the range is then long enough, and else goes to the scene's end.
            for (const TimeRange& old : {whole, scene.loop.value_or(whole)})
                if (const TimeRange range = isStart ? TimeRange{now, old.end} : TimeRange{old.start, now};
                    range.length() > limits::shortestClip)
                    scene.loop = range;
        });
    };
    connect(addCommand(tr("Start the Loop Range Here"), Qt::Key_A), &QAction::triggered, this, [=] { setEnd(true); });
    connect(addCommand(tr("End the Loop Range Here"), Qt::Key_B), &QAction::triggered, this, [=] { setEnd(false); });
    connect(addCommand(tr("Clear the Loop Range"), Qt::SHIFT | Qt::Key_L), &QAction::triggered, this,
            [this] { m_document.edit(tr("Clear loop range"), [](Scene& scene) { scene.loop.reset(); }); });
}

void TransportBar::addChoosers()
{
    const auto add = [this](const QString& label, const char* name, QComboBox* box) {
        box->setObjectName(name);
        box->setAccessibleName(label);
        box->setFocusPolicy(Qt::TabFocus);
        box->setMaxVisibleItems(20);
        addWidget(new QLabel(label));
        addWidget(box);
    };
    for (const std::string& name : Layout::names())
        m_layout->addItem(translated(Format::named(name)->label()), QString::fromStdString(name));
    m_layout->addItem(tr("From a file…"));
    m_layout->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_layout->setMinimumContentsLength(7);
    m_layout->view()->setMinimumWidth(m_layout->view()->sizeHintForColumn(0) + listMarginPixels);
    add(tr("Layout"), "layout", m_layout);
    connect(m_layout, &QComboBox::activated, this, [this] {
        if (const std::optional<Layout> layout = Layout::named(m_layout->currentData().toString().toStdString()))
            m_document.edit(tr("Change layout"), [&](Scene& scene) { setSpeakers(scene, *layout); });
        else
            emit layoutFileWanted();
        showState();
    });

    m_listenOn->addItems({tr("Loudspeakers"), tr("Headphones")});
    add(tr("Listen on"), "listenOn", m_listenOn);
    connect(m_listenOn, &QComboBox::activated, this, [this](int index) { m_playback.setHeadphones(index == 1); });

    m_device->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_device->setMinimumContentsLength(9);
    m_device->setPlaceholderText(tr("No device"));
    add(tr("Device"), "device", m_device);
    connect(m_device, &QComboBox::activated, this,
            [this] { m_playback.chooseDevice(m_device->currentData().toString().toStdString()); });
}

void TransportBar::addComparison()
{
    auto* group = new QActionGroup(this);
    QAction* original = group->addAction(tr("Original"));
    QAction* mix = group->addAction(tr("Mix"));
    original->setToolTip(tr("Hear the recordings as they are, in step with the mix (O)"));
    mix->setToolTip(tr("Hear the scene (O)"));
    original->setCheckable(true);
    mix->setCheckable(true);
    (m_playback.playsOriginal() ? original : mix)->setChecked(true);
    connect(original, &QAction::toggled, &m_playback, &Playback::setOriginal);
    connect(addCommand(tr("Switch Original and Mix"), Qt::Key_O), &QAction::triggered, this,
            [=] { (mix->isChecked() ? original : mix)->setChecked(true); });
    QWidget* both = segments({original, mix});
    both->setContentsMargins(10, 0, 10, 0);
    addWidget(both);
}

void TransportBar::showTime()
{
    m_clock->setText(clockText(m_playback.seconds()));
    const QSignalBlocker quiet(m_position);
    if (!m_position->isSliderDown())
        m_position->setValue(
            static_cast<int>(positionSteps * m_playback.seconds() / std::max(m_playback.duration(), 1e-3)));
}

void TransportBar::showState()
{
    const bool playing = m_playback.isPlaying();
    m_play->setIcon(theme::icon(playing ? "pause" : "play"));
    m_play->setText(playing ? tr("Pause") : tr("Play"));
    m_play->setEnabled(m_playback.duration() > 0);
    m_loop->setChecked(m_playback.loops());
    m_record->setChecked(m_playback.playhead().records);
    // A rarer bed, such as 6.1, has a name but is not in the list.
    const std::optional<std::string> layout = m_document.scene().speakers.name();
    m_layout->setPlaceholderText(layout ? QString::fromStdString(*layout) : tr("Custom"));
    m_layout->setCurrentIndex(m_layout->findData(QString::fromStdString(layout.value_or("custom"))));
    m_listenOn->setCurrentIndex(m_playback.isBinaural() ? 1 : 0);
    m_clock->setFixedWidth(
        m_clock->fontMetrics().horizontalAdvance(m_playback.duration() < nearlyAnHour ? "00:00.000" : "00:00:00.000") +
        22);
    showTime();
}

void TransportBar::listDevices()
{
    m_device->clear();
    for (const SoundDevice& device : m_playback.devices())
        m_device->addItem(QString::fromStdString(device.name), QString::fromStdString(device.id));
    const std::optional<SoundDevice>& current = m_playback.device();
    m_device->setCurrentIndex(current ? m_device->findData(QString::fromStdString(current->id)) : -1);
    m_device->view()->setMinimumWidth(m_device->view()->sizeHintForColumn(0) + listMarginPixels);
    m_device->setToolTip(plainTip(m_device->currentText()));
}

} // namespace periphon::ui
