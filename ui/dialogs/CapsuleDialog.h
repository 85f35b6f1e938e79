#pragma once

#include "ui/dialogs/CapsulePicture.h"
#include "ui/widgets/NumberBox.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace periphon::ui {

/// Asks where an array's capsules stand, by a shape and its spacing, a file or a typed list. It proposes no places.
class CapsuleDialog : public QDialog {
    Q_OBJECT

public:
    /// There must be a capsule for each channel. An unfinished array has none yet.
    CapsuleDialog(int channels, const std::vector<space::Vector3>& capsules, QWidget* parent);

    const std::vector<space::Vector3>& capsules() const { return m_picture->capsules(); }

private:
    QLayout* makeShapeRow();
    void showCapsules(const std::vector<space::Vector3>& capsules);
    void fillFromShape();
    void fillFromFile();
    /// Draws what the list holds, and says what is wrong with it.
    void readList();

    int m_channels;
    QComboBox* m_shape = new QComboBox;
    NumberBox* m_spacing = new NumberBox(0, 100, 2, "cm");
    QPlainTextEdit* m_list = new QPlainTextEdit;
    CapsulePicture* m_picture = new CapsulePicture;
    QLabel* m_problem = new QLabel;
    QPushButton* m_ok = nullptr;
};

} // namespace periphon::ui
