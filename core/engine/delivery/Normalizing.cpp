#include "engine/delivery/Normalizing.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;

namespace {

/// Under this share, the detector's mistakes would weigh too much, and dialogue is not what sets the level.
constexpr double leastDialogueShare = 0.15;

bool hasEnoughDialogue(const Loudness& loudness)
{
    return loudness.dialogueShare >= leastDialogueShare;
}

/// Searches by secants for the gain at which the limited programme has the wanted loudness. Each decibel more gives
/// less than the one before, so the search comes from below. It gives up where more gain would only crush the sound.
double gainThroughLimiter(double plainDb, const std::function<double(double)>& lackingAt)
{
    constexpr int mostRenders = 5;
    constexpr double closeEnoughDb = 0.04; // it still reads as the wanted loudness, to one decimal
    constexpr double leastSlope = 0.1;
    constexpr double mostMakeUpDb = 12;
    constexpr double firstSlope = 0.8; // about what music gives while the limiter takes up to 1 LU
    double gainDb = plainDb;
    double lacking = lackingAt(gainDb);
    double slope = firstSlope;
    for (int renders = 1; std::isfinite(lacking) && std::abs(lacking) > closeEnoughDb; ++renders) {
        const double nextDb = std::min(gainDb + lacking / slope, plainDb + mostMakeUpDb);
        if (renders == mostRenders || nextDb == gainDb)
            return nextDb;
        const double nextLacking = lackingAt(nextDb);
        slope = (lacking - nextLacking) / (nextDb - gainDb);
        if (!(slope > leastSlope))
            break;
        gainDb = nextDb;
        lacking = nextLacking;
    }
    return gainDb;
}

} // namespace

double anchorLoudness(const Loudness& loudness, const Delivery& delivery)
{
    return delivery.anchor == Anchor::Dialogue && hasEnoughDialogue(loudness) ? loudness.dialogue : loudness.integrated;
}

double normalizingGain(const ExportFile& job, const Delivery& delivery, int threads, const Waiting& waiting,
                       const Progress& progress, Warnings& warnings)
{
    const bool mayLimit = delivery.limit && !job.mix;
    double shareLeft = 1; // of the progress; while more renders may follow, each takes half
    const auto measure = [&](double gainDb, bool limit) {
        ExportFile louder = job;
        louder.scene.settings["output.gain_db"] = job.scene.resolved().outputDb + gainDb;
        Bounce bounce(louder,
                      {.range = delivery.range,
                       .limit = limit,
                       .ceilingDb = delivery.ceilingDb,
                       .measure = true,
                       .measureDialogue = delivery.anchor == Anchor::Dialogue},
                      threads, waiting);
        const double share = mayLimit ? shareLeft / 2 : shareLeft;
        bounce.run([](ConstSamples /*samples*/) {}, [&](double done) { progress(1 - shareLeft + done * share); });
        shareLeft -= share;
        return bounce.loudness();
    };

    const Loudness plain = measure(0, false);
    if (!std::isfinite(plain.integrated)) {
        warnings.push_back(Text::tr("\"%1\" is too short or too quiet to be normalised").arg(job.file));
        return 0;
    }
    if (delivery.anchor == Anchor::Dialogue && !hasEnoughDialogue(plain))
        warnings.push_back(Text::tr("only %2% of \"%1\" is dialogue, so it is normalised as a whole")
                               .arg(job.file)
                               .arg(std::floor(100 * plain.dialogueShare)));
    const double plainDb = *delivery.lufs - anchorLoudness(plain, delivery);
    if (!mayLimit || plain.truePeak + plainDb < delivery.ceilingDb)
        return plainDb;
    return gainThroughLimiter(
        plainDb, [&](double gainDb) { return *delivery.lufs - anchorLoudness(measure(gainDb, true), delivery); });
}

} // namespace periphon::engine
