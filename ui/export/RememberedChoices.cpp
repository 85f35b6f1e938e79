#include "ui/export/RememberedChoices.h"

#include "ui/support/Preferences.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>

namespace periphon::ui {
namespace {

QVariant choiceIn(const QWidget* control)
{
    if (const auto* box = qobject_cast<const QComboBox*>(control))
        return box->currentData();
    return control->property(qobject_cast<const QCheckBox*>(control) != nullptr ? "checked" : "value");
}

void setChoice(QWidget* control, const QVariant& value)
{
    if (auto* box = qobject_cast<QComboBox*>(control))
        box->setCurrentIndex(std::max(0, box->findData(value.toString())));
    else if (auto* check = qobject_cast<QCheckBox*>(control))
        check->setChecked(value.toBool());
    else
        control->setProperty("value", value.toDouble());
}

ExportContent lastContent(const Preferences& preferences)
{
    return static_cast<ExportContent>(preferences.value("export/content").toInt());
}

QString groupOfEarlier(ExportContent content)
{
    return "export/" +
           QStringList{"mix", "sources", "split", "spots", "dialogue"}.value(static_cast<int>(content), "other") + '/';
}

} // namespace

void RememberedChoices::add(QWidget* control, const QString& key)
{
    control->setObjectName(key);
    const auto noteChange = [this, index = m_choices.size()] {
        m_choices[index].isChosen = m_choices[index].isChosen || !m_isRecalling;
        emit changed();
    };
    m_choices.push_back({control, choiceIn(control)});
    if (auto* box = qobject_cast<QComboBox*>(control))
        connect(box, &QComboBox::currentIndexChanged, this, noteChange);
    else if (auto* check = qobject_cast<QCheckBox*>(control))
        connect(check, &QCheckBox::toggled, this, noteChange);
    else
        connect(qobject_cast<QDoubleSpinBox*>(control), &QDoubleSpinBox::valueChanged, this, noteChange);
}

bool RememberedChoices::isAtDefault(const QWidget* control) const
{
    return choiceIn(control) == std::ranges::find(m_choices, control, &Choice::control)->usual;
}

void RememberedChoices::recall(ExportContent content, const QVariantMap& suggested)
{
    const Preferences preferences;
    const QString group = content == lastContent(preferences) ? "export/" : groupOfEarlier(content);
    m_isRecalling = true;
    for (const Choice& choice : m_choices) {
        const QString key = choice.control->objectName();
        if (!choice.isChosen)
            setChoice(choice.control, suggested.value(key, preferences.value(group + key, choice.usual)));
    }
    m_isRecalling = false;
    emit recalled();
}

void RememberedChoices::remember(ExportContent content) const
{
    Preferences preferences;
    const ExportContent last = lastContent(preferences);
    for (const Choice& choice : m_choices) {
        const QString key = choice.control->objectName();
        if (last != content && preferences.contains("export/" + key))
            preferences.setValue(groupOfEarlier(last) + key, preferences.value("export/" + key));
        preferences.setValue("export/" + key, choiceIn(choice.control));
    }
    preferences.setValue("export/content", static_cast<int>(content));
}

} // namespace periphon::ui
