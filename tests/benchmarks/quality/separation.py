"""Dialogue and background as stems."""
import numpy as np

from studio import Audio, Studio, db, levelled, print_table

SECONDS = 8


def scale_invariant_sdr(found: Audio, wanted: Audio) -> float:
    fitted = wanted * np.vdot(found, wanted) / np.vdot(wanted, wanted)
    return db(fitted, found - fitted)


def stems(studio: Studio) -> None:
    def found_in(mix: Audio) -> Audio:
        studio.run("split", studio.saved(mix), "--dialogue", "out.wav")
        return studio.loaded()

    def spoken(angle: float) -> Audio:
        voice = studio.voice(SECONDS)
        room = levelled(studio.hall(voice, studio.random.uniform(0.3, 0.8), 2), studio.random.uniform(-18, -8))
        return levelled(voice * 2**0.5 * np.array([np.cos(angle), np.sin(angle)]) + room)

    def gains(kind: str, place: str, trial: int) -> list[float]:
        aside = studio.random.choice([-1, 1]) * studio.random.uniform(0.2, 0.55) if place == "panned" else 0
        parts = [spoken(np.pi / 4 + aside), studio.excerpt(kind, SECONDS)]
        if place == "mono":
            parts = [part.mean(1, keepdims=True) for part in parts]
        dialogue, bed = levelled(parts[0]), levelled(parts[1], 5 * (trial % 3 - 1))
        mix = dialogue + bed
        found = found_in(mix)
        return [scale_invariant_sdr(stem, part) - scale_invariant_sdr(mix, part)
                for stem, part in ((found, dialogue), (mix - found, bed))]

    def mean_and_worst(values: list[list[float]]) -> Audio:
        return np.column_stack([np.mean(values, 0), np.min(values, 0)]).ravel()

    print_table(
        ["Gain in SI-SDR, dB", "Dialogue, mean", "worst", "Background, mean", "worst"],
        ((f"{place}, over {kind}", mean_and_worst([gains(kind, place, trial) for trial in range(2 * studio.trials)]))
         for place in ("centred", "panned", "mono") for kind in ("music", "ambience")),
    )

    def misplaced(kind: str) -> list[float]:
        sounds = [spoken(np.pi / 4) if kind == "speech" else studio.excerpt(kind, SECONDS) for _ in range(4 * studio.trials)]
        shares = [max(db(found_in(sound) - sound * (kind == "speech"), sound), -99) for sound in sounds]
        return [float(np.median(shares)), 10 * np.log10(np.mean(10 ** (np.array(shares) / 10))), max(shares)]

    print_table(["Share in the wrong stem, dB", "Median", "Mean power", "Worst"],
                ((f"{kind} alone", misplaced(kind)) for kind in ("speech", "music", "ambience")))
