#pragma once

#include "io/remote/Osc.h"
#include "scene/model/Scene.h"

namespace periphon::io {

/// Follows a head through the OSC messages of SPARTA, the IEM plug-ins and ADM-OSC.
class HeadPose {
public:
    /// Returns whether the message was about the head.
    bool take(const OscMessage& message);

    /// Where the head points now becomes the front.
    void recentre() { m_centre = m_reported; }

    space::Orientation orientation() const;

    /// Yaw, pitch and roll. Trackers disagree about their signs.
    std::array<bool, 3> inverted{};

private:
    space::Orientation m_reported;
    space::Orientation m_centre;
    std::array<double, 4> m_quaternion{1, 0, 0, 0};
};

/// Moves point source N, counted from 1, for an ADM-OSC message about object N. Its distance of 1 is that of the
/// farthest loudspeaker. Returns whether it moved a source.
bool moveObject(const OscMessage& message, double seconds, scene::Scene& scene);

} // namespace periphon::io
