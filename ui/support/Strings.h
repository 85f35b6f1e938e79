#pragma once

#include "base/Text.h"
#include "space/speakers/Layout.h"

#include <QString>

namespace periphon::ui {

/// In the user's language.
QString translated(const base::Text& text);

/// The same, starting with a capital and ending in a full stop.
QString sentence(const base::Text& text);

/// For a tooltip, which would otherwise take a user's "<b>" as markup.
QString plainTip(const QString& text);

QString toQt(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& name);
/// The first few names, and how many more there are.
QString fileList(const std::vector<std::filesystem::path>& files);

/// In the locale's notation, with a real minus sign.
QString numberText(double value, int decimals = 0);

/// Such as 01:02.340, with hours if there are any.
QString clockText(double seconds, int decimals = 3);

/// With one decimal, or a dash for silence.
QString levelText(double db);

/// Its label, or else its channel's number.
QString speakerName(const space::Layout& layout, int channel);

} // namespace periphon::ui
