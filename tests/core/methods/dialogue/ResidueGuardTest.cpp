#include "methods/chains/UpmixProcessor.h"
#include "support/Signals.h"
#include "support/Suite.h"

namespace periphon::test {

class ResidueGuardTest : public QObject {
    Q_OBJECT

    static constexpr Framing framing{12'000, 256};

    /// The power in the left surround of a background of unrelated noises, under dialogue so many times as strong.
    static double surroundPowerUnder(float dialogueRatio)
    {
        constexpr int leftSurround = 4;
        constexpr float rms = 0.1F;
        const Layout stereo = *Layout::named("stereo");
        const UpmixRouting routing(stereo, Panner(*Layout::named("5.1")), {});
        const Floats dialoguePower(framing.bins(), dialogueRatio * 2 * rms * rms / float(framing.hop));
        UpmixProcessor upmix({{framing, stereo}, 6});
        AudioBuffer background(2, framing.hop);
        double total = 0;
        for (int hop = 0; hop < 80; ++hop) {
            for (const int channel : {0, 1})
                copy(noise(framing.hop, 1 + 2 * hop + channel, rms), background[channel]);
            upmix.process(background, {.routing = &routing, .separation = {dialoguePower, 1}});
            total += hop < 20 ? 0 : power(upmix.output(UpmixProcessor::Speakers)[leftSurround]);
        }
        return total;
    }

private slots:
    /// The gain is B / (B + D/2). A bin's average is a little above the mean just when the bin is loud.
    void theSurroundsFallAsTheDialogueRises()
    {
        for (const float ratio : {0.2F, 2.0F, 18.0F})
            CHECK_NEAR(dbFromPower(surroundPowerUnder(ratio) / surroundPowerUnder(0)), -20 * std::log10(1 + ratio / 2),
                       1.5);
    }
};

PERIPHON_TEST(ResidueGuardTest);

} // namespace periphon::test

#include "ResidueGuardTest.moc"
