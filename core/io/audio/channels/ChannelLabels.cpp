#include "io/audio/channels/ChannelLabels.h"

#include "base/Words.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

constexpr std::string_view nameSeparators = " ._-()[]";

/// Words beyond those that standardLabel() knows, in lower case.
constexpr std::pair<std::string_view, std::string_view> shortWords[] = {
    {"lt", "Lt"},   {"rt", "Rt"},   {"m", "M"},     {"s", "S"},     {"w", "W"},     {"x", "X"},     {"y", "Y"},
    {"z", "Z"},     {"flu", "FLU"}, {"frd", "FRD"}, {"bld", "BLD"}, {"bru", "BRU"}, {"lfu", "FLU"}, {"rfd", "FRD"},
    {"lbd", "BLD"}, {"rbu", "BRU"}, {"lf", "LFE"},  {"trl", "Ltb"}, {"trr", "Rtb"}, {"trc", "Ctb"}, {"tml", "Lts"},
    {"tmr", "Rts"}, {"rl", "Lb"},   {"rr", "Rb"},   {"lrt", "Ltb"}, {"rrt", "Rtb"}, {"rf", "Rf"},
};

/// These may have separators inside them.
constexpr std::pair<std::string_view, std::string_view> longWords[] = {
    {"left", "L"},
    {"right", "R"},
    {"center", "C"},
    {"centre", "C"},
    {"mid", "M"},
    {"side", "S"},
    {"subwoofer", "LFE"},
    {"surround", "Cb"},
    {"frontleft", "L"},
    {"frontright", "R"},
    {"leftfront", "L"},
    {"rightfront", "R"},
    {"frontcenter", "C"},
    {"leftsurround", "Ls"},
    {"rightsurround", "Rs"},
    {"surroundleft", "Ls"},
    {"surroundright", "Rs"},
    {"leftside", "Lss"},
    {"rightside", "Rss"},
    {"sideleft", "Lss"},
    {"sideright", "Rss"},
    {"leftsidesurround", "Lss"},
    {"rightsidesurround", "Rss"},
    {"leftrear", "Lb"},
    {"rightrear", "Rb"},
    {"rearleft", "Lb"},
    {"rearright", "Rb"},
    {"backleft", "Lb"},
    {"backright", "Rb"},
    {"leftrearsurround", "Lb"},
    {"rightrearsurround", "Rb"},
    {"lefttotal", "Lt"},
    {"righttotal", "Rt"},
};

/// The order of a WAV mask's bits, and then the loudspeakers that have none.
const ChannelLabels& speakerOrder()
{
    static const ChannelLabels order =
        splitLabels("L R C LFE Lb Rb Lc Rc Cb Lss Rss Top Ltf Ctf Rtf Ltb Ctb Rtb Lw Rw LFE2 Lts Rts Cbf Lbf Rbf");
    return order;
}

/// Ls and Rs take the place of the back pair, unless that or a back centre is there and the side pair is not.
int rankAmong(const ChannelLabels& labels, std::string label)
{
    const auto has = [&](const char* other) { return std::ranges::count(labels, other) > 0; };
    if (label == "Ls" || label == "Rs")
        label = label.substr(0, 1) + ((has("Lb") || has("Cb")) && !has("Lss") ? "ss" : "b");
    return static_cast<int>(std::ranges::find(speakerOrder(), label) - speakerOrder().begin());
}

/// The channel of each wanted label, if all are there.
std::optional<std::vector<int>> channelsLabelled(const ChannelLabels& labels, const ChannelLabels& wanted)
{
    std::vector<int> channels;
    for (const std::string& label : wanted) {
        const auto found = std::ranges::find(labels, label);
        if (found == labels.end())
            return std::nullopt;
        channels.push_back(static_cast<int>(found - labels.begin()));
    }
    return channels;
}

std::optional<Arrangement> arrangePair(const ChannelLabels& labels)
{
    const Format stereo = *Format::named("stereo");
    for (const auto& [pair, format] : {std::pair{"L R", stereo},
                                       {"Lt Rt", stereo},
                                       {"X Y", stereo},
                                       {"M S", Format::of(Format::Kind::MidSide)},
                                       {"Lbin Rbin", Format::of(Format::Kind::Binaural)}})
        if (const auto channels = channelsLabelled(labels, splitLabels(pair)))
            return Arrangement{format, *channels, pair == std::string_view("Lt Rt")};
    return std::nullopt;
}

