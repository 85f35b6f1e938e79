#include "io/text/JsonFile.h"

#include "base/Words.h"
#include "io/file/Lines.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <set>
#include <sstream>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// People paste Windows paths as they are. A backslash that starts no escape stands for itself.
std::string withLoneBackslashesEscaped(std::string_view text)
{
    std::string escaped;
    for (std::size_t at = 0; (at = text.find('\\')) != std::string_view::npos;) {
        const std::string_view after = text.substr(at + 1, 5);
        const bool isEscape =
            after.starts_with('u')
                ? after.size() == 5 && after.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos
                : after.find_first_of("\"\\/bfnrt") == 0;
        const std::size_t taken = at + (isEscape ? 2 : 1);
        escaped.append(text.substr(0, taken)).append(isEscape ? "" : "\\");
        text.remove_prefix(taken);
    }
    return escaped.append(text);
}

/// A name such as 7.1.4 looks like a number to people, but not to JSON.
std::string withLayoutNamesQuoted(std::string text)
{
    constexpr std::size_t letters = 5;
    const auto isDigit = [&](std::size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    std::string quoted;
    std::size_t copied = 0;
    bool inText = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\\') {
            ++at;
        } else if (text[at] == '"') {
            inText = !inText;
        } else if (!inText && at >= copied && isDigit(at) && isDigit(at + 2) && isDigit(at + 4) &&
                   text[at + 1] == '.' && text[at + 3] == '.' && !isDigit(at - 1) && !isDigit(at + letters)) {
            quoted.append(text, copied, at - copied).append('"' + text.substr(at, letters) + '"');
            copied = at + letters;
        }
    }
    return copied == 0 ? std::move(text) : quoted.append(text, copied);
}

/// What is wrong, if the parser stopped at a word or a quotation mark that belongs to another language.
Text slipOfQuotes(std::string_view before, std::string_view rest, int line)
{
    if (rest.starts_with('\'') || rest.starts_with("“") || rest.starts_with("”") || rest.starts_with("‘"))
        return Text::tr("line %1 has a quotation mark other than the straight \" that JSON needs").arg(line);
    if (rest.starts_with("```"))
        return Text::tr("line %1 has the ``` of Markdown; remove that line").arg(line);
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
    const auto start = std::find_if_not(before.rbegin(), before.rend(), isLetter).base();
    const std::string word =
        std::string(start, before.end()).append(rest.begin(), std::ranges::find_if_not(rest, isLetter));
    const std::string_view ahead = trimmed(before.substr(0, start - before.begin()));
    if (word.empty() || ahead.empty() || std::string_view(":,[{").find(ahead.back()) == std::string_view::npos)
        return {};
    const std::string lower = lowerCase(word);
    if (lower == "nan" || lower.starts_with("inf"))
        return Text::tr("line %1 has %2, and only finite numbers can be used").arg(line).arg(excerptOf(word));
    if (lower == "true" || lower == "false" || lower == "null")
        return lower == word ? Text() : Text::tr("line %1 has %2, which JSON needs in lower case").arg(line).arg(word);
    return Text::tr("line %1 has %2 without quotes").arg(line).arg(excerptOf(word));
}

/// Goes through the text without storing it, and notes the line of each value in their order.
class JsonSurvey : public Json::json_sax_t {
public:
    JsonSurvey(const std::string& text, const Path& file) : m_text(text), m_file(file), m_stream(text) {}

    std::vector<int> run()
    {
        Json::sax_parse(m_stream, this);
        return std::move(m_lines);
    }

