#pragma once

#include "Verbs.h"

/// Turns a verb's arguments into a scene, and prints what there is to say about it.
namespace periphon::cli {

/// The last also takes channels that the file names as no part of its format, and leaves all in the file's order.
enum class UnknownChannels { Refuse, Accept, TakeAllAsStored };

scene::Scene openInput(const Arguments& arguments, UnknownChannels unknown = UnknownChannels::Refuse);
void synchronize(scene::Scene& scene);
scene::Format formatNamedBy(const std::string& word, const std::vector<std::string>& names);

/// The output format that leaves the input's sounds where they are.
scene::Format ownFormat(const Arguments& arguments, const scene::Scene& scene);

/// The progress of work that shows none, but ends on a signal.
void stopOnSignal(double share);

} // namespace periphon::cli
