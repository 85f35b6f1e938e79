#pragma once

#include <string>
#include <string_view>

/// Places in the text of a file, for messages about it.
namespace periphon::io {

/// Counted from 1.
int lineAt(std::string_view text, std::size_t offset);

/// In letters, from 1.
int columnAt(std::string_view text, std::size_t offset);

/// Without white space at either end.
std::string_view trimmed(std::string_view text);

/// Its start, cut between letters, and short enough for a message.
std::string excerptOf(std::string_view text);

} // namespace periphon::io
