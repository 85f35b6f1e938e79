#include "Input.h"
#include "Terminal.h"
#include "engine/analysis/AgreementAnalysis.h"
#include "engine/analysis/Analysis.h"
#include "engine/analysis/MicrophoneAnalysis.h"
#include "engine/analysis/SourceSearch.h"
#include "engine/analysis/TurnAnalysis.h"
#include "io/scene/SceneFile.h"
#include "scene/model/SourceNames.h"

namespace periphon::cli {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

void printTurns(const Scene& scene, const Arguments& arguments)
{
    std::optional<Vector3> talker;
    if (arguments.knownSpot) {
        const Source* spot = sourceCalled(scene, *arguments.knownSpot);
        if (spot == nullptr || spot->spot() == nullptr || spot->path.size() > 1)
            throw UsageError(Text::tr("no spot that stands still is called \"%1\"").arg(*arguments.knownSpot));
        talker = spot->path.front().value;
    }
    const std::vector<TurnEstimate> estimates = estimateTurns(scene, talker, stopOnSignal);
    std::puts("microphone,yaw,margin,talkers");
    for (const TurnEstimate& estimate : estimates) {
        const std::string name = csvName(scene.find(estimate.microphone)->name);
        if (estimate.yaw) {
            std::printf("%s,%ld,%.0f,%d\n", name.c_str(), std::lround(*estimate.yaw), estimate.margin,
                        estimate.talkers);
        } else {
            std::printf("%s,,,%d\n", name.c_str(), estimate.talkers);
            warn({Text::tr("the turn of \"%1\" cannot be told: %2")
                      .arg(scene.find(estimate.microphone)->name)
                      .arg(estimate.doubt)});
        }
    }
}

void printAgreement(const Scene& scene, const Arguments& arguments)
{
    const auto isMeasurable = [&](const Source& source) { return hasAgreement(scene, source); };
    if (std::ranges::none_of(scene.sources, isMeasurable))
        throw UsageError(Text::tr("\"%1\" has no spot with two recorded microphones").arg(arguments.input));
    std::puts("spot,agree,clarity");
    for (const Source& spot : scene.sources) {
        if (!isMeasurable(spot))
            continue;
        const SpotAgreement measured = measureAgreement(scene, spot, stopOnSignal);
        std::printf("%s,%s,%.1f\n", csvName(spot.name).c_str(), measured.agreement.holds() ? "true" : "false",
                    measured.agreement.clarity);
        if (!measured.agreement.holds())
            warn({disagreement(scene, spot, measured)});
    }
}

} // namespace

void analyze(const Arguments& arguments)
{
    const Scene scene = openInput(arguments);
    if (const bool details = arguments.delivery.loudnessDetails; details || arguments.delivery.loudness) {
        const Format own = ownFormat(arguments, scene);
        const Format format = own.isDirac() ? Format::of(Format::Kind::Ambix) : own;
        Warnings warnings;
        printLoudness({{arguments.input, measureLoudness(scene, format, details, warnings, stopOnSignal)}}, details);
        return warn(warnings);
    }
    if (arguments.agreement)
        return printAgreement(scene, arguments);
    if (arguments.sources || arguments.turns) {
        if (locatingBeams(scene).empty())
            throw UsageError(
                Text::tr("\"%1\" has no beamformers with B-format, A-format or array recordings").arg(arguments.input));
        if (arguments.turns)
            return printTurns(scene, arguments);
        std::puts("x,y,z");
        for (const Vector3& place : findSources(scene, mapFloor(scene, stopOnSignal), stopOnSignal))
            std::printf("%.3f,%.3f,%.3f\n", place.x, place.y, place.z);
        return;
    }
    const Framing framing = Framing::forRate(scene.rate());
    const Bands bands = diracBands(framing);
    AnalysisSinks sinks;
    if (arguments.speech) {
        std::puts("time,speech");
        sinks.speech = [&](HopIndex frame, float probability) {
            std::printf("%.4f,%.4f\n", framing.startOf(frame), probability);
        };
    } else {
        std::puts("time,frequency,azimuth,elevation,diffuseness,level_db");
        sinks.tiles = [&](HopIndex frame, ConstSamples /*power*/, const std::vector<Tile>& tiles) {
            for (int band = 0; band < bands.count(); ++band)
                std::printf("%.4f,%.0f,%.2f,%.2f,%.4f,%.2f\n", framing.startOf(frame), bands.centreHz(band),
                            tiles[band].direction.azimuth(), tiles[band].direction.elevation(), tiles[band].diffuseness,
                            dbFromPower(std::max(tiles[band].energy, tinyPower)));
        };
    }
    warn(isSceneFile(arguments.input)
             ? analyzeMix(scene, sinks, stopOnSignal)
             : analyzeRecording(scene.sources.front().recording(), scene.resolved(), sinks, stopOnSignal));
}

} // namespace periphon::cli
