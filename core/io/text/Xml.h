#pragma once

#include "io/file/Files.h"

#include <pugixml.hpp>

#include <optional>

namespace periphon::io {

/// A parsed XML file, whose complaints name the file and the line.
class XmlFile {
public:
    XmlFile(std::string text, Path file);

    pugi::xml_node root() const { return m_document.document_element(); }
    base::Error error(const pugi::xml_node& node, const base::Text& cause) const;

    /// These throw if the attribute is out of range, or is missing and has no fallback.
    pugi::xml_node child(const pugi::xml_node& node, const char* name) const;
    double number(const pugi::xml_node& node, const char* attribute, double low, double high,
                  std::optional<double> fallback = {}) const;

private:
    std::string m_text;
    Path m_file;
    pugi::xml_document m_document;
};

} // namespace periphon::io
