#include "Fuzzer.h"
#include "io/scene/SceneFile.h"

/// A scene that opens can be saved, and opens again as the same.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    Warnings warnings;
    const auto parsed = [&](const std::string& text) {
        return parseScene(text, scenePlace(), warnings, MissingFiles::Keep);
    };
    const Scene scene = parsed(decodeText(bytes));
    const std::string saved = formatScene(scene, scenePlace());
    const Scene again = surely([&] { return parsed(saved); });
    require(again.frames() == scene.frames() && again.speakers == scene.speakers &&
                again.settings.size() == scene.settings.size(),
            "saving keeps the scene:\n" + saved);
    const std::string savedAgain = formatScene(again, scenePlace());
    require(savedAgain.size() == saved.size(), "saving again changes nothing but the order:\n" + saved + savedAgain);
}
