#pragma once

#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/channels/FormatGuess.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>

#include <optional>
#include <vector>

namespace periphon::ui {

/// Asks what a file's channels mean, with the best guess filled in.
class FormatDialog : public QDialog {
    Q_OBJECT

public:
    struct Question {
        scene::Recording recording = {};
        std::optional<io::ChannelDoubt> doubt = {}; ///< none if the file says nothing at all
        io::FormatGuess guess = {};
    };

    struct Answer {
        enum class Use { Whole, EachChannel, Microphones };

        Use use = Use::Whole;
        scene::Format format = {}; ///< of the whole
    };

    /// If there are `moreFiles` to come, it offers to answer for those as well.
    FormatDialog(const Question& question, bool moreFiles, QWidget* parent);

    Answer answer() const;
    bool isForAll() const { return m_forAll->isChecked(); }

private:
    static QString textOf(const Question& question);
    void fillChoices(const Question& question);

    std::vector<Answer> m_answers;
    bool m_wantsSheet = false;
    QComboBox* m_choice = new QComboBox;
    QCheckBox* m_forAll = new QCheckBox;
};

} // namespace periphon::ui
