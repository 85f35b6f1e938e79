#include "io/audio/channels/ChannelNames.h"

#include "base/Words.h"
#include "io/audio/metadata/Ixml.h"
#include "io/file/Lines.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

using RecorderNotes = std::vector<std::pair<std::string, std::string>>;

/// Recorders write KEY=VALUE, a line or a field to each. The keys come in lower case.
RecorderNotes recorderNotesIn(std::string_view text, std::string_view separators)
{
    RecorderNotes notes;
    text = text.substr(0, text.find('\0'));
    while (!text.empty()) {
        const std::string_view field = text.substr(0, text.find_first_of(separators));
        if (const std::size_t sign = field.find('='); sign != std::string_view::npos)
            notes.emplace_back(lowerCase(std::string(trimmed(field.substr(0, sign)))),
                               excerptOf(trimmed(field.substr(sign + 1))));
        text.remove_prefix(std::min(text.size(), field.size() + 1));
    }
    return notes;
}

/// Each maker puts a letter of its own before TRK, as in sTRK1 and zTRK1. The number after it is the recorder's track,
/// so it is not the file's channel when some tracks were not armed.
std::vector<std::string> trackNamesIn(const RecorderNotes& notes, int channels)
{
    std::vector<std::string> listed;
    std::vector<std::string> numbered(channels);
    for (const auto& [key, value] : notes) {
        const std::size_t at = key.find("trk");
        if (at > 1 || key.size() == at + 3)
            continue;
        listed.push_back(value);
        if (const double number = parseNumber(key.substr(at + 3)).value_or(0); number >= 1 && number <= channels)
            numbered[static_cast<int>(number) - 1] = value;
    }
    // With more tracks than channels, the notes are those of a file that this one was made from.
    if (std::ssize(listed) > channels)
        return std::vector<std::string>(channels);
    return std::ssize(listed) == channels && std::ranges::count(numbered, "") > 0 ? listed : numbered;
}

std::optional<Format> recordingModeIn(const RecorderNotes& notes)
{
    using enum Format::Kind;
    constexpr std::pair<std::string_view, Format::Kind> modes[] = {
        {"ambix", Ambix}, {"fuma", Fuma}, {"ambisonics a", AFormat}, {"a-format", AFormat}, {"a format", AFormat}};
    std::optional<Format> mode;
    for (const auto& [key, value] : notes)
        if (key.ends_with("mode") || key.ends_with("format"))
            for (const auto& [word, kind] : modes)
                if (lowerCase(value) == word)
                    mode = Format::of(kind);
    return mode;
}

void readIxmlTracks(const pugi::xml_document& xml, ChannelNames& into)
{
    int listed = 0;
    for (const pugi::xml_node& track : xml.child("BWFXML").child("TRACK_LIST").children("TRACK")) {
        // CHANNEL_INDEX counts the recorder's inputs, and not the file's channels.
        const int number = track.child("INTERLEAVE_INDEX").text().as_int(++listed);
        if (number < 1 || number > std::ssize(into.names))
            continue;
        if (const std::string name = excerptOf(trimmed(track.child_value("NAME"))); !name.empty())
            into.names[number - 1] = name;
        // A function is a channel and the set that it belongs to, as in Ls-5.1 and M-MID_SIDE.
        const std::string function = excerptOf(trimmed(track.child_value("FUNCTION")));
        into.functions[number - 1] = labelOfWord(function.substr(0, function.find('-')));
    }
}

} // namespace

ChannelNames::ChannelNames(const Path& file, int channels) : names(channels), functions(channels)
{
    constexpr int mostBextBytes = 1 << 14;
    constexpr std::size_t descriptionBytes = 256;
    constexpr std::size_t historyOffset = 602;
    const ChunkList chunks{FileView(file)};
    // The description of one of Periphon's own files is that of the recording which it was made from.
    if (const std::string bext = chunks.content("bext", mostBextBytes); !chunks.find("prph")) {
        RecorderNotes notes = recorderNotesIn(bext.substr(0, descriptionBytes), "\r\n");
        names = trackNamesIn(notes, channels);
        const RecorderNotes history = recorderNotesIn(bext.substr(std::min(bext.size(), historyOffset)), "\r\n,;");
        notes.insert(notes.end(), history.begin(), history.end());
        if (const std::optional<Format> stated = recordingModeIn(notes); stated && stated->channels() == channels)
            mode = stated;
    }
    readIxmlTracks(ixmlOf(chunks), *this);
}

ChannelNames ChannelNames::picked(const std::vector<int>& channels) const
{
    ChannelNames some = *this;
    some.names.clear();
    some.functions.clear();
    some.mode.reset();
    for (const int channel : channels) {
        some.names.push_back(names.at(channel));
        some.functions.push_back(functions.at(channel));
    }
    return some;
}

std::optional<Arrangement> ChannelNames::arrangement() const
{
    std::optional<Arrangement> found = arrange(functions);
    const std::optional<Arrangement> named = arrange(labelsOfNames(names));
    if (!found || (named && named->isMatrixed))
        found = named;
    // W, X, Y and Z do not say how loud W is, so the recorder's word for that counts more than their order.
    if (!mode || (found && found->format == *mode))
        return found;
    Arrangement asRecorded{*mode, std::vector<int>(names.size())};
    std::iota(asRecorded.channels.begin(), asRecorded.channels.end(), 0);
    return asRecorded;
}

bool ChannelNames::hasNames() const
{
    return std::ranges::any_of(names, [](const std::string& name) { return !name.empty(); });
}

bool ChannelNames::areOnlyNumbered() const
{
    std::set<std::string> stems;
    for (const std::string& name : names)
        if (!name.empty())
            stems.insert(name.substr(0, name.find_last_not_of("0123456789 ._-") + 1));
    return stems.size() <= 1;
}

} // namespace periphon::io
