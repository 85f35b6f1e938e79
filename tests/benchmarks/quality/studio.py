"""Draws excerpts from the recordings, runs the programs on them, and prints tables. Audio is (frames, channels)."""
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal

RATE = 48000
Audio = NDArray[np.float64]
Process = Callable[[Audio], Audio]


def db(part: Audio, whole: Audio) -> float:
    """The energy of one against the other."""
    return float(10 * np.log10((np.vdot(part, part) + 1e-20) / np.vdot(whole, whole)))


def levelled(audio: Audio, level_db: float = 0) -> Audio:
    """0 dB is an RMS of -30 dB below full scale."""
    scaled: Audio = audio * 10 ** ((level_db - 30) / 20) / audio.std()
    return scaled


def timbre_error(found: Audio, wanted: Audio) -> float:
    """The RMS difference in dB over third octaves from 100 Hz to 16 kHz that are within 50 dB of the strongest."""
    thirds = np.round(3 * np.log2(np.maximum(np.fft.rfftfreq(len(wanted), 1 / RATE), 1) / 1000))
    spectra = np.abs(np.fft.rfft([found[: len(wanted)], wanted], axis=1)) ** 2
    levels = 10 * np.log10(np.stack([spectra[:, thirds == third].sum(1) for third in range(-10, 13)], 1) + 1e-20)
    return float(np.sqrt(np.mean((levels[0] - levels[1])[levels[1] > levels[1].max() - 50] ** 2)))


class Studio:
    def __init__(self, program: Path, recordings: Path, scratch: Path, seed: int, trials: int) -> None:
        self.program, self.recordings, self.scratch = program, recordings, scratch
        self.random = np.random.default_rng(seed)
        self.trials = trials

    def excerpt(self, kind: str, seconds: float) -> Audio:
        """In stereo, at 0 dB. A short recording is followed by another."""
        files = sorted(path for path in (self.recordings / kind).iterdir() if path.suffix not in (".md", ".txt"))
        audio = np.zeros((0, 2))
        while len(audio) < seconds * RATE:
            with soundfile.SoundFile(files[self.random.integers(len(files))]) as file:
                count = int(seconds * file.samplerate) + 1
                file.seek(self.random.integers(max(file.frames - count, 0) + 1))
                piece = signal.resample_poly(file.read(count, always_2d=True), RATE, file.samplerate)
            if piece.std() > 0.001:
                audio = np.vstack([audio, levelled(np.column_stack([piece[:, 0], piece[:, -1]]))])
        return audio[: int(seconds * RATE)]

    def voice(self, seconds: float) -> Audio:
        return self.excerpt("speech", seconds)[:, :1]

    def unrelated(self, seconds: float, channels: int) -> Audio:
        """Successive stretches of ambience as channels."""
        return np.column_stack(np.split(self.excerpt("ambience", seconds * channels)[:, 0], channels))

    def hall(self, mono: Audio, reverb_time: float, channels: int) -> Audio:
        """The signal through decaying noise that starts after 20 ms, at 0 dB."""
        time = np.arange(int(reverb_time * RATE))[:, None] / RATE
        response = self.random.normal(size=(len(time), channels)) * np.exp(-6.91 * time / reverb_time) * (time > 0.02)
        return levelled(signal.oaconvolve(mono, response, axes=0)[: len(mono)])

    def saved(self, audio: Audio, name: str = "in.wav") -> Path:
        soundfile.write(self.scratch / name, audio, RATE, "FLOAT")
        return self.scratch / name

    def loaded(self, name: str = "out.wav") -> Audio:
        audio: Audio = soundfile.read(self.scratch / name, always_2d=True)[0]
        return audio

    def run(self, *words: str | Path) -> str:
        done = subprocess.run([self.program.resolve(), *words], cwd=self.scratch, text=True, capture_output=True)
        if done.returncode != 0:
            raise RuntimeError(done.stderr)
        return done.stdout

    def periphon(self, to: str, *settings: str) -> Process:
        def process(audio: Audio) -> Audio:
            self.run("render", self.saved(audio), "-o", "out.wav", "--to", to, *(f"--set={s}" for s in settings))
            return self.loaded()

        return process

    def ffmpeg(self, filters: str) -> Process:
        def process(audio: Audio) -> Audio:
            words = ["ffmpeg", "-loglevel", "error", "-y", "-i", str(self.saved(audio)), "-af", filters]
            subprocess.run([*words, "-acodec", "pcm_f32le", "out.wav"], cwd=self.scratch, check=True)
            return self.loaded()[: len(audio)]

        return process


def print_table(heads: list[str], rows: Iterable[tuple[str, Iterable[float]]]) -> None:
    print(f"| {' | '.join(heads)} |\n{'|---' * len(heads)}|")
    for name, values in rows:
        print(f"| {name} | {' | '.join(f'{value + 0:.1f}' for value in values)} |", flush=True)
    print()
