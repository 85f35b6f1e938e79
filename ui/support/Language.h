#pragma once

#include <QString>

namespace periphon::ui {

/// "en" or "es"; any other text follows the system. It affects texts that are made afterwards.
void useLanguage(const QString& code);

} // namespace periphon::ui
