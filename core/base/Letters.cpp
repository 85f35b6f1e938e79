#include "base/Letters.h"

#include <array>
#include <bit>
#include <clocale>
#include <cstdio>
#include <cwctype>

namespace periphon::base {
namespace {

struct Letter {
    char32_t code;
    std::size_t bytes = 1;
    bool valid = false;
};

bool continuesLetter(char byte)
{
    return (byte & 0xC0) == 0x80;
}

/// Reads UTF-8 as RFC 3629 has it, without overlong forms and surrogates.
Letter firstLetter(std::string_view text)
{
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t bytes = std::countl_one(lead);
    if (bytes < 2 || bytes > 4 || bytes > text.size())
        return {lead, 1, bytes == 0};
    char32_t code = lead & 0x7F >> bytes;
    for (const char byte : text.substr(1, bytes - 1)) {
        if (!continuesLetter(byte))
            return {lead};
        code = code << 6 | (byte & 0x3F);
    }
    constexpr char32_t lowest[] = {0x80, 0x800, 0x10000};
    const bool valid = code >= lowest[bytes - 2] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return valid ? Letter{code, bytes, true} : Letter{lead};
}

/// Unicode's categories Cc, Zl and Zp, and its property Bidi_Control.
bool isControl(char32_t code)
{
    const auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
    return code < 0x20 || within(0x7F, 0x9F) || code == 0x61C || within(0x200E, 0x200F) || within(0x2028, 0x202E) ||
           within(0x2066, 0x2069);
}

} // namespace

std::string withoutControls(std::string_view text, const std::function<std::string(char32_t)>& replacement)
{
    std::string result;
    while (!text.empty()) {
        const Letter letter = firstLetter(text);
        if (letter.valid && !isControl(letter.code))
            result += text.substr(0, letter.bytes);
        else
            result += replacement(letter.code);
        text.remove_prefix(letter.bytes);
    }
    return result;
}

std::string printable(std::string_view text)
{
    return withoutControls(text, [](char32_t code) {
        std::array<char, 12> escape{};
        std::snprintf(escape.data(), escape.size(), code < 0x100 ? "\\x%02x" : "\\u%04x", unsigned(code));
        return std::string(escape.data());
    });
}

std::string_view leadingLetters(std::string_view text, std::size_t bytes)
{
    while (bytes > 0 && bytes < text.size() && continuesLetter(text[bytes]))
        --bytes;
    return text.substr(0, bytes);
}

std::u32string caseless(std::string_view text)
{
    static const locale_t unicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    std::u32string key;
    while (!text.empty()) {
        const Letter letter = firstLetter(text);
        // Some capitals have two small forms, as the Greek sigma does, and some small letters have two capitals.
        key += static_cast<char32_t>(unicode != nullptr ? ::towlower_l(::towupper_l(letter.code, unicode), unicode)
                                                        : std::towlower(letter.code));
        text.remove_prefix(letter.bytes);
    }
    return key;
}

} // namespace periphon::base
