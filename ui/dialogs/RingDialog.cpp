#include "ui/dialogs/RingDialog.h"

#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace periphon::ui {

using namespace space;
using namespace scene;

RingDialog::RingDialog(QWidget* parent)
    : QDialog(parent), m_count(new NumberBox(2, limits::channels, 0, {})),
      m_distance(new NumberBox(limits::nearestSpeaker, limits::farthestSpeaker, 2, "m"))
{
    setWindowTitle(tr("A ring of loudspeakers"));
    m_count->setValue(8);
    m_distance->setValue(Speaker{}.distance);
    m_firstAzimuth->setToolTip(tr("The others follow to the right."));
    m_replaces->setChecked(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* form = new QFormLayout(this);
    form->setSpacing(10);
    form->addRow(tr("Loudspeakers"), m_count);
    form->addRow(tr("Azimuth of the first"), m_firstAzimuth);
    form->addRow(tr("Elevation"), m_elevation);
    form->addRow(tr("Distance"), m_distance);
    form->addRow(m_replaces);
    form->addRow(buttons);
    m_count->setFocus();
    m_count->selectAll();
}

std::vector<Speaker> RingDialog::ring() const
{
    return ringOf(static_cast<int>(m_count->value()),
                  {"", m_firstAzimuth->value(), m_elevation->value(), m_distance->value()});
}

} // namespace periphon::ui
