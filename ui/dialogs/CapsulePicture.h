#pragma once

#include "space/geometry/Geometry.h"

#include <QWidget>

#include <vector>

namespace periphon::ui {

/// An array from above, as the canvas shows it, with the number of each capsule's channel.
class CapsulePicture : public QWidget {
    Q_OBJECT

public:
    CapsulePicture();

    const std::vector<space::Vector3>& capsules() const { return m_capsules; }
    void setCapsules(std::vector<space::Vector3> capsules);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<space::Vector3> m_capsules;
};

} // namespace periphon::ui
