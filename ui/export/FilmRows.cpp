#include "ui/export/FilmRows.h"

#include "ui/export/SideBySide.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace io;

FilmRows::FilmRows(QFormLayout& form, RememberedChoices& choices) : QObject(&form), m_form(form)
{
    m_codec->addItem(QString(), "usual");
    for (const FilmCodec& codec : filmCodecs)
        m_codec->addItem(codec.title, codec.name);
    m_codec->setAccessibleName(tr("Codec"));
    m_keepsSound->setToolTip(tr("The film's own tracks of sound follow the mix, which plays by default."));
    choices.add(m_codec, "codec");
    choices.add(m_keepsSound, "original");
    m_row = sideBySide({m_codec, m_keepsSound});
    form.addRow(tr("Codec"), m_row);
}

void FilmRows::fitTo(const scene::Format& format, const QString& suffix)
{
    const Path file = toPath("film" + suffix);
    m_form.setRowVisible(m_row, isFilmName(file));
    m_codec->setItemText(0, tr("Automatic: %1").arg(titleOf(codecFor(file, format, {}))));
}

FilmOutput FilmRows::film() const
{
    const int chosen = m_codec->currentIndex() - 1;
    return {.codec = chosen < 0 ? FilmOutput::Codec::Usual : filmCodecs.at(chosen).codec,
            .keepsSound = m_keepsSound->isChecked()};
}

} // namespace periphon::ui
