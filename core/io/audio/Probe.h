#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

namespace periphon::io {

/// Neither the file's tags nor its number of channels say what the channels mean.
class FormatNeeded : public base::UsageError {
public:
    explicit FormatNeeded(const scene::Recording& recording);

    /// The recording, with Format::unplaced() as its format.
    const scene::Recording& recording() const { return m_recording; }

private:
    scene::Recording m_recording;
};

/// A channel was picked that the file does not have.
class NoSuchChannel : public base::UsageError {
public:
    NoSuchChannel(base::Text text, int channelsOfFile)
        : base::UsageError(std::move(text)), m_channelsOfFile(channelsOfFile)
    {
    }

    int channelsOfFile() const { return m_channelsOfFile; }

private:
    int m_channelsOfFile;
};

/// Reads the header. A stated format overrules the file's tags; with neither, this may throw FormatNeeded.
///
/// `pickedChannels` count from 0. Of the tags, only the tracks' names say anything about picked channels. With none
/// picked, those that the file names as the format's are, in the format's order. See doubtAbout() for what is left
/// open. `track` is one of a film's, from 0.
scene::Recording openRecording(const Path& file, const std::optional<scene::Format>& stated, base::Warnings& warnings,
                               const std::vector<int>& pickedChannels = {}, std::optional<int> track = std::nullopt);

/// A recording from a mono file for each channel. With no stated format, the files are put in the order
/// that their tags or names give, and failing those their number decides.
scene::Recording openChannelFiles(const std::vector<Path>& files, const std::optional<scene::Format>& stated,
                                  base::Warnings& warnings);

/// Opens the files and channels that the recording names, as they are now.
scene::Recording reopenRecording(const scene::Recording& recording, const std::optional<scene::Format>& stated,
                                 base::Warnings& warnings);

/// The same film with another of its tracks. If that has as many channels, the same ones are picked, and a format that
/// was not loudspeakers is kept. Otherwise its tags decide, and its channels may be unplaced.
scene::Recording withTrack(const scene::Recording& recording, int track, base::Warnings& warnings);

/// Why a recording cannot be a clip of a source that has that many channels.
base::Text differentChannels(const scene::Recording& recording, int channelsOfSource);

/// When its first sample was recorded, in seconds since midnight, if the file says. For a film it is the
/// timecode of the first picture.
std::optional<double> timeReferenceOf(const Path& file);

/// The input formats that have this many channels. An array comes last, and is unfinished unless the recording is one.
std::vector<scene::Format> formatsFor(const scene::Recording& recording);

/// Opens one file, or a mono file for each channel, in the format of `old`. Of a file that has more channels than
/// `old`, the same ones are picked. Throws if the number of channels then differs.
scene::Recording replacementFor(const scene::Recording& old, const std::vector<Path>& files, base::Warnings& warnings);

} // namespace periphon::io
