#pragma once

#include "ui/inspector/form/Form.h"
#include "ui/playback/Playback.h"

#include <QLabel>
#include <QScrollArea>

namespace periphon::ui {

/// The settings of what is selected.
class Inspector : public QWidget {
    Q_OBJECT

public:
    Inspector(Document& document, Playback& playback);

    /// Puts the cursor into the name of what is selected.
    void rename();

signals:
    void refused(const periphon::base::Text& cause);
    /// Typing has ended, or the control that had the focus is gone.
    void keyboardReleased();

private:
    /// Whatever decides which rows there are.
    using Shape = std::tuple<scene::Selection, scene::Source::Kind, scene::Recording, std::size_t, int,
                             std::vector<std::pair<scene::SourceId, std::string>>>;

    void follow();
    void rebuild();
    QString title() const;
    QString groupHint() const;

    Document& m_document;
    Playback& m_playback;
    QLabel m_title;
    QScrollArea m_scroll;
    Form* m_form = nullptr;
    Shape m_shape;
    bool m_advancedOpen = false;
};

} // namespace periphon::ui
