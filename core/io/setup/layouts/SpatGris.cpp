#include "io/setup/layouts/Foreign.h"

#include "base/Words.h"
#include "io/file/Lines.h"
#include "io/text/Xml.h"

#include <cmath>
#include <map>
#include <sstream>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// SpatGRIS has x to the right, y to the front and z up, and measures in radii of its dome. Channels follow its output
/// patches. High-pass filters and mutes are ignored.
class SpatGrisReader {
public:
    explicit SpatGrisReader(const XmlFile& xml) : m_xml(xml) {}

    /// Version 3 has an element for each patch, such as SPEAKER_7. Version 4 has SPEAKER elements in groups.
    Layout read()
    {
        constexpr std::string_view prefix = "SPEAKER_";
        for (const pugi::xml_node& node : m_xml.root().children()) {
            const std::string_view name = node.name();
            if (const std::optional<double> patch =
                    name.starts_with(prefix) ? parseNumber(name.substr(prefix.size())) : std::nullopt) {
                const pugi::xml_node place = m_xml.child(node, "POSITION");
                add(node, *patch, {coordinate(place, "X"), coordinate(place, "Y"), coordinate(place, "Z")});
            }
        }
        for (const pugi::xpath_node& found : m_xml.root().select_nodes(".//SPEAKER")) {
            const pugi::xml_node node = found.node();
            const pugi::xml_node group = node.parent();
            add(node, m_xml.number(node, "SPEAKER_PATCH_ID", 1, mostPatches),
                (group == m_xml.root() ? Vector3{} : tripleOf(group)) + turned(tripleOf(node), group));
        }
        return layout();
    }

    /// Versions 1 and 2 count azimuths clockwise from the front. In their cube mode the radius is measured along the
    /// floor, and the "zenith" is a height, with 90 at the ceiling.
    Layout readLegacy()
    {
        const bool cube = m_xml.root().attribute("SpatMode").as_int() == 1;
        for (const pugi::xml_node& ring : m_xml.root().children("Ring")) {
            for (const pugi::xml_node& node : ring.children("Speaker")) {
                const double azimuth = 90 - m_xml.number(node, "Azimuth", -360, 360);
                const double zenith = wrapDegrees(m_xml.number(node, "Zenith", -360, 360, 0));
                const double radius = m_xml.number(node, "Radius", 0, farthest, 1);
                add(node, m_xml.number(node, "OutputPatch", 1, mostPatches),
                    cube ? Vector3::towards(azimuth) * radius + Vector3{0, 0, zenith / 90}
                         : Vector3::towards(azimuth, zenith) * radius);
            }
        }
        return layout();
    }

private:
    static constexpr double metresPerUnit = 2; // the distance of the standard layouts
    static constexpr double farthest = limits::farthestSpeaker / metresPerUnit;
    static constexpr int mostPatches = 1000; // past the limit of channels, so that the complaint is about that

    double coordinate(const pugi::xml_node& node, const char* axis) const
    {
        return m_xml.number(node, axis, -farthest, farthest);
    }

    Vector3 tripleOf(const pugi::xml_node& node) const
    {
        const std::string_view written = node.attribute("CARTESIAN_POSITION").value();
        std::string text(written);
        std::ranges::replace_if(
            text, [](char letter) { return letter == '(' || letter == ',' || letter == ')'; }, ' ');
        std::istringstream words(text);
        std::vector<double> numbers;
        for (std::string word; numbers.size() < 4 && words >> word;)
            numbers.push_back(parseNumber(word).value_or(2 * farthest));
        if (numbers.size() != 3 || std::ranges::any_of(numbers, [](double one) { return std::abs(one) > farthest; }))
            throw m_xml.error(node, Text::tr("%1 needs three numbers from %2 to %3, not \"%4\"")
                                        .arg("CARTESIAN_POSITION")
                                        .arg(-farthest)
                                        .arg(farthest)
                                        .arg(excerptOf(written)));
        return {numbers[0], numbers[1], numbers[2]};
    }

