#pragma once

#include "scene/model/Scene.h"

#include <QComboBox>
#include <QDialog>

namespace periphon {

/// Asks what a file's channels mean, with the best guess filled in.
class FormatDialog : public QDialog {
    Q_OBJECT

public:
    FormatDialog(const Recording& recording, QWidget* parent);

    const Format& format() const { return m_formats[m_choice->currentIndex()]; }

private:
    std::vector<Format> m_formats;
    QComboBox* m_choice = new QComboBox;
};

} // namespace periphon
