#include "io/audio/channels/ChannelFiles.h"

#include "io/audio/AudioDecoder.h"
#include "io/audio/FormatTag.h"
#include "io/audio/channels/ChannelNames.h"

#include <algorithm>
#include <map>
#include <set>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// A name such as mix-05-Ls.wav, mix.Ls.wav or ring-05.wav.
struct ChannelFileName {
    explicit ChannelFileName(const Path& file) : parts(LabelledName::of(file.stem().string())), bareStem(parts.stem)
    {
        constexpr std::size_t mostDigits = 3;
        const std::size_t digits = bareStem.find_last_not_of("0123456789") + 1;
        if (digits == bareStem.size() || bareStem.size() - digits > mostDigits)
            return;
        number = std::stoi(bareStem.substr(digits));
        bareStem.resize(digits);
        bareStem.resize(bareStem.find_last_not_of(" ._-") + 1);
    }

    LabelledName parts;
    std::string bareStem; ///< without the number
    int number = 0;
};

std::optional<ChannelSet> setByOwnTags(const std::vector<Path>& files)
{
    ChannelSet set{{}, std::vector<Path>(files.size())};
    for (const Path& file : files) {
        const std::optional<SeparateChannel> tag = readSeparateChannel(file);
        if (!tag || tag->format.channels() != std::ssize(files) ||
            (&file != &files.front() && tag->format != set.format) || !set.files[tag->channel].empty())
            return std::nullopt;
        set.format = tag->format;
        set.files[tag->channel] = file;
    }
    return set;
}

std::optional<ChannelSet> setByArrangement(const std::optional<Arrangement>& arrangement,
                                           const std::vector<Path>& files)
{
    if (!arrangement || arrangement->channels.size() != files.size())
        return std::nullopt;
    ChannelSet set{arrangement->format};
    for (const int channel : arrangement->channels)
        set.files.push_back(files[channel]);
    return set;
}

/// Files that are numbered from 1 on have an order of their own.
bool sortByNumbers(std::vector<Path>& files)
{
    std::vector<Path> sorted(files.size());
    for (const Path& file : files) {
        const int number = ChannelFileName(file).number;
        if (number < 1 || number > std::ssize(files) || !sorted[number - 1].empty())
            return false;
        sorted[number - 1] = file;
    }
    files = sorted;
    return true;
}

std::optional<ChannelSet> setByNames(std::vector<Path> files)
{
    const bool hasOrder = sortByNumbers(files);
    ChannelLabels labels;
    std::set<std::string> stems;
    for (const Path& file : files) {
        const ChannelFileName name(file);
        labels.push_back(name.parts.label);
        stems.insert(hasOrder ? name.bareStem : name.parts.stem);
    }
    std::optional<ChannelSet> set = stems.size() == 1 ? setByArrangement(arrange(labels), files) : std::nullopt;
    if (!set) {
        ChannelNames tracks({}, static_cast<int>(files.size()));
        for (std::size_t index = 0; index < files.size(); ++index) {
            const ChannelNames own(files[index], 1);
            tracks.names[index] = own.names.front();
            tracks.functions[index] = own.functions.front();
            labels[index] =
                own.functions.front().empty() ? LabelledName::of(own.names.front()).label : own.functions.front();
        }
        set = setByArrangement(tracks.arrangement(), files);
    }
    if (set && !hasOrder && files.size() == fieldChannels && std::ranges::count(labels, "W") > 0) {
        set->takeAs(Format::of(Format::Kind::Fuma));
        set->lacksConvention = true;
    }
    return set;
}

bool areMonoFiles(const std::vector<Path>& files)
{
    try {
        return std::ranges::all_of(files, [](const Path& file) { return AudioDecoder(file).channels() == 1; });
    } catch (const Error&) {
        return false; // the file is reported when it is opened by itself
    }
}

} // namespace

std::optional<ChannelSet> ChannelSet::of(const std::vector<Path>& files)
{
    if (files.size() < 2)
        return std::nullopt;
    const std::optional<ChannelSet> tagged = setByOwnTags(files);
    return tagged ? tagged : setByNames(files);
}

void ChannelSet::takeAs(const Format& field)
{
    if (const bool toFuma = field.kind == Format::Kind::Fuma; toFuma != (format.kind == Format::Kind::Fuma))
        std::rotate(files.begin() + 1, files.begin() + (toFuma ? 3 : 2), files.end());
    format = field;
}

std::vector<Path> inChannelOrder(const std::vector<Path>& files, const std::optional<Format>& format)
{
    std::optional<ChannelSet> set = ChannelSet::of(files);
    if (set && format && format->convention() && set->format.convention() && files.size() == fieldChannels)
        set->takeAs(*format);
    return set && format.value_or(set->format) == set->format ? set->files : files;
}

std::vector<std::vector<Path>> groupChannelFiles(const std::vector<Path>& files)
{
    std::map<Path, std::vector<Path>> setOf;
    // A number may count the takes, as in "take 1.L" and "take 1.R", or the channels, as in "mix-01-L" and "mix-02-R".
    for (const bool countsChannels : {false, true}) {
        std::map<Path, std::vector<Path>> candidates;
        for (const Path& file : files) {
            const ChannelFileName name(file);
            const std::string stem = countsChannels ? name.bareStem : name.parts.stem;
            if (!setOf.contains(file))
                candidates[file.parent_path() / (stem + file.extension().string())].push_back(file);
        }
        for (const auto& [name, members] : candidates)
            if (ChannelSet::of(members) && areMonoFiles(members))
                for (const Path& member : members)
                    setOf[member] = members;
    }
    std::vector<std::vector<Path>> groups;
    for (const Path& file : files) {
        const auto set = setOf.find(file);
        if (set == setOf.end())
            groups.push_back({file});
        else if (set->second.front() == file)
            groups.push_back(set->second);
    }
    return groups;
}

std::string nameOfChannelFiles(const std::vector<Path>& files)
{
    const ChannelFileName first(files.front());
    const std::string name =
        first.parts.stem == ChannelFileName(files.back()).parts.stem ? first.parts.stem : first.bareStem;
    return name.empty() ? files.front().stem().string() : name;
}

} // namespace periphon::io
