#include "scene/settings/SettingRows.h"

namespace periphon::scene {

using namespace base;
using namespace methods;

namespace {

using EchoSource = RoomParameters::EchoSource;

void addParametricRows(SettingRows& table)
{
    const auto compensated = WHEN(s.parametric.compensation != ParametricParameters::Compensation::Off);
    table.topic(Setting::Topic::Parametric);
    table.add("parametric.residual", FIELD(parametric.residual), Text::tr("With the residual"),
              Text::tr("For the encoder: also stores what the prediction misses, which makes the file half as large "
                       "again. A decoder uses any that it finds."));
    table
        .choose(
            "parametric.compensation", FIELD(parametric.compensation), Text::tr("Compensation"),
            Text::tr(
                "On headphones, restores the energy that the prediction loses, for each ear or by one gain for both."),
            {{"per-ear", Text::tr("For each ear")}, {"common", Text::tr("Common")}, {"off", Text::tr("Off")}})
        .when(WHEN(s.balance.directGain() == 1 && s.ambientGain() == 1 && s.dialogue.isNeutral()));
    table
        .add("parametric.limit_db", FIELD(parametric.limitDb), Text::tr("Limit"),
             Text::tr("The most that the compensation may add."))
        .range(0, 12, "dB")
        .advanced()
        .when(compensated);
    table
        .add("parametric.conservative", FIELD(parametric.conservative), Text::tr("Conservative"),
             Text::tr(
                 "Restores no more than the encoder measured to be lost, and so leaves bands that it predicted well."))
        .advanced()
        .when(compensated);
    table
        .choose("parametric.phase", FIELD(parametric.phase), Text::tr("Merge by"),
                Text::tr("How a side's front and surround HRTFs are brought into phase: by their delays, or by their "
                         "unwrapped phases."),
                {{"delay", Text::tr("Delay")}, {"unwrapped", Text::tr("Unwrapped phase")}})
        .advanced();
    table
        .choose(
            "parametric.loss_factor", FIELD(parametric.lossFactor), Text::tr("Loss factor"),
            Text::tr("Where the stream is raised by the loss that the encoder measured. On headphones, the "
                     "compensation always takes its place."),
            {{"speakers", Text::tr("On loudspeakers")}, {"always", Text::tr("Always")}, {"never", Text::tr("Never")}})
        .advanced();
}

void addSendRows(SettingRows& table)
{
    table.topic(Setting::Topic::Send);
    table
        .add("send.level_db", FIELD(send.levelDb), Text::tr("Send"), Text::tr("How much of a source goes to the room."))
        .fader(12)
        .when(WHEN(s.room.enabled));
    table
        .add("send.replace_ambience", FIELD(send.replaceAmbience), Text::tr("Replace own ambience"),
             Text::tr("Drops the ambience of a bed or a field, so that only the scene's room is heard."))
        .when(WHEN(s.room.enabled));
    table
        .choose("send.signal", FIELD(send.signal), Text::tr("Signal"),
                Text::tr("Sends the pressure to every reverberator, or each of W, X, Y and Z to its own."),
                {{"pressure", Text::tr("Pressure")}, {"components", Text::tr("Four components")}})
        .advanced()
        .when(WHEN(s.room.enabled && s.room.structure != RoomParameters::Structure::Echoes));
}

void addRoomRows(SettingRows& table)
{
    const auto on = WHEN(s.room.enabled);
    const auto synthetic = WHEN(s.room.enabled && !s.room.hasEchoes(EchoSource::Measured));
    const auto walls = WHEN(s.room.hasEchoes(EchoSource::Walls));
    const auto measured = WHEN(s.room.hasEchoes(EchoSource::Measured));
    table.topic(Setting::Topic::Room);
    table.add("room.enabled", FIELD(room.enabled), Text::tr("Room"),
              Text::tr("Puts all sources in one room. Giving any other room setting turns it on."));
    table
        .choose("room.structure", FIELD(room.structure), Text::tr("Structure"),
                Text::tr("Reverberators on W, X, Y and Z; on W; on X and Y; on X, Y and Z; or one line of echoes."),
                {{"full", Text::tr("Full")},
                 {"pressure", Text::tr("Pressure only")},
                 {"flat-dipoles", Text::tr("Two dipoles")},
                 {"dipoles", Text::tr("Three dipoles")},
                 {"echoes", Text::tr("Echoes")}})
        .when(on);
    table
        .choose(
            "room.echoes", FIELD(room.echoes), Text::tr("Echoes"),
            Text::tr("With the structure echoes: they are drawn at random, computed from the walls, or taken from a "
                     "measured response."),
            {{"random", Text::tr("Random")}, {"walls", Text::tr("From the walls")}, {"measured", Text::tr("Measured")}})
        .when(WHEN(s.room.enabled && s.room.structure == RoomParameters::Structure::Echoes));
    table
        .add("room.level_db", FIELD(room.levelDb), Text::tr("Level"),
             Text::tr("The room's level against the direct sound of a source 1 m away."))
        .fader(12)
        .when(on);
    table
        .add("room.reverb_time", FIELD(room.reverbSeconds), Text::tr("Reverb time"),
             Text::tr("How long the sound takes to fall by 60 dB at 1 kHz."))
        .range(0.1, 20, "s", Setting::Scale::Logarithmic)
        .when(synthetic);
    table
        .add("room.damping", FIELD(room.damping), Text::tr("Damping"),
             Text::tr("How much sooner the treble dies away."))
        .range(0, 1)
        .when(synthetic);
    table
        .add("room.size", FIELD(room.size), Text::tr("Size"),
             Text::tr("A larger room answers later, and more sparsely at first."))
        .range(2, RoomParameters::largestSize, "m", Setting::Scale::Logarithmic)
        .when(WHEN(s.room.enabled && !s.room.hasEchoes(EchoSource::Walls) && !s.room.hasEchoes(EchoSource::Measured)));
    table.add("room.front", FIELD(room.front), Text::tr("Front wall"), Text::tr("From the origin to the front wall."))
        .range(1, 30, "m")
        .when(walls);
    table.add("room.back", FIELD(room.back), Text::tr("Back wall"), Text::tr("From the origin to the back wall."))
        .range(1, 30, "m")
        .when(walls);
    table.add("room.left", FIELD(room.left), Text::tr("Left wall"), Text::tr("From the origin to the left wall."))
        .range(1, 30, "m")
        .when(walls);
    table.add("room.right", FIELD(room.right), Text::tr("Right wall"), Text::tr("From the origin to the right wall."))
        .range(1, 30, "m")
        .when(walls);
    table
        .add("room.height", FIELD(room.height), Text::tr("Height"),
             Text::tr("From the floor, which is 1.5 m below the origin, to the ceiling."))
        .range(2, 30, "m")
        .when(walls);
    table
        .add("room.response", FIELD(room.response), Text::tr("Response"),
             Text::tr("For measured echoes: a B-format impulse response. Its direct sound is left out."))
        .when(measured);
    table
        .choose("room.response_format", FIELD(room.responseFormat), Text::tr("Its format"),
                Text::tr("The convention of the measured response, unless its tags give one."),
                {{"ambix", Text::tr("AmbiX")}, {"n3d", Text::tr("N3D")}, {"fuma", Text::tr("FuMa")}})
        .when(measured);
}

} // namespace

void addSceneSettings(SettingRows& table)
{
    addParametricRows(table);
    addSendRows(table);
    addRoomRows(table);
    table.topic(Setting::Topic::Binaural);
    table.add(
        "binaural.sofa", FIELD(sofa), Text::tr("HRTFs"),
        Text::tr("A SOFA file of head-related responses. With none, the MIT KEMAR set that comes with libmysofa."));
    table.add("binaural.equalize", FIELD(equalizeEars), Text::tr("Diffuse-field equaliser"),
              Text::tr("Flattens the set's average response, so that headphones keep the mix's timbre."));
    table.topic(Setting::Topic::Speakers);
    table.add("speakers.compensate_distance", FIELD(compensateDistance), Text::tr("Compensate distances"),
              Text::tr("Delays and lowers the nearer loudspeakers, so that all sound as far away as the farthest."));

    table.topic(Setting::Topic::Output);
    table
        .add("output.gain_db", FIELD(outputDb), Text::tr("Output gain"),
             Text::tr("The level of the whole mix, in playback and in exports."))
        .range(-60, 24, "dB");
}

} // namespace periphon::scene
