#pragma once

#include "ui/playback/Tracker.h"

#include <QWidget>

namespace periphon::ui {

/// The tracker's controls, with a light for the messages that arrive. They are no part of the scene.
class TrackerPanel : public QWidget {
    Q_OBJECT

public:
    explicit TrackerPanel(Tracker& tracker);
};

} // namespace periphon::ui
