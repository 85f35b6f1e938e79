#pragma once

#include "support/Rooms.h"
#include "support/SceneText.h"

namespace periphon::test {

/// Three talkers in a reverberant room, recorded by the B-format microphones "West" and "East".
struct Interview {
    static constexpr int rate = 12'000;
    static constexpr Vector3 nobody{2.2, 0.1, 0};

    explicit Interview(int seconds)
        : talkers{{{0.9, 1.1, 0}, syllables(seconds * rate, rate, 1)},
                  {{0.7, -0.9, 0}, syllables(seconds * rate, rate, 2)},
                  {{-1.7, 0.1, 0}, syllables(seconds * rate, rate, 3)}}
    {
    }

    /// The keys of a scene with new recordings, and with a joint spot "Spot" on the first talker.
    std::string keys(Scratch& files) const
    {
        const auto playing = [&](const Vector3& place) {
            return fileKeys(files, heardInRoom(talkers, place, ambixCapsules(), rate), "ambix", rate);
        };
        return R"("beamformers": [{"name": "West", "position": [-0.6, 1.4, 0], )" + playing({-0.6, 1.4, 0}) +
               R"(}, {"name": "East", "position": [-0.9, -1.2, 0], )" + playing({-0.9, -1.2, 0}) +
               R"(}], "spots": [{"name": "Spot", "position": [0.9, 1.1, 0], "beamformers": ["West", "East"], )" +
               R"("solo": true, "settings": {"spot.method": "joint"}}])";
    }

    std::vector<RoomTalker> talkers;
};

} // namespace periphon::test
