#include "space/speakers/Layout.h"

#include <algorithm>
#include <bit>
#include <sstream>

namespace periphon::space {
namespace {

struct Role {
    std::string_view label;
    double azimuth;
    double elevation;
    int maskBit; // It is −1 where WAV has no bit for the role.
};

// Where two roles share a bit, a mask is read as the first of them.
constexpr Role roles[] = {
    {"L", 30, 0, 0},      {"R", -30, 0, 1},     {"C", 0, 0, 2},        {"LFE", 15, 0, 3},   {"Lb", 135, 0, 4},
    {"Rb", -135, 0, 5},   {"Lc", 15, 0, 6},     {"Rc", -15, 0, 7},     {"Cb", 180, 0, 8},   {"Lss", 90, 0, 9},
    {"Rss", -90, 0, 10},  {"Top", 0, 90, 11},   {"Ltf", 45, 30, 12},   {"Ctf", 0, 30, 13},  {"Rtf", -45, 30, 14},
    {"Ltb", 135, 30, 15}, {"Ctb", 180, 30, 16}, {"Rtb", -135, 30, 17}, {"Ls", 110, 0, 4},   {"Rs", -110, 0, 5},
    {"Lw", 60, 0, -1},    {"Rw", -60, 0, -1},   {"LFE2", -15, 0, -1},  {"Lts", 90, 30, -1}, {"Rts", -90, 30, -1},
    {"Cbf", 0, -30, -1},  {"Lbf", 45, -30, -1}, {"Rbf", -45, -30, -1},
};

struct Standard {
    std::string_view name;
    const char* labels;
};

constexpr Standard standards[] = {
    {"mono", "C"},
    {"stereo", "L R"},
    {"3.0", "L R C"},
    {"quad", "L R Ls Rs"},
    {"5.0", "L R C Ls Rs"},
    {"5.1", "L R C LFE Ls Rs"},
    {"7.1", "L R C LFE Lb Rb Lss Rss"},
    {"5.1.2", "L R C LFE Ls Rs Ltf Rtf"},
    {"5.1.4", "L R C LFE Ls Rs Ltf Rtf Ltb Rtb"},
    {"7.1.4", "L R C LFE Lb Rb Lss Rss Ltf Rtf Ltb Rtb"},
    {"22.2", "Lw Rw C LFE Lb Rb L R Cb LFE2 Lss Rss Ltf Rtf Ctf Top Ltb Rtb Lts Rts Ctb Cbf Lbf Rbf"},
};

const Role* roleOf(std::string_view label)
{
    const Role* role = std::ranges::find(roles, label, &Role::label);
    return role == std::end(roles) ? nullptr : role;
}

Layout fromLabels(const std::vector<std::string>& labels)
{
    Layout layout;
    for (const std::string& label : labels) {
        const Role* role = roleOf(label);
        layout.speakers.push_back(
            {label, role->azimuth, role->elevation, Speaker().distance, label.starts_with("LFE")});
    }
    // Over a five-channel base the upper loudspeakers stand above the lower ones.
    if (layout.find("Ls")) {
        for (Speaker& speaker : layout.speakers)
            if (speaker.label.size() == 3 && speaker.label[0] != 'C' && speaker.label[1] == 't')
                speaker.azimuth = std::copysign(roleOf(speaker.isFront() ? "L" : "Ls")->azimuth, speaker.azimuth);
    }
    return layout;
}

} // namespace

const std::vector<std::string>& Layout::names()
{
    static const std::vector<std::string> all = [] {
        std::vector<std::string> list;
        for (const Standard& standard : standards)
            list.emplace_back(standard.name);
        return list;
    }();
    return all;
}

std::optional<Layout> Layout::named(std::string_view name)
{
    const Standard* standard = std::ranges::find(standards, name, &Standard::name);
    if (standard == std::end(standards))
        return std::nullopt;
    std::istringstream words(standard->labels);
    std::vector<std::string> labels;
    for (std::string label; words >> label;)
        labels.push_back(label);
    return fromLabels(labels);
}

std::optional<Layout> Layout::fromMask(std::uint32_t mask, int channels)
{
    constexpr int maskBits = 18; // WAV defines no loudspeakers for higher bits.
    constexpr std::uint32_t lfeAlone = 0x8;
    constexpr std::uint32_t backs = 0x30;
    constexpr std::uint32_t sides = 0x600;
    if (std::popcount(mask) != channels || mask >= 1U << maskBits || mask == 0 || mask == lfeAlone)
        return std::nullopt;
    // With only one pair of surrounds, "back" and "side" both mean the pair at ±110°.
    const bool onePair = (mask & (backs | sides)) == backs || (mask & (backs | sides)) == sides;
    std::vector<std::string> labels;
    for (int bit = 0; bit < maskBits; ++bit) {
        if ((mask >> bit & 1) == 0)
            continue;
        const Role* role = std::ranges::find(roles, bit, &Role::maskBit);
        const bool surround = onePair && ((backs | sides) >> bit & 1) != 0;
        labels.emplace_back(surround ? (role->azimuth > 0 ? "Ls" : "Rs") : role->label);
    }
    return fromLabels(labels);
}

std::vector<int> Layout::mainChannels() const
{
    std::vector<int> channels;
    for (int channel = 0; channel < size(); ++channel)
        if (!speakers[channel].lfe)
            channels.push_back(channel);
    return channels;
}

std::optional<int> Layout::find(std::string_view label) const
{
    const auto speaker = std::ranges::find(speakers, label, &Speaker::label);
    if (label.empty() || speaker == speakers.end())
        return std::nullopt;
    return static_cast<int>(speaker - speakers.begin());
}

double Layout::farthest() const
{
    return std::ranges::max(speakers, {}, &Speaker::distance).distance;
}

std::optional<std::string> Layout::name() const
{
    for (const std::string& candidate : names())
        if (named(candidate) == *this)
            return candidate;
    return std::nullopt;
}

std::uint32_t Layout::mask() const
{
    constexpr int backToSideBit = 5;
    std::uint32_t mask = 0;
    for (const Speaker& speaker : speakers) {
        const Role* role = roleOf(speaker.label);
        if (role == nullptr || role->maskBit < 0)
            return 0;
        int bit = role->maskBit;
        if (mask >> bit != 0 && (speaker.label == "Ls" || speaker.label == "Rs"))
            bit += backToSideBit; // Bits must rise, so surrounds that follow a back centre take the side bits.
        if (mask >> bit != 0)
            return 0;
        mask |= 1U << bit;
    }
    return mask;
}

} // namespace periphon::space
