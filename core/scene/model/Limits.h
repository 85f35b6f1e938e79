#pragma once

/// Input beyond these is refused before any memory is set aside for it. docs/files.md lists them.
namespace periphon::scene::limits {

inline constexpr int channels = 128; ///< of a file, and loudspeakers in a layout
inline constexpr int sources = 1024;
inline constexpr int listEntries = 100'000; ///< keyframes of a path, or speech regions
inline constexpr int clips = 100'000;       ///< of a source
inline constexpr int wedges = 64;
inline constexpr int capsules = 64;
inline constexpr int beamsOfSpot = 16;
inline constexpr double arrayMetres = 3;  ///< from an array's origin, as its delays must be short against a frame
inline constexpr double beamMetres = 100; ///< the longest path whose delay is followed
inline constexpr int lowestRate = 8000;
inline constexpr int highestRate = 384'000;
inline constexpr double metres = 10'000;
inline constexpr double nearestSpeaker = 0.1; ///< m
inline constexpr double farthestSpeaker = 100;
inline constexpr double seconds = 1e6;
inline constexpr double shortestClip = 0.01;  ///< s, and the shortest loop
inline constexpr double responseSeconds = 10; ///< of a SOFA file
inline constexpr double responseDelaySeconds = 0.1;
inline constexpr double gainDb = 24;
inline constexpr double clockPpm = 2000; ///< either way; film's pull-up and pull-down are 1000
inline constexpr int textFileBytes = 32 << 20;
inline constexpr int nesting = 32;
inline constexpr int keys = 256;         ///< of one object in a JSON file
inline constexpr int values = 2'000'000; ///< in a JSON file

} // namespace periphon::scene::limits
