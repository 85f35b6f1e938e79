#include "ui/inspector/form/Form.h"

#include "scene/edits/GroupEdits.h"
#include "ui/inspector/form/NumberControl.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

namespace periphon::ui {

using namespace base;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

Settings resolve(const Scene& scene, std::optional<SourceId> source)
{
    return source ? scene.resolved(*scene.find(*source)) : scene.resolved();
}

} // namespace

Form::Form(Document& document, Playback& playback, const Measurements& measurements)
    : m_document(document), m_playback(playback), m_measurements(measurements), m_grid(new QGridLayout)
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 4, 10, 10);
    column->addLayout(m_grid);
    column->addStretch();
    m_grid->setVerticalSpacing(4);
    m_grid->setColumnStretch(1, 1);
    m_grid->setColumnMinimumWidth(0, 13 * fontMetrics().averageCharWidth());
}

std::vector<int> Form::group() const
{
    return idsOf(m_document.selections(), m_document.selection().kind);
}

template <typename Value>
void Form::commit(const QString& label, const Binding<Value>& binding, const Value& value)
{
    try {
        m_document.edit(tr("Change %1").arg(label), [&](Scene& scene) { binding.write(scene, value); });
    } catch (const Error& error) {
        refresh();
        emit refused(error.text());
    }
}

void Form::addHeading(const QString& text)
{
    auto* label = new QLabel(text);
    label->setObjectName("heading");
    label->setIndent(0);
    m_grid->addWidget(label, m_grid->rowCount(), 0, 1, 2);
    m_lines.push_back({label, nullptr, {}, {}, {}, m_advancedOpen != nullptr});
}

