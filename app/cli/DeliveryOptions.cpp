#include "DeliveryOptions.h"

#include "Terminal.h"
#include "base/Words.h"
#include "scene/model/Limits.h"

#include <CLI/CLI.hpp>

namespace periphon::cli {

using namespace base;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

std::optional<TimeRange> rangeOf(const std::string& words, const Scene& scene)
{
    if (words.empty())
        return std::nullopt;
    if (lowerCase(words) == "loop" && !scene.loop)
        throw UsageError(Text::tr("the scene has no loop range"));
    if (lowerCase(words) == "loop")
        return scene.loop;
    const std::size_t colon = words.find(':');
    const std::optional<double> start = parseNumber(words.substr(0, colon));
    const std::optional<double> end = colon == std::string::npos ? std::nullopt : parseNumber(words.substr(colon + 1));
    if (!start || !end || *start < 0 || *end < *start + limits::shortestClip / 2 || *end > limits::seconds)
        throw UsageError(Text::tr("--range takes START:END in seconds, or loop, not \"%1\"").arg(words));
    if (*end > scene.seconds() + limits::shortestClip && !scene.resolved().room.enabled)
        warn({Text::tr("the sound ends at %1 s, so the rest of --range is silence").arg(scene.seconds())});
    return TimeRange{*start, *end};
}

void addFileOptions(CLI::App& group, DeliveryOptions& options)
{
    group.add_option("--rate", options.rate, "In Hz; by default the input's, and 48000 for Opus")
        ->check(CLI::Range(limits::lowestRate, limits::highestRate).description(""))
        ->type_name("HZ");
    group.add_option("--bits", options.bits, "32 is floating point, and in FLAC 24")
        ->check(CLI::IsMember({16, 24, 32}))
        ->type_name("")
        ->capture_default_str();
    group.add_flag("--no-dither", options.plainRounding, "Round to 16 or 24 bits without dither");
    group.add_option("--range", options.range, "Only START:END in seconds, or the scene's loop")->type_name("RANGE");
    CLI::Option* separate =
        group.add_flag("--separate-channels", options.separateChannels, "A mono file for each channel");
    group.add_option("--channel-order", options.order, "Of a WAV file; film is L C R Ls Rs LFE")
        ->check(CLI::IsMember({"wav", "smpte", "film", "dts"}))
        ->type_name("")
        ->excludes(separate);
    group.add_option("--surrounds", options.surrounds, "What the mask calls those of 5.1; by default as in the input")
        ->check(CLI::IsMember({"back", "side"}))
        ->type_name("");
    group.add_flag("--no-metadata", options.withoutMetadata, "Leave out the recordings' tags and markers");
}

void addFilmOptions(CLI::App& group, DeliveryOptions& options)
{
    std::vector<std::string> codecs;
    codecs.reserve(filmCodecs.size());
    for (const FilmCodec& codec : filmCodecs)
        codecs.emplace_back(codec.name);
    group
        .add_option("--codec", options.codec, "Of the mix in a film; by default FLAC in .mkv, PCM in .mov, AAC in .mp4")
        ->check(CLI::IsMember(codecs, CLI::ignore_case))
        ->type_name("");
    group.add_flag("--keep-sound", options.keepsSound, "Keep a film's own tracks of sound, after the mix");
    group.add_option("--picture", options.picture, "The film to put the mix into; by default the input")
        ->type_name("FILM");
}

FilmOutput filmOf(const DeliveryOptions& options)
{
    FilmOutput film{.keepsSound = options.keepsSound, .picture = options.picture};
    for (const FilmCodec& codec : filmCodecs)
        if (lowerCase(options.codec) == codec.name)
            film.codec = codec.codec;
    return film;
}

void addLevelOptions(CLI::App& group, DeliveryOptions& options)
{
    std::vector<std::string> standards;
    standards.reserve(loudnessStandards.size());
    for (const LoudnessStandard& standard : loudnessStandards)
        standards.emplace_back(standard.name);
    group.add_option("--standard", options.standard, "Normalise and limit by it; the next flags overrule it")
        ->check(CLI::IsMember(standards, CLI::ignore_case))
        ->type_name("");
    group.add_option("--normalize,--normalise", options.lufs, "To this loudness, such as -23")
        ->check(CLI::Number.description(""))
        ->check(CLI::Range(-70.0, 0.0).description(""))
        ->type_name("LUFS");
    group.add_option("--anchor", options.anchor, "What is to have that loudness; by default the programme")
        ->transform(CLI::IsMember({"programme", "dialogue"}, CLI::ignore_case))
        ->type_name("");
    group.add_flag("--limit", options.limit, "Limit the true peak to the ceiling");
    group.add_option("--ceiling", options.ceilingDb, "In dBTP, by default -1; it turns the limiter on")
        ->check(CLI::Number.description(""))
        ->check(CLI::Range(Delivery::lowestCeilingDb, 0.0).description(""))
        ->type_name("DB");
    group.add_flag("--loudness", options.loudness, "Print the loudness of what was written, as CSV");
    group.add_flag("--loudness-details", options.loudnessDetails,
                   "The same, with the range, the highest momentary and the dialogue");
}

void setLevels(Delivery& delivery, const DeliveryOptions& options)
{
    for (const LoudnessStandard& standard : loudnessStandards) {
        if (lowerCase(options.standard) == standard.name) {
            delivery.lufs = standard.lufs;
            delivery.anchor = standard.anchor;
            delivery.ceilingDb = standard.ceilingDb;
        }
    }
    if (std::isnan(options.lufs.value_or(0)) || std::isnan(options.ceilingDb.value_or(0)))
        throw UsageError(Text::tr("--normalize and --ceiling take numbers"));
    if (options.lufs)
        delivery.lufs = options.lufs;
    if (!options.anchor.empty() && !delivery.lufs)
        throw UsageError(Text::tr("--anchor needs --normalize or --standard"));
    if (!options.anchor.empty())
        delivery.anchor = options.anchor == "dialogue" ? Anchor::Dialogue : Anchor::Programme;
    delivery.limit = options.limit || options.ceilingDb || !options.standard.empty();
    delivery.ceilingDb = options.ceilingDb.value_or(delivery.ceilingDb);
    delivery.measureOnly = options.measureOnly;
    delivery.measureDialogue = options.loudnessDetails || options.measureOnly;
    delivery.measure = options.loudness || delivery.measureDialogue;
}

} // namespace

