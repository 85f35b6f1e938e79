#pragma once

#include "base/Shared.h"
#include "io/file/Files.h"
#include "scene/model/Recording.h"

#include <map>
#include <optional>
#include <tuple>
#include <vector>

namespace periphon::io {

/// Whether a recording that is not found is an error, or leaves its clips silent.
enum class MissingFiles { Refuse, Keep };

/// The files that a source or a clip names, and the track and the channels that it takes from them.
struct MediaName {
    std::vector<Path> files;
    bool filePerChannel = false;
    std::vector<int> pickedChannels = {};
    std::optional<int> track = {};
};

/// The recordings of a scene that is being read. Each is opened once, however many clips name it, and no file is left
/// open.
class MediaTable {
public:
    MediaTable(base::Warnings& warnings, MissingFiles missing) : m_warnings(warnings), m_missing(missing) {}

    /// A stated format overrules the file's tags. Throws what openRecording() throws.
    base::Shared<scene::Recording> open(MediaName name, const std::optional<scene::Format>& stated);

private:
    struct Entry {
        std::optional<scene::Format> stated;
        base::Shared<scene::Recording> recording;
    };

    scene::Recording probe(const MediaName& name, const std::optional<scene::Format>& stated);

    base::Warnings& m_warnings;
    MissingFiles m_missing;
    /// One name has several entries if sources give it different formats.
    std::map<std::tuple<std::vector<Path>, bool, std::vector<int>, std::optional<int>>, std::vector<Entry>> m_entries;
};

} // namespace periphon::io
