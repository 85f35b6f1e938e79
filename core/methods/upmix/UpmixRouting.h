#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Panner.h"

#include <algorithm>

namespace periphon::methods {

/// The azimuth of the usual left loudspeaker, in degrees. A stage of this half-width is played as it was mixed.
inline constexpr double frontHalfWidth = 30;

struct UpmixParameters {
    enum class Method { Adaptive, Passive, Matrix };
    enum class Style { DirectAmbient, InBand };

    Method method = Method::Adaptive;
    Style style = Style::DirectAmbient;
    double stageWidth = 60;   ///< The degrees from the left end to the right, in the direct/ambient style.
    double inBandWidth = 220; ///< The same angle in the in-band style.
    double centreWidth = 0;
    double rearShare = 0.64; ///< The share of the ambience's power that is sent around.
    double surroundDb = 0;
    double heightDb = 0;
    bool lfe = false;
    double lfeCrossoverHz = 80;
    bool exactDownmix = false;

    double width() const { return style == Style::InBand ? inBandWidth : stageWidth; }
    /// In the band, a voice at the side would sound behind the listener, so speech draws that stage to the front.
    double widthInSpeech() const
    {
        return style == Style::InBand ? std::min(inBandWidth, 2 * frontHalfWidth) : stageWidth;
    }
    /// A decoder of Lt/Rt plays what was coded. It spreads no ambience, and so needs no guard.
    bool decodesMatrix() const { return method == Method::Matrix; }
    bool operator==(const UpmixParameters&) const = default;
};

/// Where each part of a split bed goes, for one pair of layouts. Matrices have a row for each loudspeaker and a column
/// for each of the bed's channels.
struct UpmixRouting {
    UpmixRouting(const space::Layout& from, const space::Panner& to, const UpmixParameters& parameters);

    dsp::GainMatrix plain;  ///< Routes the channels as they are, with no upmix.
    dsp::GainMatrix spread; ///< Sends ambience, to be decorrelated, to loudspeakers that have no channel of their own.

    /// Places the left and right surround that are decoded from Lt/Rt. It is empty unless the bed is decoded.
    dsp::GainMatrix decodedSurrounds;
    bool decodesMatrix() const { return decodedSurrounds.inputs() > 0; }

    /// The share of each channel's ambient power that is spread, before the surround and height levels are applied.
    std::vector<float> spreadShare;

    /// The stage is the arc over which the direct sound of the bed's left and right channels is panned.
    struct Stage {
        static constexpr int halfTurn = 180;

        int left = 0;
        int right = 0;
        double halfWidth = frontHalfWidth;
        double halfWidthInSpeech = frontHalfWidth;
        bool feedsCentre = false; ///< Whether there is a centre loudspeaker that the bed has no channel for.
        dsp::GainMatrix gains;    ///< It has a column for each whole degree of azimuth from −180° to 180°.

        dsp::ConstSamples gainsAt(double azimuth) const { return gains.column(int(std::lround(azimuth)) + halfTurn); }
    };
    std::optional<Stage> stage; ///< A bed without a left and a right channel has none.

    std::vector<bool> isLfe;
    std::vector<int> mirror; ///< Each channel's partner on the other side, or the channel itself if it has none.
    dsp::GainMatrix toLfe;   ///< Its one row mixes the bed's channels for the LFE.
    std::optional<int> lfeSpeaker;

    dsp::GainMatrix fold;       ///< Folds the loudspeakers back down to the bed's channels.
    dsp::GainMatrix correction; ///< Adds whatever the fold-down lacks to the channels' own loudspeakers.
};

/// Whether any loudspeaker can take the bed's ambience. None can for stereo on 3.0, or for quad on 5.1.
bool spreadsAmbience(const space::Layout& from, const space::Layout& to);

} // namespace periphon::methods
