#pragma once

#include <functional>
#include <string>
#include <string_view>

/// Text that comes from users and files. It should be UTF-8, and may be any bytes.
namespace periphon::base {

/// Replaces each letter that would act instead of showing: C0 and C1 controls, line and paragraph separators, and what
/// changes the direction of writing. A byte that is not UTF-8 is replaced too. `replacement` gets the letter's code,
/// or the byte.
std::string withoutControls(std::string_view text, const std::function<std::string(char32_t)>& replacement);

/// With those letters written out, as in "\x1b" and "\u202e".
std::string printable(std::string_view text);

/// The longest start of the text that has at most that many bytes, and cuts no letter in half.
std::string_view leadingLetters(std::string_view text, std::size_t bytes);

/// A key that is equal for texts that differ only in case, in any alphabet.
std::u32string caseless(std::string_view text);

} // namespace periphon::base
