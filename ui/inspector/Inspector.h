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
    Inspector(Document& document, Playback& playback, const Measurements& measurements);

    /// Puts the cursor into the name of what is selected.
    void rename();

signals:
    void refused(const periphon::base::Text& cause);
    /// Typing has ended, or the control that had the focus is gone.
    void keyboardReleased();
    void requested(periphon::ui::Form::Request request);

private:
    /// Whatever decides which rows there are. The form is rebuilt only when this changes.
    struct Shape {
        scene::Selection selection;
        scene::Source::Kind kind = {};
        scene::Recording recording = {};
        bool missing = false;
        std::size_t clips = 0;
        std::size_t wedges = 0;
        std::vector<std::pair<scene::SourceId, std::string>> microphones = {}; ///< that the rows name
        int speakers = 0;
        int deviceChannels = 0;

        bool operator==(const Shape&) const = default;
    };

    Shape shape() const;
    void followChange(const scene::SceneChange& change);
    void follow();
    void rebuild();
    QString title() const;
    QString groupHint() const;

    Document& m_document;
    Playback& m_playback;
    const Measurements& m_measurements;
    QLabel m_title;
    QScrollArea m_scroll;
    Form* m_form = nullptr;
    Shape m_shape;
    bool m_advancedOpen = false;
};

} // namespace periphon::ui
