#pragma once

#include "io/audio/Riff.h"

#include <pugixml.hpp>

namespace periphon::io {

/// A file's iXML. Of one that is damaged or longer than 4 MiB, the elements before that point are there.
inline pugi::xml_document ixmlOf(const ChunkList& chunks)
{
    constexpr std::int64_t mostBytes = 4 << 20;
    pugi::xml_document xml;
    xml.load_string(chunks.content("iXML", mostBytes).c_str());
    return xml;
}

} // namespace periphon::io