CLI::App& addDeliveryOptions(CLI::App& verb, DeliveryOptions& options)
{
    CLI::App& group = *verb.add_option_group("Delivery")->footer("");
    addFileOptions(group, options);
    addFilmOptions(group, options);
    addLevelOptions(group, options);
    return group;
}

Delivery deliveryOf(const DeliveryOptions& options, const Scene& scene)
{
    using enum Encoding::Depth;
    Delivery delivery{
        .rate = options.rate, .range = rangeOf(options.range, scene), .separateChannels = options.separateChannels};
    delivery.encoding.depth = options.bits == 16 ? Int16 : options.bits == 24 ? Int24 : Float32;
    delivery.encoding.dither = !options.plainRounding;
    delivery.encoding.order = options.order == "smpte"  ? Encoding::Order::Smpte
                              : options.order == "film" ? Encoding::Order::Film
                              : options.order == "dts"  ? Encoding::Order::Dts
                                                        : Encoding::Order::Wav;
    if (!options.surrounds.empty())
        delivery.encoding.surrounds =
            options.surrounds == "side" ? Encoding::Surrounds::Side : Encoding::Surrounds::Back;
    delivery.keepsMetadata = !options.withoutMetadata;
    delivery.encoding.film = filmOf(options);
    setLevels(delivery, options);
    return delivery;
}

void printReport(const ExportReport& report, const Delivery& delivery, const Scene& scene)
{
    warn(report.warnings);
    if (report.overloadDb > 0)
        complain(delivery.lufs ? "to stay under full scale, add --limit"
                               : "to stay under full scale, add --limit or --set output.gain_db=" +
                                     formatNumber(scene.resolved().outputDb - report.overloadDb));
    if (delivery.measure)
        printLoudness(report.levels, delivery.measureDialogue);
}

void printLoudness(const std::vector<ExportReport::Levels>& files, bool details)
{
    std::printf("file,integrated_lufs,highest_short_term_lufs,true_peak_dbtp%s\n",
                details ? ",highest_momentary_lufs,range_lu,dialogue_lufs,dialogue_percent" : "");
    for (const auto& [file, loudness] : files) {
        std::printf("%s,%.1f,%.1f,%.1f", csvFile(file).c_str(), loudness.integrated, loudness.highestShortTerm,
                    loudness.truePeak);
        if (details)
            std::printf(",%.1f,%.1f,%.1f,%.0f", loudness.highestMomentary, loudness.range, loudness.dialogue,
                        100 * loudness.dialogueShare);
        std::puts("");
    }
}

} // namespace periphon::cli
