"""Excerpts of a corpus, read from disk as they are needed and played at any speed."""
from pathlib import Path

import numpy as np
import soundfile
from scipy import fft

from audio import Floats, Random, gain
from dialogue.spectra import HOP, RATE, Spectra

FRAMES = 192  # of a scene: 4.1 s
SAMPLES = FRAMES * HOP
FADE = np.linspace(0, 1, 200, dtype=np.float32)


class Recordings:
    """The files of one kind. A long one is drawn more often, but only by the root of its length."""

    def __init__(self, folder: Path) -> None:
        self.paths = sorted(folder.rglob("*.wav"))
        if not self.paths:
            raise SystemExit(f"{folder} holds no WAV files")
        self.seconds = np.array([soundfile.info(path).duration for path in self.paths])
        self._odds = np.cumsum(np.sqrt(self.seconds))

    def excerpt(self, random: Random, speed: float) -> Spectra:
        """The spectrum of each channel's SAMPLES. Another speed is only another length of the transform."""
        with soundfile.SoundFile(self.paths[np.searchsorted(self._odds, random.random() * self._odds[-1])]) as file:
            length = fft.next_fast_len(int(speed * SAMPLES * file.samplerate / RATE), True)
            file.seek(random.integers(max(file.frames - length, 0) + 1))
            sound = file.read(length, "float32", always_2d=True).T
        if sound.shape[1] < length:
            sound = scattered(random, sound, length)
        sound[:, : len(FADE)] *= FADE
        sound[:, -len(FADE) :] *= FADE[::-1]
        spectrum = np.zeros((len(sound), SAMPLES // 2 + 1), np.complex64)
        kept = fft.rfft(sound)[:, : spectrum.shape[1]]
        lowest = 20 * SAMPLES // RATE  # some files have an offset
        spectrum[:, lowest : kept.shape[1]] = kept[:, lowest:]
        return spectrum


def scattered(random: Random, sound: Floats, length: int) -> Floats:
    """A short sound, a few times over at random places."""
    loop = np.zeros((len(sound), length), np.float32)
    for _ in range(random.integers(1, 2 + 2 * length // sound.shape[1])):
        at = random.integers(length - sound.shape[1] // 2)
        loop[:, at : at + sound.shape[1]] += sound[:, : length - at] * gain(random.uniform(-12, 0))
    return loop