    /// SpatGRIS gives a group that has any angle half a turn about z, and then turns it by its pitch about y, its yaw
    /// about z and its roll about x. The half turn is odd, but it is where the user saw the loudspeakers.
    Vector3 turned(Vector3 place, const pugi::xml_node& group) const
    {
        const auto angle = [&](const char* name) { return m_xml.number(group, name, -720, 720, 0); };
        if (angle("YAW") == 0 && angle("PITCH") == 0 && angle("ROLL") == 0)
            return place;
        const auto turn = [](double& from, double& to, double by) {
            const Vector3 after = Rotation({.yaw = by})({from, to, 0});
            from = after.x;
            to = after.y;
        };
        turn(place.x, place.y, 180);
        turn(place.z, place.x, angle("PITCH"));
        turn(place.x, place.y, angle("YAW"));
        turn(place.y, place.z, angle("ROLL"));
        return place;
    }

    void add(const pugi::xml_node& node, double patch, const Vector3& place)
    {
        if (patch < 1 || patch != std::floor(patch))
            throw m_xml.error(node, Text::tr("a whole number is needed, not %1").arg(patch));
        if (patch > limits::channels)
            throw m_xml.error(node, Text::tr("the limit is %1 channels").arg(limits::channels));
        const bool legacy = !node.attribute("OutputPatch").empty();
        Speaker speaker;
        speaker.lfe = node.attribute(legacy ? "DirectOut" : "DIRECT_OUT_ONLY").as_bool();
        speaker.gainDb = std::max(silenceDb, m_xml.number(node, legacy ? "Gain" : "GAIN", -200, limits::gainDb, 0));
        placeSpeaker(speaker, Vector3{place.y, -place.x, place.z} * metresPerUnit, m_xml, node);
        // The files hold single precision, whose noise would keep a ring from being flat and symmetric.
        for (double* value : {&speaker.azimuth, &speaker.elevation, &speaker.distance})
            *value = std::round(*value * 1000) / 1000 + 0.0;
        if (m_patches.emplace(int(patch), speaker).second)
            return;
        if (!legacy)
            throw m_xml.error(node, Text::tr("channel %1 is used twice").arg(patch));
        m_doubles.push_back(speaker);
    }

    /// Loudspeakers that take direct outputs only are nearly always subwoofers, so the first two play a bed's LFEs.
    Layout layout() const
    {
        Layout result;
        int subwoofers = 0;
        for (const auto& [patch, speaker] : m_patches) {
            result.speakers.resize(patch - 1, unusedChannel);
            result.speakers.push_back(speaker);
            if (speaker.lfe && ++subwoofers <= 2)
                result.speakers.back().label = subwoofers == 1 ? "LFE" : "LFE2";
        }
        // Old setups could use a patch twice. SpatGRIS now gives the second loudspeaker a new one, after the last.
        result.speakers.insert(result.speakers.end(), m_doubles.begin(), m_doubles.end());
        if (result.size() > limits::channels)
            throw m_xml.error(m_xml.root(), Text::tr("the limit is %1 channels").arg(limits::channels));
        return result;
    }

    const XmlFile& m_xml;
    std::map<int, Speaker> m_patches;
    std::vector<Speaker> m_doubles;
};

} // namespace

std::optional<Layout> spatGrisLayout(const XmlFile& xml)
{
    const std::string_view root = xml.root().name();
    if (root == "SPAT_GRIS_PROJECT_DATA" || root.ends_with("ServerGRIS_Preset"))
        throw xml.error(xml.root(), Text::tr("it is a project of SpatGRIS; its speaker setup is a file of its own"));
    if (root == "SpeakerSetup")
        return SpatGrisReader(xml).readLegacy();
    return root == "SPEAKER_SETUP" ? std::optional(SpatGrisReader(xml).read()) : std::nullopt;
}

} // namespace periphon::io
