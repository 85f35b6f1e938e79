#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace periphon::base {

/// Up to six significant digits, with a decimal point whatever the locale.
std::string formatNumber(double number);

/// A finite number that fills the whole text, read the same in every locale.
std::optional<double> parseNumber(std::string_view text);

std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");
std::string lowerCase(std::string text);
std::string upperCase(std::string text);

/// The candidate with the smallest edit distance from the word. A candidate that contains the word is preferred.
std::string nearestWord(std::string_view word, const std::vector<std::string>& candidates);

/// Whether it differs from the meant word only in its case, and by a letter or two.
bool isMistyped(std::string_view word, std::string_view meant);

} // namespace periphon::base
