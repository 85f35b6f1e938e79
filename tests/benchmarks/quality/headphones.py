"""The parametric stream on headphones."""
import numpy as np

from studio import RATE, Audio, Studio, levelled, print_table, timbre_error

COMPENSATIONS = ("per-ear", "common", "off")


def parametric(studio: Studio) -> None:
    def noises() -> Audio:
        return levelled(studio.random.normal(size=(6 * RATE, 6)) * [1, 1, 1, 0, 1, 1])

    def film() -> Audio:
        music = studio.excerpt("music", 6)
        around = levelled(studio.hall(music[:, :1], 1.5, 2) + levelled(studio.unrelated(6, 2)), -4)
        return np.hstack([music, studio.voice(6), np.zeros((6 * RATE, 1)), around])

    def errors(mix: Audio) -> list[float]:
        wanted = studio.periphon("binaural")(mix)
        studio.run("render", studio.saved(mix), "-o", "stream.wav", "--to", "parametric")
        found = []
        for compensation in COMPENSATIONS:
            studio.run("render", "stream.wav", "-o", "out.wav", "--to", "binaural", f"--set=parametric.compensation={compensation}")
            found.append(timbre_error(studio.loaded(), wanted))
        return found

    print_table(
        ["Timbre error at the ears, dB", *(f"`{compensation}`" for compensation in COMPENSATIONS)],
        ((name, np.mean([errors(make()) for _ in range(studio.trials)], 0)) for name, make in (("Five noises", noises), ("Film mix", film))),
    )
