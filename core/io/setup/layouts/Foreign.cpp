#include "io/setup/layouts/Foreign.h"

#include "io/text/Xml.h"

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

void placeSpeaker(Speaker& speaker, const Vector3& position, const XmlFile& xml, const pugi::xml_node& node)
{
    const double distance = position.length();
    if (speaker.lfe && distance < limits::nearestSpeaker)
        return;
    if (distance < limits::nearestSpeaker || distance > limits::farthestSpeaker)
        throw xml.error(node, Text::tr("a loudspeaker must be %1 to %2 m from the listener, not %3 m")
                                  .arg(limits::nearestSpeaker)
                                  .arg(limits::farthestSpeaker)
                                  .arg(distance));
    speaker.azimuth = position.azimuth();
    speaker.elevation = position.elevation();
    speaker.distance = distance;
}

} // namespace periphon::io
