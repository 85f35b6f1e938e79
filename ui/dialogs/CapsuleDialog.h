#pragma once

#include "space/geometry/Geometry.h"

#include <QDialog>
#include <QLabel>
#include <QPlainTextEdit>

namespace periphon::ui {

/// Asks where an array's capsules stand, by a preset, a file or a typed list. There must be one for each channel.
class CapsuleDialog : public QDialog {
    Q_OBJECT

public:
    CapsuleDialog(const std::vector<space::Vector3>& capsules, QWidget* parent);

    const std::vector<space::Vector3>& capsules() const { return m_capsules; }
    void accept() override;

private:
    void showCapsules(const std::vector<space::Vector3>& capsules);

    std::vector<space::Vector3> m_capsules;
    QPlainTextEdit* m_list = new QPlainTextEdit;
    QLabel* m_problem = new QLabel;
};

} // namespace periphon::ui