void Form::addAdvanced(bool& open)
{
    auto* button = new QToolButton;
    button->setObjectName("disclosure");
    button->setText(tr("Advanced"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(button, &QToolButton::clicked, this, [this, &open] {
        open = !open;
        refresh();
    });
    m_grid->addWidget(button, m_grid->rowCount(), 0, 1, 2);
    m_lines.push_back({button,
                       nullptr,
                       {},
                       [button, &open](const Scene&) { button->setIcon(theme::icon(open ? "expanded" : "collapsed")); },
                       {},
                       false});
    m_advancedOpen = &open;
}

void Form::addControl(const Row& row, QWidget* control, std::function<void(const Scene&)> refresh)
{
    const int at = m_grid->rowCount();
    QLabel* label = row.label.isEmpty() ? nullptr : new QLabel(row.label);
    if (!row.name.isEmpty())
        control->setObjectName(row.name);
    if (!row.help.isEmpty())
        control->setToolTip(plainTip(row.help));
    if (label != nullptr) {
        label->setToolTip(control->toolTip());
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
        label->installEventFilter(this);
        control->setAccessibleName(row.label);
        m_grid->addWidget(label, at, 0);
    }
    m_grid->addWidget(control, at, label != nullptr ? 1 : 0, 1, label != nullptr ? 1 : 2);
    m_lines.push_back({label, control, row.shown, std::move(refresh), {}, m_advancedOpen != nullptr, row.serves});
}

void Form::addNumber(const Row& row, const Setting::Range& range, const Binding<double>& value,
                     std::optional<double> usual)
{
    auto* control = new NumberControl(range, row.label);
    connect(control, &NumberControl::dragStarted, &m_document, &Document::beginGesture);
    connect(control, &NumberControl::dragEnded, &m_document, &Document::endGesture);
    connect(control, &NumberControl::edited, this, [=, this](double number) { commit(row.label, value, number); });
    connect(control, &NumberControl::entered, this, [=, this](double number) {
        if (group().size() > 1) // the rest of the group may have other values
            commit(row.label, value, number);
    });
    addControl(row, control, [=](const Scene& scene) { control->show(value.read(scene)); });
    if (usual)
        m_lines.back().reset = [=, this] { commit(row.label, value, *usual); };
}

void Form::addSwitch(const Row& row, const Binding<bool>& value)
{
    auto* box = new QCheckBox(row.label);
    connect(box, &QCheckBox::clicked, this, [=, this](bool on) { commit(row.label, value, on); });
    addControl({row.name, {}, row.help, row.shown, row.serves}, box,
               [=](const Scene& scene) { box->setChecked(value.read(scene)); });
}

void Form::addChoice(const Row& row, const QStringList& choices, const Binding<int>& index)
{
    auto* box = new QComboBox;
    box->setPlaceholderText(tr("Custom"));
    box->addItems(choices);
    box->setMaxVisibleItems(20);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    ignoreIdleWheel(*box);
    connect(box, &QComboBox::activated, this, [=, this](int chosen) { commit(row.label, index, chosen); });
    addControl(row, box, [=](const Scene& scene) { box->setCurrentIndex(index.read(scene)); });
}

void Form::addText(const Row& row, const Binding<std::string>& text)
{
    auto* field = new QLineEdit;
    connect(field, &QLineEdit::editingFinished, this, [=, this] {
        if (!field->isModified())
            return;
        field->setModified(false);
        if (const QString typed = field->text().trimmed(); !typed.isEmpty())
            commit(row.label, text, typed.toStdString());
        refresh();
    });
    connect(field, &QLineEdit::returnPressed, this, &Form::keyboardReleased);
    static_cast<QWidget*>(field)
        ->addAction(QString(), Qt::Key_Escape, this,
                    [=, this] {
                        field->setModified(false);
                        refresh();
                        emit keyboardReleased();
                    })
        ->setShortcutContext(Qt::WidgetShortcut);
    addControl(row, field, [=](const Scene& scene) {
        if (const QString now = QString::fromStdString(text.read(scene)); !field->isModified() && now != field->text())
            field->setText(now);
    });
}

void Form::addFile(const Row& row, const QString& whenEmpty, const QString& filter, const Binding<std::string>& file)
{
    auto* choose = new QPushButton(whenEmpty);
    auto* clear = new QToolButton;
    auto* both = new QWidget;
    auto* layout = new QHBoxLayout(both);
    layout->setContentsMargins({});
    layout->addWidget(choose, 1);
    layout->addWidget(clear);
    choose->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    choose->setAccessibleDescription(row.label);
    clear->setIcon(theme::icon("close"));
    clear->setToolTip(tr("Use no file"));
    clear->setAccessibleName(clear->toolTip());
    connect(choose, &QPushButton::clicked, this, [=, this] {
        const QString chosen =
            QFileDialog::getOpenFileName(this, row.label, toQt(file.read(m_document.scene())), filter);
        if (!chosen.isEmpty())
            commit(row.label, file, toPath(chosen).string());
    });
    connect(clear, &QToolButton::clicked, this, [=, this] { commit(row.label, file, std::string()); });
    addControl(row, both, [=, this](const Scene& scene) {
        const Path path = file.read(scene);
        choose->setText(path.empty()
                            ? whenEmpty
                            : fontMetrics().elidedText(toQt(path.filename()), Qt::ElideMiddle, 120).replace('&', "&&"));
        clear->setVisible(!path.empty());
    });
}

void Form::addHint(const std::function<QString(const Scene&)>& text, Serves serves)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setMinimumWidth(1); // a long file name must not widen the panel
    addControl({"hint", {}, {}, [=](const Scene& scene) { return !text(scene).isEmpty(); }, serves}, label,
               [=](const Scene& scene) { label->setText(text(scene)); });
}

void Form::addButton(const Row& row, const std::function<void()>& act)
{
    auto* button = new QPushButton(row.label);
    connect(button, &QPushButton::clicked, this, act);
    addControl({row.name, {}, row.help, row.shown, row.serves}, button);
}

void Form::addRequest(const Row& row, Request request)
{
    addButton(row, [this, request] { emit requested(request); });
}

void Form::addSetting(const Setting& setting, std::optional<SourceId> source, const Condition& shown)
{
    const auto read = [=, &setting](const Scene& scene) { return setting.read(resolve(scene, source)); };
    const auto write = [=, this, &setting](Scene& scene, const SettingValue& value) {
        if (!source)
            return setSetting(scene, nullptr, setting.key, value);
        for (const SourceId id : group())
            setSetting(scene, scene.find(id), setting.key, value);
    };
    const Row row{
        QString::fromStdString(setting.key), translated(setting.label),
        translated(setting.help) + '\n' + QString::fromStdString(setting.key),
        [=, this, &setting](const Scene& scene) { return (!shown || shown(scene)) && offers(setting, source, scene); },
        source ? Serves::OneKind : Serves::Any};
    switch (setting.type) {
    case Setting::Type::Number:
        return addNumber(row, setting.range, {[=](const Scene& scene) { return std::get<double>(read(scene)); }, write},
                         std::get<double>(setting.defaultValue()));
    case Setting::Type::Switch:
        return addSwitch(row, {[=](const Scene& scene) { return std::get<bool>(read(scene)); }, write});
    case Setting::Type::File: {
        const bool isSofa = setting.topic == Setting::Topic::Binaural;
        return addFile(row, isSofa ? tr("MIT KEMAR") : tr("Choose…"), isSofa ? tr("SOFA files (*.sofa)") : QString(),
                       {[=](const Scene& scene) { return std::get<std::string>(read(scene)); }, write});
    }
    case Setting::Type::Choice:
        break;
    }
    QStringList labels;
    for (const Setting::Choice& choice : setting.choices)
        labels << translated(choice.label);
    const auto& choices = setting.choices;
    addChoice(row, labels,
              {[=, &choices](const Scene& scene) {
                   return int(std::ranges::find(choices, std::get<std::string>(read(scene)), &Setting::Choice::name) -
                              choices.begin());
               },
               [=, &choices](Scene& scene, int index) { write(scene, choices[index].name); }});
}

void Form::addToggles(const std::vector<const Setting*>& settings, SourceId source)
{
    auto* strip = new QWidget;
    auto* layout = new QHBoxLayout(strip);
    layout->setContentsMargins({});
    std::vector<std::pair<QPushButton*, const Setting*>> toggles;
    for (const Setting* setting : settings) {
        auto* button = new QPushButton(translated(setting->label));
        button->setObjectName(QString::fromStdString(setting->key));
        button->setToolTip(plainTip(translated(setting->help) + '\n' + button->objectName()));
        button->setCheckable(true);
        button->setFocusPolicy(Qt::TabFocus); // Space goes on playing and stopping
        const auto write = [=, this](Scene& scene, bool on) {
            for (const SourceId id : group())
                setSetting(scene, scene.find(id), setting->key, on);
        };
        connect(button, &QPushButton::clicked, this, [=, this](bool on) {
            commit(button->text(), Binding<bool>{{}, write}, on);
        });
        layout->addWidget(button);
        toggles.emplace_back(button, setting);
    }
    addControl({{}, " ", {}, {}, Serves::OneKind}, strip, [=](const Scene& scene) {
        for (const auto& [button, setting] : toggles)
            button->setChecked(std::get<bool>(setting->read(resolve(scene, source))));
    });
}

void Form::addSettings(Setting::Topic topic, bool advanced, std::optional<SourceId> source, const Condition& shown)
{
    addHeading(translated(topicLabel(topic)));
    for (const Setting& setting : settingTable())
        if (setting.topic == topic && setting.advanced == advanced)
            addSetting(setting, source, shown);
}

bool Form::offers(const Setting& setting, std::optional<SourceId> source, const Scene& scene)
{
    const Settings settings = resolve(scene, source);
    if (!setting.applies(settings) || !setting.suits(scene.speakers))
        return false;
    if (!source)
        return true;
    const Format& format = scene.find(*source)->recording().format;
    if (!setting.fits(format))
        return false;
    if (!setting.needsSpread(settings))
        return true;
    if (!m_spread || m_spread->from != format.layout || m_spread->to != scene.speakers)
        m_spread = Spread{format.layout, scene.speakers, spreadsAmbience(format.layout, scene.speakers)};
    return m_spread->spreads;
}

void Form::refresh()
{
    const Scene& scene = m_document.scene();
    const Serves needed = group().size() < 2                             ? Serves::One
                          : areOfOneKind(scene, m_document.selections()) ? Serves::OneKind
                                                                         : Serves::Any;
    bool rowsFollow = false;
    bool advancedRowsFollow = false;
    // NOLINTNEXTLINE(modernize-loop-convert): clang cannot parse the reverse view of this standard library
    for (auto line = m_lines.rbegin(); line != m_lines.rend(); ++line) {
        bool visible = line->serves >= needed && (!line->shown || line->shown(scene));
        if (line->control == nullptr)
            visible = line->refresh ? advancedRowsFollow : rowsFollow;
        rowsFollow = line->control != nullptr && (rowsFollow || visible);
        advancedRowsFollow = advancedRowsFollow || visible;
        visible = visible && (!line->advanced || *m_advancedOpen);
        if (visible && line->refresh)
            line->refresh(scene);
        for (QWidget* part : {line->label, line->control})
            if (part != nullptr)
                part->setVisible(visible);
    }
}

bool Form::eventFilter(QObject* label, QEvent* event)
{
    if (event->type() == QEvent::MouseButtonDblClick)
        if (const auto line = std::ranges::find(m_lines, label, &Line::label); line != m_lines.end() && line->reset)
            line->reset();
    return false;
}

} // namespace periphon::ui
