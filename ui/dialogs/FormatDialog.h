#pragma once

#include "io/audio/channels/FormatGuess.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>

namespace periphon::ui {

/// Asks what a file's channels mean, with the best guess filled in.
class FormatDialog : public QDialog {
    Q_OBJECT

public:
    /// If there are `moreFiles` to come, it offers to answer for those as well.
    FormatDialog(const scene::Recording& recording, const io::FormatGuess& guess, bool moreFiles, QWidget* parent);

    const scene::Format& format() const { return m_formats[m_choice->currentIndex()]; }
    bool isForAll() const { return m_forAll->isChecked(); }

private:
    std::vector<scene::Format> m_formats;
    QComboBox* m_choice = new QComboBox;
    QCheckBox* m_forAll = new QCheckBox;
};

} // namespace periphon::ui
