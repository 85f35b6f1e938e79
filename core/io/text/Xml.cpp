#include "io/text/Xml.h"

#include "base/Words.h"
#include "io/file/Lines.h"
#include "scene/model/Limits.h"

#include <algorithm>

namespace periphon::io {

using namespace base;
using namespace scene;

XmlFile::XmlFile(std::string text, Path file) : m_text(std::move(text)), m_file(std::move(file))
{
    if (std::ranges::count_if(m_text, [](char letter) { return letter == '<' || letter == '='; }) > limits::listEntries)
        throw cannotRead(m_file, Text::tr("the limit is %1 values in a file").arg(limits::listEntries));
    if (const pugi::xml_parse_result result = m_document.load_string(m_text.c_str()); !result)
        throw cannotRead(m_file, Text::tr("line %1 is not valid XML").arg(lineAt(m_text, result.offset)));
}

Error XmlFile::error(const pugi::xml_node& node, const Text& cause) const
{
    return cannotRead(m_file,
                      Text::tr("line %1, %2: %3").arg(lineAt(m_text, node.offset_debug())).arg(node.name()).arg(cause));
}

pugi::xml_node XmlFile::child(const pugi::xml_node& node, const char* name) const
{
    if (!node.child(name))
        throw error(node, Text::tr("the element \"%1\" is missing").arg(name));
    return node.child(name);
}

double XmlFile::number(const pugi::xml_node& node, const char* attribute, double low, double high,
                       std::optional<double> fallback) const
{
    if (!node.attribute(attribute) && fallback)
        return *fallback;
    const std::string_view text = trimmed(node.attribute(attribute).value());
    const std::optional<double> value = parseNumber(text);
    if (!value || *value < low || *value > high)
        throw error(node, Text::tr("%1 needs a number from %2 to %3, not \"%4\"")
                              .arg(attribute)
                              .arg(low)
                              .arg(high)
                              .arg(excerptOf(text)));
    return *value;
}

} // namespace periphon::io
