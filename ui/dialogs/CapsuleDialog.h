#pragma once

#include "space/geometry/Geometry.h"

#include <QDialog>
#include <QLabel>
#include <QPlainTextEdit>

namespace periphon::ui {

/// An array's capsules, from a preset, a file or a typed list. It accepts only one for each channel.
class CapsuleDialog : public QDialog {
    Q_OBJECT

public:
    CapsuleDialog(const std::vector<space::Vector3>& capsules, QWidget* parent);

    const std::vector<space::Vector3>& capsules() const { return m_capsules; }
    void accept() override;

private:
    void list(const std::vector<space::Vector3>& capsules);

    std::vector<space::Vector3> m_capsules;
    QPlainTextEdit* m_list = new QPlainTextEdit;
    QLabel* m_problem = new QLabel;
};

} // namespace periphon::ui