std::optional<Arrangement> arrangeNumberedField(const ChannelLabels& labels)
{
    ChannelLabels wanted;
    while (std::ranges::count(labels, "ACN" + std::to_string(wanted.size())) > 0)
        wanted.push_back("ACN" + std::to_string(wanted.size()));
    if (ambisonicOrder(Convention::Ambix, static_cast<int>(wanted.size())) == 0)
        return std::nullopt;
    if (channelsLabelled(labels, {"Lbin", "Rbin"}))
        wanted.insert(wanted.end(), {"Lbin", "Rbin"});
    return Arrangement{Format::of(Format::Kind::Ambix), *channelsLabelled(labels, wanted)};
}

std::optional<Arrangement> arrangeField(const ChannelLabels& labels)
{
    if (const auto ambix = channelsLabelled(labels, splitLabels("W Y Z X")); ambix && std::ranges::is_sorted(*ambix))
        return Arrangement{Format::of(Format::Kind::Ambix), *ambix};
    for (const auto& [set, kind] : {std::pair{"W X Y Z", Format::Kind::Fuma},
                                    {"W X Y", Format::Kind::Fuma},
                                    {"FLU FRD BLD BRU", Format::Kind::AFormat}})
        if (const auto channels = channelsLabelled(labels, splitLabels(set)))
            return Arrangement{Format::of(kind), *channels};
    return arrangeNumberedField(labels);
}

ChannelLabels labelsOfLayout(const Layout& layout)
{
    ChannelLabels labels(layout.size());
    std::ranges::transform(layout.speakers, labels.begin(), &Speaker::label);
    return labels;
}

/// Puts it in the order of the named layout that has the same loudspeakers, if there is one.
Arrangement asNamedBed(const Layout& layout, const std::vector<int>& channels)
{
    ChannelLabels labels = labelsOfLayout(layout);
    // The lone pair of heights of 5.1.2 is called "top middle" by Dolby and "top front" by the ITU.
    if (layout.find("Ls") && !layout.find("Ltf") && !layout.find("Ltb") && layout.size() <= 8) {
        std::ranges::replace(labels, std::string("Lts"), std::string("Ltf"));
        std::ranges::replace(labels, std::string("Rts"), std::string("Rtf"));
    }
    for (const std::string& name : Layout::allNames()) {
        const Layout named = *Layout::named(name);
        std::optional<std::vector<int>> order = channelsLabelled(labels, labelsOfLayout(named));
        if (!order || named.size() != layout.size())
            continue;
        for (int& channel : *order)
            channel = channels[channel];
        return {Format::of(named), *order};
    }
    return {Format::of(layout), channels};
}

std::optional<Arrangement> arrangeBed(ChannelLabels labels, const std::map<int, Speaker>& places)
{
    constexpr std::size_t smallestAmongOthers = 5; // a recorder's L and R beside its microphones are no bed
    std::ranges::replace(labels, std::string("S"), std::string("Cb")); // as in L C R S
    std::vector<int> channels;
    std::set<std::string> seen;
    for (int channel = 0; channel < std::ssize(labels); ++channel)
        if (standardLabel(labels[channel]) && seen.insert(labels[channel]).second)
            channels.push_back(channel);
    std::ranges::stable_sort(channels, {}, [&](int channel) { return rankAmong(labels, labels[channel]); });
    ChannelLabels sorted(channels.size());
    std::ranges::transform(channels, sorted.begin(), [&](int channel) { return labels[channel]; });
    Layout layout = Layout::fromLabels(sorted).value_or(Layout());
    if (layout.size() != std::ssize(channels) || (places.empty() && !(layout.find("L") && layout.find("R"))))
        return std::nullopt;
    for (const auto& [channel, speaker] : places) {
        channels.push_back(channel);
        layout.speakers.push_back(speaker);
    }
    if (channels.size() < std::min(labels.size(), smallestAmongOthers))
        return std::nullopt;
    return asNamedBed(layout, channels);
}

