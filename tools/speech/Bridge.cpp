// What bridge.py calls, so that training and scoring run the engine's own code.

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "methods/speech/SpeechDetector.h"

#include <stdexcept>

using namespace periphon;

using namespace dsp;
using namespace methods;

extern "C" {

/// Writes the features of a frame, the frames of a step, and the number of delays.
void speechSizes(int* sizes)
{
    sizes[0] = SpeechFeatures::count;
    sizes[1] = SpeechDetector::framesPerStep;
    sizes[2] = SpeechDetector::delayCount;
}

int speechHop(int rate)
{
    return Framing::forRate(rate).hop;
}

/// `power` has a row of hop + 1 bins for each frame, and `features` gets a row for each.
void speechFeatures(int rate, int hop, int frames, const float* power, float* features)
{
    const Framing framing{rate, hop};
    const std::size_t bins = framing.bins();
    constexpr std::size_t count = SpeechFeatures::count;
    SpeechFeatures extractor(framing);
    for (int frame = 0; frame < frames; ++frame)
        extractor.process({power + frame * bins, bins}, {features + frame * count, count});
}

/// Writes the probability at the start of each hop of `sound`. Returns false if the model does not fit the detector.
bool speechProbabilities(const unsigned char* model, int modelSize, int rate, int hops, const float* sound, float* out)
{
    try {
        const Framing framing = Framing::forRate(rate);
        const SpeechWeights weights({model, std::size_t(modelSize)});
        SpeechDetector detector(framing, weights);
        StftAnalyzer analyzer(framing, 1);
        AudioBuffer block(1, framing.hop);
        Spectra spectra(1, framing.bins());
        Floats power(framing.bins());
        for (int hop = 0, judged = -SpeechDetector::lookAhead(framing); judged < hops; ++hop, ++judged) {
            block.clear();
            if (hop < hops)
                copy({sound + std::size_t(hop) * framing.hop, std::size_t(framing.hop)}, block[0]);
            analyzer.process(block, spectra);
            clear(power);
            addPower(spectra[0], 1, power);
            out[std::max(judged, 0)] = detector.process(power);
        }
        return true;
    } catch (const std::invalid_argument&) {
        return false;
    }
}
}
