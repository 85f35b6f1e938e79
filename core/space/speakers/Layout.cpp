#include "space/speakers/Layout.h"

#include "base/Words.h"

#include <algorithm>
#include <bit>
#include <sstream>

namespace periphon::space {

using namespace base;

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

/// What FFmpeg, Dolby and Core Audio call the same channels, in lower case.
constexpr std::pair<std::string_view, std::string_view> otherLabels[] = {
    {"fl", "L"},    {"fr", "R"},    {"fc", "C"},    {"lfe1", "LFE"}, {"sub", "LFE"}, {"bl", "Lb"},   {"br", "Rb"},
    {"lrs", "Lb"},  {"rrs", "Rb"},  {"lsr", "Lb"},  {"rsr", "Rb"},   {"rls", "Lb"},  {"flc", "Lc"},  {"frc", "Rc"},
    {"bc", "Cb"},   {"cs", "Cb"},   {"sl", "Lss"},  {"sr", "Rss"},   {"wl", "Lw"},   {"wr", "Rw"},   {"tc", "Top"},
    {"tfl", "Ltf"}, {"tfc", "Ctf"}, {"tfr", "Rtf"}, {"vhl", "Ltf"},  {"vhc", "Ctf"}, {"vhr", "Rtf"}, {"tsl", "Lts"},
    {"tsr", "Rts"}, {"ltm", "Lts"}, {"rtm", "Rts"}, {"tbl", "Ltb"},  {"tbc", "Ctb"}, {"tbr", "Rtb"}, {"ltr", "Ltb"},
    {"rtr", "Rtb"}, {"bfl", "Lbf"}, {"bfc", "Cbf"}, {"bfr", "Rbf"},
};

const Role* roleOf(std::string_view label)
{
    const Role* role = std::ranges::find(roles, label, &Role::label);
    return role == std::end(roles) ? nullptr : role;
}

Layout atUsualPlaces(const std::vector<std::string>& labels)
{
    Layout layout;
    for (const std::string& label : labels) {
        const Role* role = roleOf(label);
        layout.speakers.push_back(
            {label, role->azimuth, role->elevation, Speaker().distance, label.starts_with("LFE")});
    }
    // Over a five-channel base the upper corners stand above the lower ones.
    if (layout.find("Ls")) {
        for (Speaker& speaker : layout.speakers)
            if (!speaker.label.starts_with('C') && (speaker.label.ends_with("tf") || speaker.label.ends_with("tb")))
                speaker.azimuth = std::copysign(roleOf(speaker.isFront() ? "L" : "Ls")->azimuth, speaker.azimuth);
    }
    return layout;
}

struct Standard {
    std::string name;
    Layout layout;
};

Standard standardOf(std::string name, const std::string& text)
{
    std::istringstream words(text);
    std::vector<std::string> labels;
    for (std::string label; words >> label;)
        labels.push_back(label);
    return {std::move(name), atUsualPlaces(labels)};
}

/// The bed that is named by its loudspeakers at ear level (5, 7 or 9), its LFEs (0 or 1) and its heights (0 to 6).
Standard numberedBed(int level, int lfes, int heights)
{
    std::string labels = std::string("L R C") + (lfes > 0 ? " LFE" : "") + (level == 5 ? " Ls Rs" : " Lb Rb Lss Rss");
    // A lone pair of heights is in front over five channels (BS.2051's 2+5+0), and else at the sides (Dolby's bed).
    const bool topSides = heights == 6 || (heights == 2 && level > 5);
    if (heights >= 4)
        labels += " Ltf Rtf Ltb Rtb";
    else if (heights == 2 && !topSides)
        labels += " Ltf Rtf";
    if (level == 9)
        labels += " Lw Rw";
    if (topSides)
        labels += " Lts Rts";
    const std::string name = std::to_string(level) + "." + std::to_string(lfes);
    return standardOf(heights == 0 ? name : name + "." + std::to_string(heights), labels);
}

const std::vector<Standard>& standards()
{
    static const std::vector<Standard> all = [] {
        std::vector<Standard> list{
            standardOf("mono", "C"),
            standardOf("stereo", "L R"),
            standardOf("2.1", "L R LFE"),
            standardOf("3.0", "L R C"),
            standardOf("3.1", "L R C LFE"),
            standardOf("quad", "L R Ls Rs"),
            standardOf("4.0", "L R C Cb"),
            standardOf("4.1", "L R C LFE Cb"),
            standardOf("6.0", "L R C Cb Ls Rs"),
            standardOf("6.1", "L R C LFE Cb Ls Rs"),
            standardOf("22.2", "Lw Rw C LFE Lb Rb L R Cb LFE2 Lss Rss Ltf Rtf Ctf Top Ltb Rtb Lts Rts Ctb Cbf Lbf Rbf"),
        };
        for (const int level : {5, 7, 9})
            for (const int lfes : {0, 1})
                for (const int heights : {0, 2, 4, 6})
                    list.push_back(numberedBed(level, lfes, heights));
        return list;
    }();
    return all;
}

/// Gives a lone pair of surrounds the labels Ls and Rs, and two pairs those of the sides and the backs.
void settleSurrounds(std::vector<std::string>& labels)
{
    const auto has = [&](const std::string& place) {
        return std::ranges::count(labels, "L" + place) + std::ranges::count(labels, "R" + place) > 0;
    };
    const auto rename = [&](const std::string& from, const std::string& to) {
        for (const char* side : {"L", "R"})
            std::ranges::replace(labels, side + from, side + to);
    };
    if (has("b") == has("ss"))
        return;
    if (has("s"))
        rename("s", has("b") ? "ss" : "b");
    else
        rename(has("b") ? "b" : "ss", "s");
}

} // namespace

