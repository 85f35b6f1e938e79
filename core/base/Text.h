#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

// This comes last, because Qt 6.4's moc cannot parse it as the first standard header.
#include <concepts>

namespace periphon::base {

/// A message that can still be translated: an English template with %1 to %9, and its arguments.
/// Arguments are inserted once and never scanned again, so a file named "%2" stays "%2".
class Text {
public:
    using Translator = std::function<std::string(const char*)>;

    Text() = default;

    /// Qt Linguist's lupdate collects the literals given to this function.
    static Text tr(const char* pattern);
    static Text verbatim(std::string text);

    Text arg(Text text) const;
    Text arg(const std::string& text) const { return arg(verbatim(text)); }
    Text arg(const char* text) const { return arg(verbatim(text)); }
    Text arg(const std::filesystem::path& path) const { return arg(verbatim(path.string())); }
    Text arg(double number) const;
    Text arg(std::integral auto number) const { return arg(std::to_string(number)); }

    bool empty() const { return m_pattern == nullptr && m_verbatim.empty(); }
    std::string english() const;
    std::string translated(const Translator& translate) const;

private:
    const char* m_pattern = nullptr;
    std::string m_verbatim;
    std::vector<Text> m_arguments;
};

/// Things that the user should know, but that stop nothing.
using Warnings = std::vector<Text>;

} // namespace periphon::base
