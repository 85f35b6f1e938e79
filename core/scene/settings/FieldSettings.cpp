#include "scene/settings/SettingRows.h"

namespace periphon::scene {

using namespace base;
using namespace methods;

void addFieldSettings(SettingRows& table)
{
    table.topic(Setting::Topic::Point);
    table
        .add("point.diffuseness", FIELD(diffuseness), Text::tr("Diffuseness"),
             Text::tr("The share of a point source's power that comes from all around."))
        .range(0, 1);

    table.topic(Setting::Topic::Field);
    table
        .add("field.yaw", FIELD(field.yaw), Text::tr("Yaw"),
             Text::tr("Turns a field's or a microphone's front to the left."))
        .range(-180, 180, "°");
    table.add("field.pitch", FIELD(field.pitch), Text::tr("Pitch"), Text::tr("Lifts its front.")).range(-180, 180, "°");
    table.add("field.roll", FIELD(field.roll), Text::tr("Roll"), Text::tr("Lifts its left side."))
        .range(-180, 180, "°");

    const auto parametric = WHEN(s.dirac.decoder == DiracParameters::Decoder::Dirac);
    table.topic(Setting::Topic::Dirac);
    table.choose("decoder", FIELD(dirac.decoder), Text::tr("Decoder"),
                 Text::tr("DirAC is sharp; the linear decoder is blurred, but never follows the signal."),
                 {{"dirac", Text::tr("DirAC")}, {"linear", Text::tr("Linear")}});
    table
        .add("dirac.linear_blend", FIELD(dirac.linearBlend), Text::tr("Toward linear"),
             Text::tr("Blends DirAC toward the linear decoder."))
        .range(0, 1)
        .when(parametric);
    table
        .add("dirac.average_time", FIELD(dirac.averageSeconds), Text::tr("Averaging time"),
             Text::tr("Over how long direction and diffuseness are measured."))
        .range(0.02, 0.5, "s", Setting::Scale::Logarithmic)
        .advanced();
    table
        .add("dirac.microphone_omni", FIELD(dirac.microphoneOmni), Text::tr("Diffuse pattern"),
             Text::tr("The virtual microphones of the diffuse part: 0 is a figure of eight, 0.5 a cardioid, 1 "
                      "omnidirectional."))
        .range(0, 1)
        .advanced()
        .when(parametric)
        .of([](const Format& format) { return format.kind != Format::Kind::Dirac; });
    table
        .choose("dirac.beta", FIELD(dirac.betaRule), Text::tr("To B-format"),
                Text::tr("When a stream or a diffuse point source becomes B-format, its dipoles carry the direct "
                         "sound's level, or the level that gives the same diffuseness when analysed again."),
                {{"plane-wave", Text::tr("Plane wave")}, {"keep-diffuseness", Text::tr("Keep diffuseness")}})
        .advanced();

    table.topic(Setting::Topic::AFormat);
    table
        .add("aformat.radius_cm", FIELD(tetrahedron.radiusCm), Text::tr("Radius"),
             Text::tr("From the middle of a tetrahedral microphone to its capsules. 0 turns the equaliser off."))
        .range(0, 10, "cm")
        .advanced();
    table
        .add("aformat.capsule_omni", FIELD(tetrahedron.capsuleOmni), Text::tr("Capsule pattern"),
             Text::tr("0.5 is a cardioid, and 0.67 a wide cardioid."))
        .range(0.2, 0.8)
        .advanced();
}

} // namespace periphon::scene
