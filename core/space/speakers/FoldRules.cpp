#include "space/speakers/FoldRules.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace periphon::space {

using namespace dsp;

namespace {

struct FoldShare {
    std::string_view label = {};
    double power = 0;
};

struct FoldRule {
    std::string_view channel;
    std::array<FoldShare, 4> shares;
};

constexpr FoldRule into(std::string_view channel, std::string_view speaker, double power = 1)
{
    return {channel, {{{speaker, power}}}};
}

constexpr FoldRule between(std::string_view channel, std::string_view one, std::string_view other, double power = 1)
{
    return {channel, {{{one, power / 2}, {other, power / 2}}}};
}

constexpr FoldRule overhead(const std::array<std::string_view, 4>& corners)
{
    return {"Top", {{{corners[0], 0.25}, {corners[1], 0.25}, {corners[2], 0.25}, {corners[3], 0.25}}}};
}

// The first rule whose loudspeakers are all there applies. Those for the right side mirror those for the left.
// BS.2127 knows no layout whose only heights are at the sides. There, as in 7.1.2, all heights stay up, in that pair.
constexpr FoldRule foldRules[] = {
    {"Lw", {{{"L", 2.0 / 3}, {"Ls", 1.0 / 3}}}},
    between("Lw", "L", "Lss"),
    into("Lw", "L"),

    into("Ltf", "Lts"),
    into("Ltf", "L"),

    between("Lts", "Ltf", "Ltb"),
    into("Lts", "Lss"),
    between("Lts", "Ltf", "Ls"),
    between("Lts", "L", "Ls"),
    into("Lts", "L", 0.5),

    into("Ltb", "Lts"),
    into("Ltb", "Lb"),
    into("Ltb", "Ls"),
    into("Ltb", "L", 0.5),

    between("Ctf", "Ltf", "Rtf"),
    between("Ctf", "Lts", "Rts"),
    into("Ctf", "C"),
    between("Ctf", "L", "R"),

    between("Ctb", "Ltb", "Rtb"),
    between("Ctb", "Lts", "Rts"),
    between("Ctb", "Lb", "Rb"),
    between("Ctb", "Ls", "Rs"),
    between("Ctb", "L", "R", 0.5),

    overhead({"Ltf", "Rtf", "Ltb", "Rtb"}),
    between("Top", "Lts", "Rts"),
    overhead({"Ltf", "Rtf", "Lb", "Rb"}),
    overhead({"Ltf", "Rtf", "Ls", "Rs"}),
    overhead({"L", "R", "Lb", "Rb"}),
    overhead({"L", "R", "Ls", "Rs"}),
    between("Top", "L", "R", 0.5),

    into("Cbf", "C"),
    between("Cbf", "L", "R"),
    into("Lbf", "L"),
};

std::string onOtherSide(std::string_view label)
{
    std::string other(label);
    if (other.starts_with('L') || other.starts_with('R'))
        other.front() = other.front() == 'L' ? 'R' : 'L';
    return other;
}

} // namespace

bool foldByRule(const Speaker& channel, const Layout& to, Samples gains)
{
    if (!std::ranges::all_of(to.mainChannels(), [&](int i) { return standardLabel(to[i].label) == to[i].label; }))
        return false;
    const auto sided = [&](std::string_view label) {
        return channel.label.starts_with('R') ? onOtherSide(label) : std::string(label);
    };
    const auto isThere = [&](const FoldShare& share) { return share.power == 0 || to.find(sided(share.label)); };
    const FoldRule* rule = std::ranges::find_if(foldRules, [&](const FoldRule& one) {
        return sided(one.channel) == channel.label && std::ranges::all_of(one.shares, isThere);
    });
    if (rule == std::end(foldRules))
        return false;
    for (const FoldShare& share : rule->shares)
        if (const std::optional<int> speaker = to.find(sided(share.label)))
            gains[*speaker] = float(std::sqrt(share.power));
    return true;
}

} // namespace periphon::space
