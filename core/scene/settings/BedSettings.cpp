#include "scene/settings/SettingRows.h"

namespace periphon::scene {

using namespace base;
using namespace space;
using namespace methods;

namespace {

bool hasHeights(const Layout& layout)
{
    return std::ranges::any_of(layout.speakers, &Speaker::isHigh);
}

bool hasLfe(const Layout& layout)
{
    return std::ranges::any_of(layout.speakers, &Speaker::lfe);
}

bool hasSurrounds(const Layout& layout)
{
    return std::ranges::any_of(layout.speakers,
                               [](const Speaker& one) { return !one.lfe && !one.isFront() && !one.isHigh(); });
}

bool isBedFormat(const Format& format)
{
    return format.isBed();
}

bool lacksLfe(const Format& format)
{
    return !hasLfe(format.layout);
}

bool hasFrontPair(const Format& format)
{
    return format.layout.find("L") && format.layout.find("R");
}

bool hasSeveralChannels(const Format& format)
{
    return format.layout.mainChannels().size() > 1;
}

/// Where speech moves the stage, the guard acts even if no ambience is spread.
bool hasSteadyStage(const Settings& settings)
{
    return settings.upmix.widthInSpeech() == settings.upmix.width();
}

bool upmixesAmbience(const Settings& settings)
{
    return !settings.upmix.decodesMatrix();
}

/// The sizes of the groups that `split.groups` can make.
std::pair<int, int> frontsAndOthers(const Layout& layout)
{
    std::pair<int, int> sizes;
    for (const int channel : layout.mainChannels())
        ++(layout[channel].isFront() && !layout[channel].isHigh() ? sizes.first : sizes.second);
    return sizes;
}

bool hasTwoGroups(const Format& format)
{
    const auto [fronts, others] = frontsAndOthers(format.layout);
    return fronts > 0 && others > 0;
}

bool hasLoneChannel(const Format& format)
{
    const auto [fronts, others] = frontsAndOthers(format.layout);
    return fronts == 1 || others == 1;
}

constexpr auto logarithmic = Setting::Scale::Logarithmic;

void addDialogueRows(SettingRows& table)
{
    table.topic(Setting::Topic::Dialogue);
    table
        .add("dialogue.gain_db", FIELD(dialogue.gainDb), Text::tr("Level"),
             Text::tr("Level of a bed's dialogue against its music and effects. At 0 dB the bed is untouched."))
        .fader(20)
        .of(isBedFormat)
        .sinceVersion(2);
    table.add("dialogue.solo", FIELD(dialogue.solo), Text::tr("Solo"), Text::tr("Plays a bed's dialogue alone."))
        .of(isBedFormat)
        .sinceVersion(2);
    table
        .add("dialogue.mute", FIELD(dialogue.mute), Text::tr("Mute"),
             Text::tr("Plays a bed's music and effects without its dialogue."))
        .of(isBedFormat)
        .sinceVersion(2);
}

void addBalanceRows(SettingRows& table)
{
    table.topic(Setting::Topic::Balance);
    table
        .add("balance.direct_db", FIELD(balance.directDb), Text::tr("Direct"),
             Text::tr("Level of the direct sound of a bed or a field."))
        .fader(12);
    table
        .add("balance.ambience_db", FIELD(balance.ambienceDb), Text::tr("Ambience"),
             Text::tr("Level of a bed's ambience, or of a field's diffuse sound."))
        .fader(12);
    table.choose("balance.solo", FIELD(balance.solo), Text::tr("Solo"), Text::tr("Plays one of the two parts alone."),
                 {{"off", Text::tr("Off")}, {"direct", Text::tr("Direct")}, {"ambience", Text::tr("Ambience")}});
}

void addUpmixRows(SettingRows& table)
{
    using Style = UpmixParameters::Style;
    table.topic(Setting::Topic::Upmix);
    table.choose(
        "upmix.method", FIELD(upmix.method), Text::tr("Upmixer"),
        Text::tr("Follows the signal, uses fixed sums and differences, or decodes the surrounds that were coded "
                 "into the two channels of Lt/Rt."),
        {{"adaptive", Text::tr("Adaptive")},
         {"passive", Text::tr("Passive matrix")},
         {"matrix", Text::tr("Lt/Rt decoder"), 2}});
    table
        .choose("upmix.style", FIELD(upmix.style), Text::tr("Style"),
                Text::tr("Keeps the direct sound on a stage in front, or spreads it around the listener."),
                {{"direct-ambient", Text::tr("Stage in front")}, {"in-band", Text::tr("In the band")}})
        .of(hasFrontPair);
    table
        .add("upmix.stage_width", FIELD(upmix.stageWidth), Text::tr("Stage width"),
             Text::tr("Angle from the left end of the stage to the right, with the stage in front."))
        .range(0, 180, "°")
        .when(WHEN(s.upmix.style == Style::DirectAmbient))
        .of(hasFrontPair);
    table
        .add("upmix.in_band_width", FIELD(upmix.inBandWidth), Text::tr("Stage width"),
             Text::tr("The stage's angle when you sit in the band. During speech it draws back to the front."))
        .range(60, 340, "°")
        .when(WHEN(s.upmix.style == Style::InBand))
        .of(hasFrontPair);
    table
        .add("upmix.centre_width", FIELD(upmix.centreWidth), Text::tr("Centre width"),
             Text::tr("0 puts centred sound in the centre loudspeaker, 1 leaves it in left and right. Its power stays "
                      "the same."))
        .range(0, 1);
    table
        .add("upmix.rear_share", FIELD(upmix.rearShare), Text::tr("Front to back"),
             Text::tr("Share of the ambience's power that leaves the front for the surrounds and heights."))
        .range(0, 1)
        .when(upmixesAmbience)
        .needsSpread();
    table
        .add("upmix.surround_db", FIELD(upmix.surroundDb), Text::tr("Surrounds"),
             Text::tr("Level of the ambience, or of the decoded surrounds, in the surround loudspeakers."))
        .fader(12)
        .on(hasSurrounds)
        .needsSpread();
    table
        .add("upmix.height_db", FIELD(upmix.heightDb), Text::tr("Heights"),
             Text::tr("Level of the ambience in the height loudspeakers."))
        .fader(12)
        .when(upmixesAmbience)
        .on(hasHeights)
        .needsSpread();
    table
        .add("upmix.lfe", FIELD(upmix.lfe), Text::tr("Feed the LFE"),
             Text::tr("Copies the bass to the LFE channel, 10 dB down. The other channels keep theirs."))
        .on(hasLfe)
        .of(lacksLfe);
    table
        .add("upmix.lfe_crossover", FIELD(upmix.lfeCrossoverHz), Text::tr("LFE crossover"),
             Text::tr("Where the LFE's fourth-order low-pass is 6 dB down."))
        .range(40, 200, "Hz", logarithmic)
        .when(WHEN(s.upmix.lfe))
        .on(hasLfe)
        .of(lacksLfe);
    table
        .add("upmix.exact_downmix", FIELD(upmix.exactDownmix), Text::tr("Exact fold-down"),
             Text::tr("Corrects the front channels so that an ITU-R BS.775 fold-down gives back the input."))
        .when(upmixesAmbience);
}

void addSpeechRows(SettingRows& table)
{
    using Guard = SpeechParameters::Guard;
    table.topic(Setting::Topic::Speech);
    table
        .choose("speech.guard", FIELD(speech.guard), Text::tr("Guard"),
                Text::tr("How dialogue is kept out of the surrounds and heights of an upmix."),
                {{"auto", Text::tr("Automatic")},
                 {"off", Text::tr("Off")},
                 {"duck", Text::tr("Duck")},
                 {"highpass", Text::tr("High-pass")},
                 {"harmonic", Text::tr("Harmonic")},
                 {"spectral", Text::tr("Spectral")},
                 {"separate", Text::tr("Separate the dialogue"), 2}})
        .when(upmixesAmbience)
        .needsSpread(hasSteadyStage);
    table
        .add("speech.auto_depth_db", FIELD(speech.autoDepthDb), Text::tr("Depth"),
             Text::tr("The most that the automatic guard takes from any frequency."))
        .range(3, 60, "dB")
        .when(WHEN(s.speech.guard == Guard::Auto && upmixesAmbience(s)))
        .needsSpread();
    table
        .add("speech.duck_depth_db", FIELD(speech.duckDepthDb), Text::tr("Depth"),
             Text::tr("How far the duck guard lowers the ambience."))
        .range(3, 12, "dB")
        .when(WHEN(s.speech.guard == Guard::Duck && upmixesAmbience(s)))
        .needsSpread();
    table
        .add("speech.highpass_hz", FIELD(speech.highpassHz), Text::tr("Cut-off"),
             Text::tr("The high-pass guard cuts the ambience below this."))
        .range(400, 3500, "Hz", logarithmic)
        .when(WHEN(s.speech.guard == Guard::Highpass && upmixesAmbience(s)))
        .needsSpread();
    table
        .add("speech.harmonic_depth_db", FIELD(speech.harmonicDepthDb), Text::tr("Depth"),
             Text::tr("How far the harmonic guard lowers the voice's fundamental and its harmonics."))
        .range(3, 40, "dB")
        .when(WHEN(s.speech.guard == Guard::Harmonic && upmixesAmbience(s)))
        .needsSpread();
    table
        .add("speech.spectral_depth_db", FIELD(speech.spectralDepthDb), Text::tr("Depth"),
             Text::tr("How far the spectral guard lowers the most speech-like bands."))
        .range(3, 40, "dB")
        .when(WHEN(s.speech.guard == Guard::Spectral && upmixesAmbience(s)))
        .needsSpread();
    table
        .choose("speech.detect_in", FIELD(speech.detectIn), Text::tr("Listen to"),
                Text::tr("The signal in which speech is looked for. The input is the most reliable."),
                {{"input", Text::tr("Input")}, {"direct", Text::tr("Direct sound")}, {"ambient", Text::tr("Ambience")}})
        .advanced()
        .when(upmixesAmbience)
        .needsSpread(hasSteadyStage);
    table
        .choose("speech.suppress_in", FIELD(speech.suppressIn), Text::tr("Act on"),
                Text::tr("The guard changes the ambience, or the input, which is then split a second time."),
                {{"ambience", Text::tr("Ambience")}, {"input", Text::tr("Input")}})
        .advanced()
        .when(WHEN(s.speech.guard != Guard::Off && s.upmix.method == UpmixParameters::Method::Adaptive))
        .needsSpread();
}

void addSplitRows(SettingRows& table)
{
    using Estimator = SplitParameters::Estimator;
    table.topic(Setting::Topic::Split);
    table
        .add("split.dereverb", FIELD(split.dereverb), Text::tr("Dereverberate"),
             Text::tr("Learns the room around a voice, and moves its reverberation from the direct sound to the "
                      "ambience. Music alone and dry speech are left as they are."))
        .sinceVersion(2);
    table
        .add("split.dereverb_db", FIELD(split.dereverbDb), Text::tr("Less room"),
             Text::tr("How far the room around a voice is lowered. Unlike the Ambience fader, it leaves the ambience "
                      "alone while nobody speaks."))
        .range(0, 30, "dB")
        .when(WHEN(s.split.dereverb))
        .sinceVersion(2);
    table
        .add("split.beta", FIELD(split.beta), Text::tr("Separation β"),
             Text::tr("Higher leaves less ambience in the direct sound, and distorts the direct sound more."))
        .range(0.001, 1000, "", logarithmic)
        .advanced();
    table
        .choose(
            "split.estimator", FIELD(split.estimator), Text::tr("Estimator"),
            Text::tr("The ambience's power comes from the spread of the covariance, a fraction of the power, or a "
                     "constant."),
            {{"spread", Text::tr("Spread")}, {"fraction", Text::tr("Fraction")}, {"constant", Text::tr("Constant")}})
        .advanced()
        .of(hasSeveralChannels);
    table
        .add("split.ambient_fraction", FIELD(split.ambientFraction), Text::tr("Fraction"),
             Text::tr("The share of the mean power that the fraction estimator takes for ambience."))
        .range(0, 1)
        .advanced()
        .when(WHEN(s.split.estimator == Estimator::Fraction))
        .of(hasSeveralChannels);
    table
        .add("split.ambient_level_db", FIELD(split.ambientLevelDb), Text::tr("Constant"),
             Text::tr("The level of the white noise that the constant estimator takes for ambience."))
        .range(-120, 0, "dB")
        .advanced()
        .when(WHEN(s.split.estimator == Estimator::Constant))
        .of(hasSeveralChannels);
    table
        .choose("split.average", FIELD(split.average), Text::tr("Average"),
                Text::tr("A recursive average, or a moving one over twice the averaging time."),
                {{"recursive", Text::tr("Recursive")}, {"moving", Text::tr("Moving")}})
        .advanced()
        .of(hasSeveralChannels);
    table
        .add("split.average_time", FIELD(split.averageSeconds), Text::tr("Averaging time"),
             Text::tr("Longer is steadier; shorter follows changes sooner."))
        .range(0.03, SplitParameters::longestAverage, "s", logarithmic)
        .advanced()
        .of(hasSeveralChannels);
    table
        .choose("split.filter", FIELD(split.filter), Text::tr("Filter"),
                Text::tr("Assumes one direct source at each frequency, or any number, which is much slower."),
                {{"rank-one", Text::tr("Rank one")}, {"general", Text::tr("General")}})
        .advanced()
        .of(hasSeveralChannels);
    table
        .choose("split.order", FIELD(split.order), Text::tr("Order"),
                Text::tr("Which part is estimated; the other is what remains. Ambient-first inverts β."),
                {{"direct-first", Text::tr("Direct first")}, {"ambient-first", Text::tr("Ambient first")}})
        .advanced();
    table
        .choose("split.groups", FIELD(split.groups), Text::tr("Groups"),
                Text::tr("Splits all channels together, or the fronts apart from the others."),
                {{"all", Text::tr("All together")}, {"front-rear", Text::tr("Front and rear")}})
        .advanced()
        .of(hasTwoGroups);
    table
        .add("split.beta_on_transients", FIELD(split.betaOnTransients), Text::tr("β on transients"),
             Text::tr("How far β falls on transients, which keeps them out of the ambience, and rises after them."))
        .range(0, 1)
        .advanced()
        .of(hasSeveralChannels);
    table
        .add("split.beta_in_noise", FIELD(split.betaInNoise), Text::tr("β in noise"),
             Text::tr("How far β rises in steady noise, which keeps it out of the direct sound."))
        .range(0, 1)
        .advanced()
        .of(hasSeveralChannels);
    table
        .add("split.beta_by_panning", FIELD(split.betaByPanning), Text::tr("β by panning"),
             Text::tr("Positive sends more of what is panned aside to the ambience, and so widens; negative narrows."))
        .range(-1, 1)
        .advanced()
        .of(hasSeveralChannels);
    table
        .add("split.beta_per_channel", FIELD(split.betaPerChannel), Text::tr("β for each channel"),
             Text::tr("Sets each channel's β so that all keep the same share of the ambience."))
        .advanced()
        .when(WHEN(s.split.filter == SplitParameters::Filter::RankOne))
        .of(hasSeveralChannels);
    table
        .add("split.level_ambience", FIELD(split.levelAmbience), Text::tr("Level the ambience"),
             Text::tr("Brings the ambient channels to equal power in each band."))
        .advanced()
        .of(hasSeveralChannels);
    table
        .choose("split.mono", FIELD(split.mono), Text::tr("Mono method"),
                Text::tr("In one channel, ambience is the predicted decay and floor, or what a factorisation leaves "
                         "unexplained."),
                {{"decay", Text::tr("Decay")}, {"factorization", Text::tr("Factorisation")}})
        .advanced()
        .of(hasLoneChannel);
}

} // namespace

void addBedSettings(SettingRows& table)
{
    addDialogueRows(table);
    addBalanceRows(table);
    addUpmixRows(table);
    addSpeechRows(table);
    addSplitRows(table);
}

} // namespace periphon::scene
