#include "scene/model/Format.h"

#include "base/Words.h"
#include "scene/model/Limits.h"

#include <algorithm>

namespace periphon::scene {

using namespace base;
using namespace space;

namespace {

constexpr std::pair<Format::Kind, std::string_view> kindNames[] = {
    {Format::Kind::Ambix, "ambix"},
    {Format::Kind::N3d, "n3d"},
    {Format::Kind::Fuma, "fuma"},
    {Format::Kind::AFormat, "a-format"},
    {Format::Kind::Dirac, "dirac"},
    {Format::Kind::StereoDirac, "dirac-stereo"},
    {Format::Kind::Parametric, "parametric"},
    {Format::Kind::Binaural, "binaural"},
    {Format::Kind::MidSide, "mid-side"},
};

std::vector<std::string> formatNamesWithout(std::initializer_list<Format::Kind> left)
{
    std::vector<std::string> names = Layout::names();
    for (const auto& [kind, name] : kindNames)
        if (std::ranges::count(left, kind) == 0)
            names.emplace_back(name);
    return names;
}

} // namespace

Format Format::of(Kind kind)
{
    return {kind, kind == Kind::Binaural || kind == Kind::MidSide ? *Layout::named("stereo")
                  : kind == Kind::Parametric                      ? *Layout::named("5.1")
                                                                  : Layout{}};
}

Format Format::unplaced(int channels)
{
    Layout ring;
    for (int channel = 0; channel < channels; ++channel)
        ring.speakers.push_back({"", wrapDegrees(360.0 * channel / channels)});
    return of(ring);
}

std::optional<Format> Format::named(std::string_view name)
{
    if (std::optional<Layout> layout = Layout::named(name))
        return of(*layout);
    for (const auto& [kind, kindName] : kindNames)
        if (lowerCase(std::string(name)) == kindName)
            return of(kind);
    return std::nullopt;
}

std::vector<std::string> Format::inputNames()
{
    return formatNamesWithout({Kind::Binaural});
}

std::vector<std::string> Format::outputNames()
{
    return formatNamesWithout({Kind::AFormat, Kind::MidSide});
}

std::string Format::name() const
{
    for (const auto& [candidate, name] : kindNames)
        if (candidate == kind)
            return std::string(name);
    return kind == Kind::Array ? "array" : layout.name().value_or("speakers");
}

Text Format::label() const
{
    switch (kind) {
    case Kind::Ambix:
        return Text::tr("B-format, AmbiX");
    case Kind::N3d:
        return Text::tr("B-format, N3D");
    case Kind::Fuma:
        return Text::tr("B-format, FuMa");
    case Kind::AFormat:
        return Text::tr("A-format, tetrahedral");
    case Kind::Dirac:
        return Text::tr("DirAC stream, mono");
    case Kind::StereoDirac:
        return Text::tr("DirAC stream, stereo");
    case Kind::Binaural:
        return Text::tr("Binaural");
    case Kind::Parametric:
        return Text::tr("Parametric 5.1 in stereo");
    case Kind::MidSide:
        return Text::tr("Mid and side");
    case Kind::Array:
        return Text::tr("Microphone array");
    case Kind::Speakers:
        break;
    }
    const std::string standard = name();
    if (standard == "mono")
        return Text::tr("Mono");
    if (standard == "stereo")
        return Text::tr("Stereo");
    if (standard == "quad")
        return Text::tr("Quad");
    return standard == "speakers" ? Text::tr("Custom (%1)").arg(layout.size()) : Text::verbatim(standard);
}

std::optional<Convention> Format::convention() const
{
    switch (kind) {
    case Kind::Ambix:
        return Convention::Ambix;
    case Kind::N3d:
        return Convention::N3d;
    case Kind::Fuma:
        return Convention::Fuma;
    default:
        return std::nullopt;
    }
}

int Format::channels() const
{
    if (kind == Kind::Array)
        return static_cast<int>(capsules.size());
    if (isStream())
        return kind == Kind::Dirac ? 1 : 2;
    return isBed() ? layout.size() : fieldChannels;
}

bool Format::fits(int channelCount) const
{
    if (isUnfinished())
        return channelCount > 1 && channelCount <= limits::capsules;
    if (kind == Kind::Ambix && channelCount > 2 && ambisonicOrder(Convention::Ambix, channelCount - 2) > 0)
        return true;
    return convention() ? ambisonicOrder(*convention(), channelCount) > 0 : channelCount == channels();
}

} // namespace periphon::scene
