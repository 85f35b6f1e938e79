#pragma once

#include "scene/settings/Setting.h"
#include "ui/document/Measurements.h"
#include "ui/playback/Playback.h"

#include <QGridLayout>
#include <QWidget>

namespace periphon::ui {

/// Rows of controls, each of which reads its value from the scene and changes it by an undoable edit.
class Form : public QWidget {
    Q_OBJECT

public:
    using Condition = std::function<bool(const scene::Scene&)>;

    /// The widest selection that a row is shown for. Beyond One, its binding writes to the whole group().
    enum class Serves { One, OneKind, Any };

    /// Work that a row's button asks of the window.
    enum class Request { Synchronize, EstimateTurn, EstimateTurnFromSpot, MeasurePlan };

    /// `name` is the control's object name.
    struct Row {
        QString name;
        QString label;
        QString help;
        Condition shown = {};
        Serves serves = Serves::One;
    };

    template <typename Value>
    struct Binding {
        std::function<Value(const scene::Scene&)> read;
        std::function<void(scene::Scene&, Value)> write;
    };

    Form(Document& document, Playback& playback, const Measurements& measurements);

    Document& document() const { return m_document; }
    Playback& playback() const { return m_playback; }
    const Measurements& measurements() const { return m_measurements; }

    /// The ids of all selected objects that are of the same kind as the one selected last.
    std::vector<int> group() const;

    /// A heading shows only while a row under it does.
    void addHeading(const QString& text);

    /// The rows after this are folded away until the user asks for them. `open` outlives the form.
    void addAdvanced(bool& open);

    /// Double-clicking the row's label sets the value to `usual`.
    void addNumber(const Row& row, const scene::Setting::Range& range, const Binding<double>& value,
                   std::optional<double> usual = {});
    void addSwitch(const Row& row, const Binding<bool>& value);
    /// An index of −1 shows as "Custom".
    void addChoice(const Row& row, const QStringList& choices, const Binding<int>& index);
    void addText(const Row& row, const Binding<std::string>& text);
    void addFile(const Row& row, const QString& whenEmpty, const QString& filter, const Binding<std::string>& file);
    /// A hint is hidden while its text is empty.
    void addHint(const std::function<QString(const scene::Scene&)>& text, Serves serves = Serves::One);
    void addButton(const Row& row, const std::function<void()>& act);
    void addRequest(const Row& row, Request request);

    /// With no label, the control takes the whole width.
    void addControl(const Row& row, QWidget* control, std::function<void(const scene::Scene&)> refresh = {});

    /// The row edits that source and the selected sources of its kind. With no source, it edits the scene's setting.
    void addSetting(const scene::Setting& setting, std::optional<scene::SourceId> source, const Condition& shown = {});
    /// Switches of a source, as buttons side by side under the control before them.
    void addToggles(const std::vector<const scene::Setting*>& settings, scene::SourceId source);
    void addSettings(scene::Setting::Topic topic, bool advanced, std::optional<scene::SourceId> source,
                     const Condition& shown = {});

    /// Whether the setting has any effect on that source, or else on the scene.
    bool offers(const scene::Setting& setting, std::optional<scene::SourceId> source, const scene::Scene& scene);

    void refresh();

signals:
    void refused(const periphon::base::Text& cause);
    void keyboardReleased();
    void requested(periphon::ui::Form::Request request);

protected:
    bool eventFilter(QObject* label, QEvent* event) override;

private:
    struct Line {
        QWidget* label;
        QWidget* control; // none for a heading
        Condition shown;
        std::function<void(const scene::Scene&)> refresh;
        std::function<void()> reset;
        bool advanced;
        Serves serves = Serves::Any;
    };

    /// The last answer of spreadsAmbience(), which is too slow to ask for each row after each edit.
    struct Spread {
        space::Layout from;
        space::Layout to;
        bool spreads;
    };

    template <typename Value>
    void commit(const QString& label, const Binding<Value>& binding, const Value& value);

    Document& m_document;
    Playback& m_playback;
    const Measurements& m_measurements;
    QGridLayout* m_grid;
    std::vector<Line> m_lines;
    bool* m_advancedOpen = nullptr;
    std::optional<Spread> m_spread;
};

} // namespace periphon::ui
