#include "dsp/filter/TwoStageConvolver.h"
#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "support/Signals.h"
#include "support/Suite.h"

namespace periphon::test {

class TwoStageConvolverTest : public QObject {
    Q_OBJECT

private slots:
    /// The signal has gaps of every length, in which the input falls silent and is left out as the engine does it.
    void everyBlockSizeGivesTheDirectConvolution()
    {
        constexpr int hop = 64;
        Random random(1);
        Floats signal = noise(120 * hop, 2);
        for (int at = 100; at < 100 * hop; at += 900 + random.below(200))
            clear(Samples(signal).subspan(at, random.below(880)));
        for (const int taps : {1, 63, 64, 65, 128, 129, 600}) {
            const Floats response = noise(taps, taps);
            Floats wanted(signal.size());
            for (int tap = 0; tap < taps; ++tap)
                for (std::size_t n = tap; n < signal.size(); ++n)
                    wanted[n] += response[tap] * signal[n - tap];
            Fft fft(2 * hop);
            const Spectra partitions = partitionFilter(response, fft);
            for (const int block : {8, 32, 64}) {
                const BlockSizes sizes{block, hop};
                const TwoStageFilter filter(sizes, partitions);
                TwoStageTransforms transforms(sizes);
                TwoStageInput input(sizes, partitions.channels());
                TwoStageOutput group(sizes, 2);
                TwoStageOutput all(sizes, 2);
                Floats found;
                for (int at = 0; at < std::ssize(signal); at += block) {
                    const Slice slice{at % hop, block, hop};
                    const ConstSamples samples = ConstSamples(signal).subspan(at, block);
                    if (!input.silent() || !isSilent(samples))
                        input.push(samples, slice, transforms);
                    if (!input.silent()) { // a filter that fades into itself must not change
                        input.addFiltered(filter, group, 1, Fade::In);
                        input.addFiltered(filter, all, 1, Fade::Out);
                    }
                    AudioBuffer out(2, block);
                    all.take(group);
                    all.finish(slice, transforms, out);
                    QVERIFY(isSilent(out[0]));
                    found.insert(found.end(), out[1].begin(), out[1].end());
                }
                CHECK_BELOW(errorDb(found, wanted), -115);
            }
        }
    }
};

PERIPHON_TEST(TwoStageConvolverTest);

} // namespace periphon::test

#include "TwoStageConvolverTest.moc"