std::string withoutSeparatorsAround(std::string_view text)
{
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(nameSeparators)));
    return std::string(text.substr(0, text.find_last_not_of(nameSeparators) + 1));
}

bool startsWord(std::string_view name, std::size_t at)
{
    if (at == 0 || nameSeparators.find(name[at - 1]) != std::string_view::npos)
        return true;
    return name[at] >= 'A' && name[at] <= 'Z' && !(name[at - 1] >= 'A' && name[at - 1] <= 'Z');
}

} // namespace

ChannelLabels splitLabels(std::string_view labels)
{
    ChannelLabels list;
    std::istringstream words{std::string(labels)};
    for (std::string word; words >> word;)
        list.push_back(word == "-" ? "" : word);
    return list;
}

std::string labelOfWord(std::string_view word)
{
    if (const std::optional<std::string> speaker = standardLabel(word))
        return *speaker;
    std::string lower = lowerCase(std::string(word));
    for (const auto& [other, label] : shortWords)
        if (other == lower)
            return std::string(label);
    std::erase_if(lower, [](char letter) { return nameSeparators.find(letter) != std::string_view::npos; });
    for (const auto& [other, label] : longWords)
        if (other == lower)
            return std::string(label);
    if (lower.starts_with("acn") && lower.size() > 3 && lower.size() <= 6 &&
        lower.find_first_not_of("0123456789", 3) == std::string::npos)
        return "ACN" + std::to_string(std::stoi(lower.substr(3)));
    return {};
}

LabelledName LabelledName::of(std::string_view name)
{
    const std::string whole = withoutSeparatorsAround(name);
    // Zoom calls its mix TrL and TrR, which are not Steinberg's top rear pair, Trl and Trr.
    if (whole == "TrL" || whole == "TrR")
        return {whole.substr(2), "Tr"};
    for (std::size_t at = 0; at < whole.size(); ++at)
        if (startsWord(whole, at))
            if (const std::string label = labelOfWord(whole.substr(at)); !label.empty())
                return {label, withoutSeparatorsAround(whole.substr(0, at))};
    const std::size_t end = std::min(whole.size(), whole.find_first_of(nameSeparators));
    if (const std::string label = labelOfWord(whole.substr(0, end)); !label.empty())
        return {label, withoutSeparatorsAround(whole.substr(end))};
    return {{}, whole};
}

ChannelLabels labelsOfNames(const std::vector<std::string>& names)
{
    std::vector<LabelledName> parts(names.size());
    std::ranges::transform(names, parts.begin(), [](const std::string& name) { return LabelledName::of(name); });
    std::map<std::string, int> counts{{"", 0}};
    for (const LabelledName& part : parts)
        counts[part.stem] += part.label.empty() ? 0 : 1;
    const std::string stem =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
    ChannelLabels labels(names.size());
    std::ranges::transform(parts, labels.begin(),
                           [&](const LabelledName& part) { return part.stem == stem ? part.label : std::string(); });
    // Lf stands for the low frequencies, unless there is an Rf for it to be the left of.
    if (const auto right = std::ranges::find(labels, "Rf"); right != labels.end()) {
        *right = "R";
        for (std::size_t channel = 0; channel < labels.size(); ++channel)
            if (labels[channel] == "LFE" && lowerCase(names[channel]).ends_with("lf"))
                labels[channel] = "L";
    }
    return labels;
}

std::optional<Arrangement> arrange(const ChannelLabels& labels, const std::map<int, Speaker>& places)
{
    if (labels.size() <= 2 && places.empty())
        return arrangePair(labels);
    const std::optional<Arrangement> field = arrangeField(labels);
    return field ? field : arrangeBed(labels, places);
}

std::string labelOfMaskBit(int bit)
{
    return speakerOrder().at(bit);
}

std::optional<std::vector<int>> maskBitsOf(const ChannelLabels& labels)
{
    constexpr int definedBits = 18;
    std::vector<int> bits;
    for (const std::string& label : labels) {
        const int bit = rankAmong(labels, label);
        if (bit >= definedBits || std::ranges::count(bits, bit) > 0)
            return std::nullopt;
        bits.push_back(bit);
    }
    return bits;
}

} // namespace periphon::io
