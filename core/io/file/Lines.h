#pragma once

#include <string>
#include <string_view>

/// Places in the text of a file, for messages about it.
namespace periphon::io {

/// The line number, counted from 1.
int lineAt(std::string_view text, std::size_t offset);

/// The column, in letters counted from 1.
int columnAt(std::string_view text, std::size_t offset);

/// Without white space at either end.
std::string_view trimmed(std::string_view text);

/// The start of the text, short enough for a message. No UTF-8 letter is cut in half.
std::string excerptOf(std::string_view text);

} // namespace periphon::io
