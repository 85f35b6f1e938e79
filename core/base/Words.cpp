#include "base/Words.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace periphon::base {
namespace {

int editDistance(std::string_view a, std::string_view b)
{
    std::vector<int> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        int diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const int best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
            diagonal = std::exchange(row[j], best);
        }
    }
    return row.back();
}

} // namespace

std::string formatNumber(double number)
{
    std::array<char, 32> digits{};
    const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::general, 6);
    return {digits.data(), end.ptr};
}

std::optional<double> parseNumber(std::string_view text)
{
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double number = 0;
    const auto end = std::from_chars(text.data(), text.data() + text.size(), number);
    if (end.ec != std::errc() || end.ptr != text.data() + text.size() || !std::isfinite(number))
        return std::nullopt;
    return number;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator)
{
    std::string result;
    for (const std::string& word : words) {
        if (&word != &words.front())
            result += separator;
        result += word;
    }
    return result;
}

std::string lowerCase(std::string text)
{
    for (char& letter : text)
        if (letter >= 'A' && letter <= 'Z')
            letter += 'a' - 'A';
    return text;
}

std::string upperCase(std::string text)
{
    for (char& letter : text)
        if (letter >= 'a' && letter <= 'z')
            letter -= 'a' - 'A';
    return text;
}

std::string nearestWord(std::string_view word, const std::vector<std::string>& candidates)
{
    const std::string start = lowerCase(std::string(word.substr(0, 64)));
    const auto nearest = std::ranges::min_element(candidates, {}, [&](const std::string& other) {
        const std::string lower = lowerCase(other);
        return std::pair(start.size() < 3 || lower.find(start) == std::string::npos, editDistance(start, lower));
    });
    return nearest == candidates.end() ? std::string() : *nearest;
}

bool isMistyped(std::string_view word, std::string_view meant)
{
    return editDistance(lowerCase(std::string(word.substr(0, 64))), lowerCase(std::string(meant))) <=
           (meant.size() < 6 ? 1 : 2);
}

} // namespace periphon::base
