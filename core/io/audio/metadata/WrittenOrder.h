#pragma once

#include "io/audio/AudioWriter.h"

/// How a bed's channels stand in a file that is written.
namespace periphon::io {

/// The layout's channel for each of the file's. Gives nothing if the order has no place for one of the loudspeakers.
std::optional<std::vector<int>> channelsInOrder(const space::Layout& layout, Encoding::Order order);

/// Which pair the mask has, if it has only one of the two.
std::optional<Encoding::Surrounds> surroundsOfMask(std::uint32_t mask);
/// Whether a mask can call the layout's surrounds either back or side.
bool hasChoiceOfSurrounds(const space::Layout& layout);
std::uint32_t maskWith(const space::Layout& layout, std::optional<Encoding::Surrounds> surrounds);

} // namespace periphon::io
