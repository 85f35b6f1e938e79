#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Panner.h"

namespace periphon::methods {

struct UpmixParameters {
    enum class Method { Adaptive, Passive };
    enum class Style { DirectAmbient, InBand };

    Method method = Method::Adaptive;
    Style style = Style::DirectAmbient;
    double stageWidth = 60;   ///< degrees from the left end to the right, in the direct/ambient style
    double inBandWidth = 220; ///< the same in the in-band style
    double centreWidth = 0;
    double rearShare = 0.64; ///< of the ambience's power
    double surroundDb = 0;
    double heightDb = 0;
    bool lfe = false;
    double lfeCrossoverHz = 80;
    bool exactDownmix = false;

    double width() const { return style == Style::InBand ? inBandWidth : stageWidth; }
    bool operator==(const UpmixParameters&) const = default;
};

/// Where each part of a split bed goes, for one pair of layouts. Matrices have a row for each loudspeaker and a column
/// for each of the bed's channels.
struct UpmixRouting {
    UpmixRouting(const space::Layout& from, const space::Panner& to, const UpmixParameters& parameters);

    dsp::GainMatrix plain;  ///< the channels as they are
    dsp::GainMatrix spread; ///< ambience that is decorrelated for the loudspeakers that have no channel of their own
    std::vector<float> spreadShare; ///< of each channel's ambient power, before the surround and height levels

    /// The front pair, which a stage is made from; a bed without one has none.
    struct Stage {
        int left = 0;
        int right = 0;
        double halfWidth = 30;
        bool feedsCentre = false;
        dsp::GainMatrix gains; ///< a column for each whole degree of azimuth from −180° to 180°

        dsp::ConstSamples gainsAt(double azimuth) const { return gains.column(int(std::lround(azimuth)) + 180); }
    };
    std::optional<Stage> stage;

    std::vector<bool> isLfe;
    std::vector<int> mirror; ///< each channel's partner on the other side, or itself
    dsp::GainMatrix toLfe;   ///< one row
    std::optional<int> lfeSpeaker;

    dsp::GainMatrix fold;       ///< from the loudspeakers back to the bed's channels
    dsp::GainMatrix correction; ///< adds what a fold-down lacks to the channels' own loudspeakers
};

/// Whether any loudspeaker can take the bed's ambience. None can for stereo on 3.0, or for quad on 5.1.
bool spreadsAmbience(const space::Layout& from, const space::Layout& to);

} // namespace periphon::methods
