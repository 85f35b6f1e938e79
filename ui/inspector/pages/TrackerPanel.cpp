#include "ui/inspector/pages/TrackerPanel.h"

#include "ui/inspector/form/NumberControl.h"
#include "ui/widgets/Theme.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTimer>

namespace periphon::ui {

TrackerPanel::TrackerPanel(Tracker& tracker)
{
    auto* listen = new QCheckBox(tr("Listen for OSC on port"));
    auto* port = new QSpinBox;
    auto* network = new QCheckBox(tr("From other computers too"));
    auto* light = new QLabel;
    auto* status = new QLabel;
    auto* recentre = new QPushButton(tr("This way is the front"));
    listen->setObjectName("listen");
    listen->setToolTip(
        tr("Understands SPARTA, the IEM SceneRotator and ADM-OSC, whose objects move the point sources."));
    port->setObjectName("port");
    port->setAccessibleName(tr("Port"));
    port->setToolTip(tr("SPARTA's trackers send to 9000, and ADM-OSC to 4001."));
    port->setRange(1024, 65535);
    port->setValue(tracker.address().port);
    port->setButtonSymbols(QAbstractSpinBox::NoButtons);
    port->setKeyboardTracking(false);
    ignoreIdleWheel(*port);
    network->setChecked(tracker.address().wholeNetwork);
    network->setToolTip(tr("Anyone on the network could then turn the head and move sources."));
    status->setObjectName("trackerStatus");
    status->setTextFormat(Qt::PlainText);
    status->setWordWrap(true);
    recentre->setObjectName("recentre");

    auto* statusRow = new QHBoxLayout;
    statusRow->addWidget(light);
    statusRow->addWidget(status, 1);
    auto* signs = new QHBoxLayout;
    signs->addWidget(new QLabel(tr("Invert")));
    for (int axis = 0; const QString& name : {tr("Yaw"), tr("Pitch"), tr("Roll")}) {
        auto* box = new QCheckBox(name);
        box->setObjectName("invert");
        box->setChecked(tracker.isInverted(axis));
        connect(box, &QCheckBox::clicked, &tracker, [&tracker, own = axis++](bool on) { tracker.invert(own, on); });
        signs->addWidget(box);
    }
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(listen, 0, 0);
    grid->addWidget(port, 0, 1);
    grid->addWidget(network, 1, 0, 1, 2);
    grid->addLayout(statusRow, 2, 0, 1, 2);
    grid->addLayout(signs, 3, 0, 1, 2);
    grid->addWidget(recentre, 4, 0, 1, 2);

    auto* silence = new QTimer(this);
    silence->setSingleShot(true);
    const auto show = [=, &tracker] {
        listen->setChecked(tracker.isListening());
        recentre->setEnabled(tracker.isListening());
        light->setPixmap(theme::icon("point", silence->isActive() ? theme::speaker : theme::line).pixmap(16));
        status->setText(!tracker.problem().isEmpty() ? tracker.problem()
                        : !tracker.isListening()     ? tr("Off")
                        : silence->isActive()        ? tr("Receiving")
                                                     : tr("No messages"));
    };
    const auto readdress = [=, &tracker] { tracker.setAddress({port->value(), network->isChecked()}); };
    connect(listen, &QCheckBox::clicked, &tracker, &Tracker::setListening);
    connect(port, &QSpinBox::valueChanged, &tracker, readdress);
    connect(network, &QCheckBox::clicked, &tracker, readdress);
    connect(recentre, &QPushButton::clicked, &tracker, &Tracker::recentre);
    connect(&tracker, &Tracker::stateChanged, this, show);
    connect(silence, &QTimer::timeout, this, show);
    connect(&tracker, &Tracker::understood, this, [=] {
        silence->start(500);
        show();
    });
    show();
}

} // namespace periphon::ui
