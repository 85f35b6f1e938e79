#include "base/Text.h"

#include "base/Words.h"

#include <cmath>

namespace periphon::base {

Text Text::tr(const char* pattern)
{
    Text text;
    text.m_pattern = pattern;
    return text;
}

Text Text::verbatim(std::string text)
{
    Text result;
    result.m_verbatim = std::move(text);
    return result;
}

Text Text::arg(Text text) const
{
    Text result = *this;
    result.m_arguments.push_back(std::move(text));
    return result;
}

Text Text::arg(double number) const
{
    // Whole numbers are written in full, so a million does not become 1e+06.
    const bool whole = std::abs(number) < 1e15 && number == std::floor(number);
    return whole ? arg(std::llround(number)) : arg(formatNumber(number));
}

std::string Text::english() const
{
    return translated([](const char* pattern) { return std::string(pattern); });
}

std::string Text::translated(const Translator& translate) const
{
    if (m_pattern == nullptr)
        return m_verbatim;
    const std::string pattern = translate(m_pattern);
    std::string result;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const int index = pattern[at] == '%' ? pattern[at + 1] - '1' : -1;
        if (index >= 0 && index < std::ssize(m_arguments)) {
            result += m_arguments[index].translated(translate);
            ++at;
        } else {
            result += pattern[at];
        }
    }
    return result;
}

} // namespace periphon::base
