#pragma once

#include "io/audio/channels/ChannelLabels.h"
#include "io/file/Files.h"

#include <optional>
#include <string>
#include <vector>

namespace periphon::io {

/// What a recorder or a workstation has noted about a file's channels in its iXML and bext chunks. Each list has an
/// entry for each channel, which is empty if the chunks are missing or damaged, or say nothing of it.
struct ChannelNames {
    ChannelNames(const Path& file, int channels);

    /// The same for only these channels, in this order.
    ChannelNames picked(const std::vector<int>& channels) const;
    /// By the functions, or else by the names, or else by the recorder's mode.
    std::optional<Arrangement> arrangement() const;
    bool hasNames() const;
    /// The names differ in nothing but a number, as in Tr1 and Tr2.
    bool areOnlyNumbered() const;

    std::vector<std::string> names;
    ChannelLabels functions;
    std::optional<scene::Format> mode; ///< of the recorder, as in "Rec Mode=AmbiX"
};

} // namespace periphon::io
