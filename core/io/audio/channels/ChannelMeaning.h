#pragma once

#include "io/audio/AudioDecoder.h"
#include "scene/model/Recording.h"

#include <optional>
#include <vector>

/// What a file says that its channels are.
namespace periphon::io {

/// A reason why the format that a recording gets, when none is stated, may not be what its user wants.
struct ChannelDoubt {
    enum class Kind {
        Microphones, ///< its tracks have names that are no loudspeakers'
        Field,       ///< it is tagged as four loudspeakers, and behaves like B-format
        Tag,         ///< a tag cannot be read, or leaves something open
        LeftOut,     ///< it has more channels than the format that it names
        Unnamed,     ///< mono files whose names do not say which channel each is
        Matrixed,    ///< stereo with surround coded into it
    };

    /// The cause, and what is made of the recording for all that.
    base::Text warningFor(const scene::Recording& recording) const;

    Kind kind = Kind::Tag;
    base::Text cause = {};
    std::optional<scene::Format> likelier = {};
};

struct ChannelMeaning {
    std::optional<scene::Format> format = {};
    /// The file's channel for each of the format's. It is empty if they are taken as they come.
    std::vector<int> channels = {};
    std::optional<ChannelDoubt> doubt = {};
    bool isByMask = false; ///< programs that know only the number of channels write a mask too
};

/// The format that is assumed for this many channels when nothing says more.
std::optional<scene::Format> usualFormat(int channels);

/// By the file's tags and the names of its tracks, and else by the number of channels. It reads no sound.
ChannelMeaning meaningOf(const Path& file, const AudioDecoder& decoder);

/// Of channels that are picked from the file. They stay in the order given.
ChannelMeaning meaningOfPicked(const Path& file, const AudioDecoder& decoder, const std::vector<int>& picked);

/// Where the file names the channels of that very format: its channel for each. It is empty if they are taken as they
/// come.
std::vector<int> channelsOfFormat(const Path& file, const AudioDecoder& decoder, const scene::Format& format);

/// For a recording that was opened with no stated format, or that could not be. It may read excerpts of the sound.
std::optional<ChannelDoubt> doubtAbout(const scene::Recording& recording);

} // namespace periphon::io
