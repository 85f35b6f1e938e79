#pragma once

#include "space/speakers/Layout.h"
#include "ui/widgets/NumberBox.h"

#include <QCheckBox>
#include <QDialog>

namespace periphon::ui {

/// Asks for a ring of evenly spaced loudspeakers.
class RingDialog : public QDialog {
    Q_OBJECT

public:
    explicit RingDialog(QWidget* parent);

    std::vector<space::Speaker> ring() const;
    bool replaces() const { return m_replaces->isChecked(); }

private:
    NumberBox* m_count;
    NumberBox* m_firstAzimuth = new NumberBox(-180, 180, 1, "°");
    // At ±90°, all of a ring would stand in one place.
    NumberBox* m_elevation = new NumberBox(-89, 89, 1, "°");
    NumberBox* m_distance;
    QCheckBox* m_replaces = new QCheckBox(tr("In place of the present loudspeakers"));
};

} // namespace periphon::ui
