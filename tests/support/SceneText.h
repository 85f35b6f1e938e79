#pragma once

#include "engine/offline/Export.h"
#include "io/scene/SceneFile.h"
#include "support/Scratch.h"

#include <QProcess>

#include <string>

/// Scenes written as a user would write them, so that a test depends on nothing inside the model or the engine.
namespace periphon::test {

/// The head that support/dull-head.cdl describes.
inline const char* const dullHead = PERIPHON_SOURCE "/tests/support/dull-head.sofa";

/// `keys` are those of a scene file without its version, and name files in `files`. They must raise no warning.
inline Scene sceneFrom(const Scratch& files, const std::string& keys, const SettingValues& settings = {})
{
    Warnings warnings;
    Scene scene = parseScene(R"({"periphon": 1, )" + keys + "}", files / "scene.periphon", warnings);
    for (const Text& warning : warnings)
        QTest::qFail(warning.english().c_str(), __FILE__, __LINE__);
    scene.impose(settings);
    return scene;
}

/// Writes the audio to a new file, and gives the keys with which a source or a beamformer plays it.
inline std::string fileKeys(Scratch& files, const AudioBuffer& audio, const std::string& format, int rate)
{
    return R"("file": ")" + files.sound(audio, rate).filename().string() + R"(", "format": ")" + format + '"';
}

/// The keys of a scene whose one source has these keys.
inline std::string oneSource(const std::string& keys)
{
    return R"("sources": [{)" + keys + "}]";
}

/// Exports the scene as a stream, over the one before, and gives the keys of a scene that plays it.
inline std::string streamKeys(const Scratch& files, const Scene& scene, const std::string& format)
{
    exportFiles({{scene, *Format::named(format), files / (format + ".wav")}}, 1, [](double) {});
    return oneSource(R"("file": ")" + format + R"(.wav")");
}

/// The rate of espeak-ng.
inline constexpr int spokenRate = 22'050;

/// At an RMS of 0.1. The usual words are one phrase without a pause.
inline Floats spokenPhrase(const Scratch& files, const char* words = "Nobody remembered the yellow ferry")
{
    const Path file = files / "phrase.wav";
    if (QProcess::execute("espeak-ng", {"-z", "-w", file.c_str(), words}) != 0)
        qFatal("espeak-ng did not run");
    const AudioBuffer spoken = readSound(file);
    Floats phrase(spoken.frames());
    scale(spoken[0], float(0.1 / std::sqrt(power(spoken[0]))), phrase);
    return phrase;
}

} // namespace periphon::test
