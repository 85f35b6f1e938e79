#include "engine/render/Plan.h"

namespace periphon::engine {

using namespace dsp;

namespace {

/// The parts from the end before that one up to it.
std::span<const SharedPart> partsUpTo(const Plan& plan, const std::vector<std::size_t>& ends, int index)
{
    return std::span(plan.parts).first(ends[index]).subspan(index == 0 ? 0 : ends[index - 1]);
}

} // namespace

void Plan::fillFeeds(HopIndex current) const
{
    for (const std::shared_ptr<Feed>& feed : feeds)
        feed->fill(current);
    for (const std::shared_ptr<SlowFeed>& feed : slowFeeds)
        feed->fill(current);
}

void Plan::renderGroup(int group, Mix& mix) const
{
    for (const SharedPart& part : partsUpTo(*this, groupEnds, group))
        part->process(mix);
}

void Plan::finish(Mix& mix) const
{
    for (const SharedPart& part : std::span(parts).subspan(groupEnds.back()))
        part->process(mix);
}

void Plan::prepareNextHop(Mix& mix) const
{
    for (const SharedPart& part : partsUpTo(*this, turnEnds, mix.block.offset / mix.block.frames))
        part->prepareNextHop(mix);
}

} // namespace periphon::engine