std::optional<std::string> standardLabel(std::string_view label)
{
    const std::string lower = lowerCase(std::string(label));
    for (const Role& role : roles)
        if (lowerCase(std::string(role.label)) == lower)
            return std::string(role.label);
    for (const auto& [other, own] : otherLabels)
        if (other == lower)
            return std::string(own);
    return std::nullopt;
}

bool isLfeLabel(std::string_view label)
{
    const std::string lower = lowerCase(std::string(label));
    for (const std::string_view word : {"subwoofer", "sub", "lfe"}) {
        if (!lower.starts_with(word))
            continue;
        const std::string rest = lower.substr(std::min(lower.size(), lower.find_first_not_of(" _-.", word.size())));
        return rest.find_first_not_of("0123456789") == std::string::npos || rest == "l" || rest == "r" ||
               rest == "left" || rest == "right";
    }
    return false;
}

const std::vector<std::string>& Layout::names()
{
    static const std::vector<std::string> usual{"mono",  "stereo", "3.0",   "quad",  "5.0",   "5.1", "7.1",
                                                "5.1.2", "5.1.4",  "7.1.2", "7.1.4", "9.1.6", "22.2"};
    return usual;
}

const std::vector<std::string>& Layout::allNames()
{
    static const std::vector<std::string> all = [] {
        std::vector<std::string> list = names();
        for (const Standard& standard : standards())
            if (std::ranges::count(list, standard.name) == 0)
                list.push_back(standard.name);
        return list;
    }();
    return all;
}

std::optional<Layout> Layout::named(std::string_view name)
{
    std::string wanted = lowerCase(std::string(name));
    if (std::ranges::count(wanted, '.') == 2 && wanted.ends_with(".0"))
        wanted.resize(wanted.size() - 2); // 7.1.0 is 7.1
    if (wanted == "1.0" || wanted == "2.0")
        wanted = wanted == "1.0" ? "mono" : "stereo";
    const auto standard = std::ranges::find(standards(), wanted, &Standard::name);
    return standard == standards().end() ? std::nullopt : std::optional(standard->layout);
}

std::optional<Layout> Layout::fromLabels(const std::vector<std::string>& labels)
{
    std::vector<std::string> own;
    for (const std::string& label : labels) {
        const std::optional<std::string> standard = standardLabel(label);
        if (!standard || std::ranges::count(own, *standard) > 0)
            return std::nullopt;
        own.push_back(*standard);
    }
    settleSurrounds(own);
    Layout layout = atUsualPlaces(own);
    return layout.mainChannels().empty() ? std::nullopt : std::optional(std::move(layout));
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
    return atUsualPlaces(labels);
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
    const auto standard = std::ranges::find(standards(), *this, &Standard::layout);
    return standard == standards().end() ? std::nullopt : std::optional(standard->name);
}

std::uint32_t Layout::mask() const
{
    constexpr int backToSideBit = 5;
    std::uint32_t mask = 0;
    bool pastTheBits = false;
    for (const Speaker& speaker : speakers) {
        const Role* role = roleOf(speaker.label);
        if (role == nullptr || (pastTheBits && role->maskBit >= 0))
            return 0;
        pastTheBits = role->maskBit < 0;
        if (pastTheBits)
            continue;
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
