#include "io/audio/metadata/WrittenOrder.h"

#include <numeric>
#include <sstream>

namespace periphon::io {

using namespace space;

namespace {

constexpr std::uint32_t backPairBits = 0x30;
constexpr std::uint32_t sidePairBits = 0x600;

const char* labelsInOrder(Encoding::Order order)
{
    switch (order) {
    case Encoding::Order::Film:
        return "L Lc C Rc R Lw Rw Ls Rs Lss Rss Lb Rb Cb LFE Ltf Rtf Lts Rts Ltb Rtb";
    case Encoding::Order::Dts:
        return "L R Ls Rs C LFE";
    default:
        return "L R C LFE Ls Rs Lss Rss Lb Rb Lw Rw Ltf Rtf Lts Rts Ltb Rtb";
    }
}

} // namespace

std::optional<std::vector<int>> channelsInOrder(const Layout& layout, Encoding::Order order)
{
    std::vector<int> channels;
    if (order == Encoding::Order::Wav) {
        channels.resize(layout.size());
        std::iota(channels.begin(), channels.end(), 0);
        return channels;
    }
    std::istringstream labels(labelsInOrder(order));
    for (std::string label; labels >> label;)
        if (const std::optional<int> channel = layout.find(label))
            channels.push_back(*channel);
    return layout.size() > 0 && std::ssize(channels) == layout.size() ? std::optional(channels) : std::nullopt;
}

std::optional<Encoding::Surrounds> surroundsOfMask(std::uint32_t mask)
{
    const std::uint32_t pairs = mask & (backPairBits | sidePairBits);
    if (pairs != backPairBits && pairs != sidePairBits)
        return std::nullopt;
    return pairs == backPairBits ? Encoding::Surrounds::Back : Encoding::Surrounds::Side;
}

/// A loudspeaker whose bit lies between the two pairs would change places with them.
bool hasChoiceOfSurrounds(const Layout& layout)
{
    constexpr std::uint32_t bitsBetween = 0x1C0;
    return layout.find("Ls") && surroundsOfMask(layout.mask()) == Encoding::Surrounds::Back &&
           (layout.mask() & bitsBetween) == 0;
}

std::uint32_t maskWith(const Layout& layout, std::optional<Encoding::Surrounds> surrounds)
{
    const bool moves = surrounds == Encoding::Surrounds::Side && hasChoiceOfSurrounds(layout);
    return moves ? layout.mask() ^ backPairBits ^ sidePairBits : layout.mask();
}

} // namespace periphon::io
