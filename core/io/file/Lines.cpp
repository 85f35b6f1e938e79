#include "io/file/Lines.h"

#include "base/Letters.h"

#include <algorithm>

namespace periphon::io {

int lineAt(std::string_view text, std::size_t offset)
{
    return 1 + static_cast<int>(std::ranges::count(text.substr(0, offset), '\n'));
}

int columnAt(std::string_view text, std::size_t offset)
{
    const std::string_view before = text.substr(0, offset);
    const auto startsLetter = [](char byte) { return (byte & 0xC0) != 0x80; };
    return 1 + static_cast<int>(std::ranges::count_if(before.substr(before.rfind('\n') + 1), startsLetter));
}

std::string_view trimmed(std::string_view text)
{
    constexpr std::string_view space = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
    return text.substr(0, text.find_last_not_of(space) + 1);
}

std::string excerptOf(std::string_view text)
{
    constexpr std::size_t mostBytes = 60;
    return std::string(base::leadingLetters(text, mostBytes)) + (text.size() > mostBytes ? "…" : "");
}

} // namespace periphon::io
