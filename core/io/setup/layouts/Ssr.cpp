#include "io/setup/layouts/Foreign.h"

#include "io/text/Xml.h"

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// A loudspeaker's orientation and delay are ignored.
class SsrReader {
public:
    explicit SsrReader(const XmlFile& xml) : m_xml(xml) {}

    Layout read()
    {
        for (const pugi::xml_node& node : m_xml.child(m_xml.root(), "reproduction_setup").children()) {
            const std::string_view kind = node.name();
            if (kind == "loudspeaker")
                add(node, positionIn(node));
            else if (kind == "skip")
                m_layout.speakers.insert(m_layout.speakers.end(), countOf(node, 1), unusedChannel);
            else if (kind == "linear_array")
                addLine(node);
            else if (kind == "circular_array")
                addArc(node);
            else if (node.type() == pugi::node_element)
                throw m_xml.error(node, Text::tr("it is none of loudspeaker, skip, linear_array and circular_array"));
            if (m_layout.size() > limits::channels)
                throw m_xml.error(node, Text::tr("the limit is %1 channels").arg(limits::channels));
        }
        return m_layout;
    }

private:
    int countOf(const pugi::xml_node& node, std::optional<double> fallback = {}) const
    {
        const double count = m_xml.number(node, "number", 1, limits::channels, fallback);
        if (count != std::floor(count))
            throw m_xml.error(node, Text::tr("a whole number is needed, not %1").arg(count));
        return static_cast<int>(count);
    }

    Vector3 positionIn(const pugi::xml_node& owner) const
    {
        const pugi::xml_node position = m_xml.child(owner, "position");
        constexpr double far = limits::farthestSpeaker;
        return {m_xml.number(position, "x", -far, far), m_xml.number(position, "y", -far, far),
                m_xml.number(position, "z", -far, far, 0)};
    }

    void add(const pugi::xml_node& node, const Vector3& position)
    {
        Speaker speaker;
        speaker.lfe = std::string_view(node.attribute("model").value()) == "subwoofer";
        speaker.gainDb = trimOf(m_xml.number(node, "weight", 0, largestWeight, 1));
        if (speaker.lfe)
            speaker.label = m_layout.find("LFE") ? "LFE2" : "LFE";
        placeSpeaker(speaker, position, m_xml, node);
        m_layout.speakers.push_back(speaker);
    }

    void addLine(const pugi::xml_node& node)
    {
        const int count = countOf(node);
        const Vector3 first = positionIn(m_xml.child(node, "first"));
        const Vector3 step = node.child("second")
                                 ? positionIn(node.child("second")) - first
                                 : (positionIn(m_xml.child(node, "last")) - first) * (1.0 / std::max(1, count - 1));
        for (int i = 0; i < count; ++i)
            add(node, first + step * i);
    }

    /// Angles are counted from the first loudspeaker, anticlockwise. With none, the circle is full.
    void addArc(const pugi::xml_node& node)
    {
        const int count = countOf(node);
        const Vector3 centre = node.child("center") ? positionIn(node.child("center")) : Vector3{};
        const Vector3 arm = positionIn(m_xml.child(node, "first")) - centre;
        const auto angleOf = [&](const char* which) {
            return m_xml.number(m_xml.child(node.child(which), "angle"), "azimuth", -1e6, 1e6);
        };
        const double step = node.child("second") ? angleOf("second")
                            : node.child("last") ? angleOf("last") / std::max(1, count - 1)
                                                 : 360.0 / count;
        for (int i = 0; i < count; ++i)
            add(node, centre + Vector3::towards(arm.azimuth() + step * i, arm.elevation()) * arm.length());
    }

    const XmlFile& m_xml;
    Layout m_layout;
};

} // namespace

Layout ssrLayout(const XmlFile& xml)
{
    if (xml.root().child("pos"))
        throw xml.error(xml.root(), Text::tr("it is an array of microphones, not a layout of loudspeakers"));
    return SsrReader(xml).read();
}

} // namespace periphon::io
