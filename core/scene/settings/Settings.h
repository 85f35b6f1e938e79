#pragma once

#include "base/Units.h"
#include "methods/dirac/DiracParameters.h"
#include "methods/parametric/ParametricParameters.h"
#include "methods/room/RoomParameters.h"
#include "methods/speech/SpeechParameters.h"
#include "methods/split/SplitParameters.h"
#include "methods/spot/SpotParameters.h"
#include "methods/upmix/UpmixRouting.h"
#include "space/microphones/FieldInput.h"

#include <map>
#include <variant>

namespace periphon::scene {

/// The two faders of a bed or a field.
struct Balance {
    enum class Solo { Off, Direct, Ambience };

    double directDb = 0;
    double ambienceDb = 0;
    Solo solo = Solo::Off;

    float directGain() const { return solo == Solo::Ambience ? 0 : base::faderGain(directDb); }
    float ambientGain() const { return solo == Solo::Direct ? 0 : base::faderGain(ambienceDb); }
    bool operator==(const Balance&) const = default;
};

/// The fader of a bed's dialogue. Solo silences the background.
struct DialogueFader {
    double gainDb = 0;
    bool solo = false;
    bool mute = false;

    float gain() const { return mute ? 0 : base::faderGain(gainDb); }
    float backgroundGain() const { return solo ? 0 : 1; }
    /// If so, the bed need not be separated.
    bool isNeutral() const { return gain() == 1 && backgroundGain() == 1; }
    bool operator==(const DialogueFader&) const = default;
};

/// What a source sends to the room.
struct Send {
    enum class Signal { Pressure, Components };

    double levelDb = 0;
    Signal signal = Signal::Pressure;
    bool replaceAmbience = false;

    bool operator==(const Send&) const = default;
};

/// Every setting, as a typed field. The initialisers are the defaults; the table of Setting.h gives each its key.
struct Settings {
    Balance balance;
    DialogueFader dialogue;
    methods::SplitParameters split;
    methods::UpmixParameters upmix;
    methods::SpeechParameters speech;
    double diffuseness = 0; ///< of a point source
    space::Orientation field;
    methods::DiracParameters dirac;
    space::Tetrahedron tetrahedron;
    space::BeamParameters beam;
    std::string beamResponse;
    methods::SpotParameters spot;
    methods::ParametricParameters parametric;
    Send send;
    methods::RoomParameters room;
    std::string sofa;
    bool equalizeEars = true;
    bool compensateDistance = false;
    double outputDb = 0;

    /// The gain of a bed's or a field's ambience, which the room may replace.
    float ambientGain() const { return room.enabled && send.replaceAmbience ? 0 : balance.ambientGain(); }

    bool operator==(const Settings&) const = default;
};

/// A choice and a file name are both strings.
using SettingValue = std::variant<double, bool, std::string>;

/// The settings that a scene or a source changes, by key. Each value has passed Setting::checked().
using SettingValues = std::map<std::string, SettingValue, std::less<>>;

} // namespace periphon::scene
