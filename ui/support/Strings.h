#pragma once

#include "base/Text.h"
#include "base/Units.h"
#include "space/speakers/Layout.h"

#include <QString>

namespace periphon::ui {

/// The text in the user's language.
QString translated(const base::Text& text);

/// With control characters written out, so that a name in a message cannot hide or turn round the rest.
QString printableLines(const QString& text);

/// The translated text, starting with a capital and ending in a full stop.
QString sentence(const base::Text& text);

/// Escapes the text for a tooltip, which would otherwise take a user's "<b>" as markup.
QString plainTip(const QString& text);

QString toQt(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& name);
/// The first few names, and how many more there are.
QString fileList(const std::vector<std::filesystem::path>& files);

/// The number in the locale's notation, with a real minus sign.
QString numberText(double value, int decimals = 0);

/// A time such as 01:02.340, with hours if there are any.
QString clockText(base::Seconds seconds, int decimals = 3);

/// A level with one decimal, or a dash for silence.
QString levelText(double db);

/// Four dots, of which that share is filled.
QString gradeDots(double grade);

/// The loudspeaker's label, or its channel's number if it has none.
QString speakerName(const space::Layout& layout, int channel);

} // namespace periphon::ui
