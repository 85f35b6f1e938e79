#include "Fuzzer.h"
#include "io/scene/SceneFile.h"
#include "io/setup/LayoutFile.h"
#include "space/speakers/Panner.h"

/// A layout that opens can be saved in a scene, and has full power in any direction.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    Warnings warnings;
    Scene scene;
    scene.speakers = parseLayout(decodeText(bytes), "layout", &warnings);
    const Scene again = surely([&] { return parseScene(formatScene(scene, scenePlace()), scenePlace(), warnings); });
    require(again.speakers.mainChannels() == scene.speakers.mainChannels(), "saving keeps the channels");
    const Panner panner = surely([&] { return Panner(scene.speakers); });
    Floats gains(scene.speakers.size());
    forEvenDirections(1, [&](const Vector3& direction) {
        panner.pan(direction, gains);
        double power = 0;
        for (const float gain : gains)
            power += gain * gain;
        require(std::abs(power - 1) < 1e-3, "the power is full");
    });
}
