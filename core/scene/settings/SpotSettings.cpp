#include "scene/settings/SettingRows.h"

namespace periphon::scene {

using namespace base;

void addSpotSettings(SettingRows& table)
{
    table.topic(Setting::Topic::Beam);
    table.choose("beam.field", FIELD(beam.field), Text::tr("Beam"),
                 Text::tr("Of a B-format or A-format microphone: one that steers its nulls at other sounds, a fixed "
                          "pattern, or a filter on DirAC's directions."),
                 {{"adaptive", Text::tr("Adaptive")},
                  {"fixed", Text::tr("Fixed pattern")},
                  {"parametric", Text::tr("Parametric")}});
    table.choose("beam.array", FIELD(beam.array), Text::tr("Beam"),
                 Text::tr("Of an array: adaptive below 500 Hz and superdirective above, the narrowest fixed one, one "
                          "that steers its nulls at other sounds, or the most forgiving."),
                 {{"hybrid", Text::tr("Hybrid")},
                  {"superdirective", Text::tr("Superdirective")},
                  {"adaptive", Text::tr("Adaptive")},
                  {"delay-and-sum", Text::tr("Delay and sum")}});
    table.choose("beam.pattern", FIELD(beam.pattern), Text::tr("Pattern"),
                 Text::tr("Of a simulated microphone or a fixed first-order beam, whose narrowest is the "
                          "hypercardioid. Of a mono recording, it is only drawn."),
                 {{"hypercardioid", Text::tr("Hypercardioid")},
                  {"supercardioid", Text::tr("Supercardioid")},
                  {"cardioid", Text::tr("Cardioid")},
                  {"omni", Text::tr("Omnidirectional")},
                  {"figure-eight", Text::tr("Figure of eight")},
                  {"shotgun", Text::tr("Shotgun")}});
    table
        .add("beam.loading", FIELD(beam.loading), Text::tr("Robustness"),
             Text::tr("Diagonal loading: more of it forgives errors in the geometry, and rejects less."))
        .range(0.001, 1, "", Setting::Scale::Logarithmic)
        .advanced();
    table
        .add("beam.average_time", FIELD(beam.averageSeconds), Text::tr("Averaging time"),
             Text::tr("Over how long an adaptive beam learns the other sounds."))
        .range(0.1, 5, "s", Setting::Scale::Logarithmic)
        .advanced();
    table
        .add("beam.response", FIELD(beamResponse), Text::tr("Response"),
             Text::tr("A mono impulse response of the microphone, measured on its axis. Its amplitude and phase are "
                      "undone before the beams are compared."))
        .advanced()
        .sinceVersion(2);

    table.topic(Setting::Topic::Spot);
    table.choose("spot.method", FIELD(spot.method), Text::tr("Method"),
                 Text::tr("Joint separation takes the room out of all capsules together, and plays the talker at the "
                          "spot. The others keep what the beams have in common, and need no analysis."),
                 {{"wiener", Text::tr("Wiener")},
                  {"first", Text::tr("First beam")},
                  {"second", Text::tr("Second beam")},
                  {"mean", Text::tr("Mean power")},
                  {"smaller", Text::tr("Weaker beam")},
                  {"sum", Text::tr("Sum")},
                  {"min-psd", Text::tr("Least magnitude")},
                  {"adaptive", Text::tr("Adaptive filter")},
                  {"mean-second", Text::tr("Mean power, second beam"), 2},
                  {"smaller-mean", Text::tr("Mean power, weaker beam"), 2},
                  {"joint", Text::tr("Joint separation"), 2}});
    table
        .add("spot.stretch", FIELD(spot.stretchSeconds), Text::tr("Stretch"),
             Text::tr("For the joint method: how much of the recording is analysed at once. Longer separates better, "
                      "and shorter follows talkers who move."))
        .range(3, 40, "s", Setting::Scale::Logarithmic)
        .advanced()
        .sinceVersion(2);
    table
        .add("spot.strength", FIELD(spot.strength), Text::tr("Strength"),
             Text::tr(
                 "The gain is raised to this power: 0 leaves the beams as they are, and 2 rejects twice as many dB."))
        .range(0, 2);
    table
        .add("spot.floor_db", FIELD(spot.floorDb), Text::tr("Floor"),
             Text::tr("The lowest gain. A higher floor leaves more of the surroundings, and fewer artefacts. With the "
                      "joint method, it is the level of the Wiener method where no talker is found."))
        .fader(0);
    table
        .add("spot.average_time", FIELD(spot.averageSeconds), Text::tr("Averaging time"),
             Text::tr("Over how long the beams are compared."))
        .range(0.02, 1, "s", Setting::Scale::Logarithmic)
        .advanced();
    table
        .add("spot.refine", FIELD(spot.refine), Text::tr("Refine the alignment"),
             Text::tr("Corrects the geometry's delays by up to 0.5 ms, and its levels, from the signals."))
        .advanced();
    table
        .add("spot.match_responses", FIELD(spot.matchResponses), Text::tr("Match the responses"),
             Text::tr("Gives each beam the first one's amplitude and phase response, learnt from the spot's sound. It "
                      "is for microphones of different kinds."))
        .advanced()
        .sinceVersion(2);
}

} // namespace periphon::scene
