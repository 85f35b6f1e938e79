"""The limiter of exports, beside ffmpeg's."""
import numpy as np
from scipy import signal

from studio import RATE, Audio, Process, Studio, db, levelled, print_table

CEILING = 10 ** (-1 / 20)


def limiter(studio: Studio) -> None:
    def ours(audio: Audio, *words: str) -> Audio:
        studio.run("render", studio.saved(audio), "-o", "out.wav", "--to", "stereo", "--limit", *words)
        return studio.loaded()

    def distortion(process: Process, hz: int) -> float:
        """All but the tone itself, in its third second."""
        sine = 2 * CEILING * np.sin(2 * np.pi * hz * np.arange(4 * RATE) / RATE)
        spectrum = np.abs(np.fft.rfft(process(np.column_stack([sine, sine]))[2 * RATE : 3 * RATE, 0]))
        return db(np.delete(spectrum, hz), spectrum[hz])

    def true_peak(audio: Audio) -> float:
        return float(20 * np.log10(np.abs(signal.resample_poly(audio, 16, 1)).max()))

    excerpts = [levelled(studio.excerpt("music", 10), 20) for _ in range(studio.trials)]
    peers: dict[str, Process] = {"Periphon": ours,
                                 "ffmpeg `alimiter`": studio.ffmpeg(f"alimiter=limit={CEILING}:level=false")}
    rows = []
    for name, process in peers.items():
        peaks = [true_peak(process(music)) for music in excerpts]
        rows.append((name, [*(distortion(process, hz) for hz in (30, 45, 60)), float(np.mean(peaks)), max(peaks)]))
    print_table(["Limiter", "THD+N at 30 Hz, dB", "45 Hz", "60 Hz", "Music: mean dBTP", "highest"], rows)

    def loudness(music: Audio, lufs: int) -> float:
        printed = studio.run("render", studio.saved(music), "--to", "stereo", "--measure", "--limit", f"--normalize={lufs}")
        return float(printed.splitlines()[1].split(",")[1])

    reached = {lufs: [loudness(music, lufs) for music in excerpts] for lufs in (-14, -10)}
    print_table(["Wanted, LUFS", "Reached: mean", "lowest"],
                ((str(lufs), [float(np.mean(all_)), min(all_)]) for lufs, all_ in reached.items()))
