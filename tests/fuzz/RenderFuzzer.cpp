#include "Playing.h"
#include "io/scene/SceneFile.h"

/// Whatever passes a scene's checks can be played.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    Warnings warnings;
    const Scene scene = parseScene(decodeText(bytes), scenePlace(), warnings, MissingFiles::Keep);
    playTheStart(scene, bytes.size() % 4 == 0 ? Format::of(Format::Kind::Ambix) : Format::of(scene.speakers), 3);
}
