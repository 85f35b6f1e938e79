#pragma once

#include <QString>

namespace periphon::ui {

/// The code is "en" or "es". With any other, the system's language is used. Only texts that are made afterwards change.
void useLanguage(const QString& code);

} // namespace periphon::ui
