#pragma once

#include "scene/model/Scene.h"

#include <QComboBox>
#include <QDialog>

namespace periphon::ui {

/// Asks what a file's channels mean, with the best guess filled in.
class FormatDialog : public QDialog {
    Q_OBJECT

public:
    FormatDialog(const scene::Recording& recording, QWidget* parent);

    const scene::Format& format() const { return m_formats[m_choice->currentIndex()]; }

private:
    std::vector<scene::Format> m_formats;
    QComboBox* m_choice = new QComboBox;
};

} // namespace periphon::ui
