#include "io/remote/Tracking.h"

#include <charconv>

namespace periphon::io {

using namespace space;
using namespace scene;

namespace {

Orientation fromQuaternion(const std::array<double, 4>& quaternion)
{
    const auto [w, x, y, z] = quaternion;
    const Vector3 front{w * w + x * x - y * y - z * z, 2 * (x * y + w * z), 2 * (x * z - w * y)};
    const Vector3 left{2 * (x * y - w * z), w * w - x * x + y * y - z * z, 2 * (y * z + w * x)};
    return Orientation::facing(front.unit(), left.unit());
}

} // namespace

bool HeadPose::take(const OscMessage& message)
{
    std::string_view name = message.address;
    for (const std::string_view prefix : {"/SceneRotator", "/adm/lis"})
        name.remove_prefix(name.starts_with(prefix) ? prefix.size() : 0);
    std::vector<double> values = message.numbers;
    for (double& value : values)
        value = std::clamp(value, -1e6, 1e6);

    if (name == "/ypr" && values.size() == 3) {
        m_reported = {values[0], values[1], values[2]};
    } else if ((name == "/yaw" || name == "/pitch" || name == "/roll") && values.size() == 1) {
        (name == "/yaw" ? m_reported.yaw : name == "/pitch" ? m_reported.pitch : m_reported.roll) = values[0];
    } else if ((name == "/quaternion" || name == "/quaternions") && values.size() == 4) {
        std::ranges::copy(values, m_quaternion.begin());
        m_reported = fromQuaternion(m_quaternion);
    } else if ((name == "/qw" || name == "/qx" || name == "/qy" || name == "/qz") && values.size() == 1) {
        m_quaternion[name[2] - 'w'] = values[0];
        m_reported = fromQuaternion(m_quaternion);
    } else {
        return false;
    }
    return true;
}

Orientation HeadPose::orientation() const
{
    const auto rotation = [this](const Orientation& angles) {
        return Rotation({inverted[0] ? -angles.yaw : angles.yaw, inverted[1] ? -angles.pitch : angles.pitch,
                         inverted[2] ? -angles.roll : angles.roll});
    };
    const Rotation now = rotation(m_reported);
    const Rotation centre = rotation(m_centre);
    return Orientation::facing(centre.undo(now({1, 0, 0})), centre.undo(now({0, 1, 0})));
}

bool moveObject(const OscMessage& message, double seconds, Scene& scene)
{
    constexpr std::string_view prefix = "/adm/obj/";
    const std::string& address = message.address;
    if (!address.starts_with(prefix) || message.numbers.size() != 3)
        return false;
    int number = 0;
    const std::string_view kind =
        std::from_chars(address.data() + prefix.size(), address.data() + address.size(), number).ptr;
    const auto source = std::ranges::find_if(
        scene.sources, [&](const Source& one) { return one.kind() == Source::Kind::Point && --number == 0; });
    if (source == scene.sources.end() || (kind != "/aed" && kind != "/xyz"))
        return false;

    const auto value = [&](int index, double most) { return std::clamp(message.numbers[index], -most, most); };
    const Vector3 offset = kind == "/aed" ? Vector3::towards(value(0, 360), value(1, 90)) * value(2, 1)
                                          : Vector3{value(1, 1), -value(0, 1), value(2, 1)};
    moveSource(scene.sources[source - scene.sources.begin()], seconds,
               scene.listener.position + offset * scene.speakers.farthest());
    return true;
}

} // namespace periphon::io