    bool null() override { return add(); }
    bool boolean(bool /*value*/) override { return add(); }
    bool number_integer(number_integer_t /*value*/) override { return add(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return add(); }
    bool number_float(number_float_t /*value*/, const string_t& /*digits*/) override { return add(); }
    bool string(string_t& /*value*/) override { return add(); }
    bool binary(binary_t& /*value*/) override { return add(); }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    /// Objects keep their keys in order and find them by linear search, so the number of keys is limited.
    bool key(string_t& name) override
    {
        if (!m_open.back().keys.insert(name).second)
            throw refusal(Text::tr("the key \"%1\" is there twice").arg(excerptOf(name)));
        if (m_open.back().keys.size() > limits::keys)
            throw refusal(Text::tr("the limit is %1 keys").arg(limits::keys));
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override
    {
        constexpr int numberOverflow = 406;
        const std::string_view before = m_text.substr(0, position - 1);
        const std::string_view rest = m_text.substr(before.size());
        const int line = lineAt(m_text, before.size());
        if (error.id == numberOverflow)
            throw refusal(Text::tr("a number is too large"));
        if (std::string_view(error.what()).find("ill-formed UTF-8") != std::string_view::npos)
            throw cannotRead(m_file, Text::tr("line %1 is not in UTF-8; save the file in that encoding").arg(line));
        if (rest.empty())
            throw cannotRead(m_file, Text::tr("it ends too soon, in line %1").arg(line));
        if (rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#'))
            throw cannotRead(m_file, Text::tr("line %1 has a comment, which JSON does not allow").arg(line));
        if (trimmed(before).ends_with(',') && (rest.front() == ']' || rest.front() == '}'))
            throw cannotRead(
                m_file, Text::tr("line %1 has a comma with nothing after it").arg(lineAt(m_text, before.rfind(','))));
        if (const Text slip = slipOfQuotes(before, rest, line); !slip.empty())
            throw cannotRead(m_file, slip);
        throw cannotRead(
            m_file, Text::tr("line %1 is not valid JSON, at letter %2").arg(line).arg(columnAt(m_text, before.size())));
    }

private:
    struct Level {
        std::set<std::string> keys;
        int entries = 0;
    };

    /// The parser has read one letter past a number, which may be the end of its line.
    int line()
    {
        const auto read = std::size_t(std::streamoff(m_stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)));
        for (; m_counted + 1 < read; ++m_counted)
            m_line += m_text[m_counted] == '\n' ? 1 : 0;
        return m_line;
    }

    Error refusal(const Text& cause) { return cannotRead(m_file, Text::tr("line %1: %2").arg(line()).arg(cause)); }

    bool add()
    {
        if (!m_open.empty() && ++m_open.back().entries > limits::listEntries)
            throw refusal(Text::tr("the limit is %1 entries in a list").arg(limits::listEntries));
        if (m_lines.size() == limits::values)
            throw refusal(Text::tr("the limit is %1 values in a file").arg(limits::values));
        m_lines.push_back(line());
        return true;
    }

    /// Copying a value recurses, so too deep a nesting is refused before any value is built.
    bool enter()
    {
        add();
        if (m_open.size() == limits::nesting)
            throw refusal(Text::tr("it is nested more than %1 levels deep").arg(limits::nesting));
        m_open.emplace_back();
        return true;
    }

    bool leave()
    {
        m_open.pop_back();
        return true;
    }

    std::string_view m_text;
    const Path& m_file;
    std::istringstream m_stream;
    std::vector<Level> m_open;
    std::vector<int> m_lines;
    std::size_t m_counted = 0;
    int m_line = 1;
};

} // namespace

JsonFile::JsonFile(std::string_view text, Path file) : m_path(std::move(file))
{
    const std::string escaped = withLayoutNamesQuoted(withLoneBackslashesEscaped(text));
    const std::vector<int> lines = JsonSurvey(escaped, m_path).run();
    m_root = Json::parse(escaped);
    m_lines.reserve(lines.size());
    number(m_root, lines);
}

void JsonFile::number(const Json& value, const std::vector<int>& lines)
{
    m_lines.emplace(&value, lines[m_lines.size()]);
    if (value.is_structured())
        for (const Json& part : value)
            number(part, lines);
}

int JsonFile::lineOf(const Json& value) const
{
    return m_lines.at(&value);
}

} // namespace periphon::io
