"""A simulated room: image sources up to the second order, and then a diffuse tail at the level that Eyring's formula gives."""
import itertools

import numpy as np
from scipy import signal

from studio import RATE, Audio

SPEED_OF_SOUND = 343
TAIL_WAVES = 48  # plane waves, each with noise of its own
TAIL_METRES = 0.1  # A talker who moves this far has an unrelated tail.


class Shoebox:
    """Its middle is near the origin. A microphone is a place with its capsules' offsets, or with none for AmbiX."""

    def __init__(self, random: np.random.Generator, size: Audio, reverb_time: float) -> None:
        self.random, self.size, self.reverb_time = random, size, reverb_time
        self.middle = random.uniform(-0.3, 0.3, 3)
        surface = 2 * (size @ np.roll(size, 1))
        self.kept = float(np.exp(-0.161 * size.prod() / surface / reverb_time))  # of the energy, by each wall
        self.tail_energy = 16 * np.pi / (surface * (1 - self.kept)) * self.kept**3

    def early(self, voice: Audio, path: Audio, place: Audio, capsules: Audio | None) -> Audio:
        """`path` has one place, or one for each sample."""
        fine, time = signal.resample_poly(voice, 4, 1), np.arange(len(voice))
        out = np.zeros((len(voice), 4 if capsules is None else len(capsules)))
        for index in map(np.array, itertools.product(range(-2, 3), repeat=3)):
            if (order := np.abs(index).sum()) > 2:
                continue
            image = self.middle + index * self.size + (path - self.middle) * (1 - 2 * (index % 2))
            for channel, offset in enumerate(np.zeros((1, 3)) if capsules is None else capsules):
                ray = image - place - offset
                metres = np.linalg.norm(ray, axis=1)
                when = np.maximum(0, np.rint(4 * (time - metres / SPEED_OF_SOUND * RATE))).astype(int)
                wave = fine[when] * (self.kept ** (order / 2) / metres)
                out[:, channel] += wave
                if capsules is None:
                    out[:, 1:] += wave[:, None] * (ray[:, [1, 2, 0]] / metres[:, None])
        return out

    def tail(self, capsules: Audio | None) -> Audio:
        time = np.arange(int(self.reverb_time * RATE)) / RATE
        envelope = np.exp(-6.91 * time / self.reverb_time) * np.clip((time - 0.015) / 0.02, 0, 1)
        envelope *= np.sqrt(self.tail_energy) / np.linalg.norm(envelope)
        if capsules is None:
            return self.random.normal(size=(len(time), 4)) * envelope[:, None] * np.sqrt([1, 1 / 3, 1 / 3, 1 / 3])
        ways = self.random.normal(size=(TAIL_WAVES, 3))
        leads = ways / np.linalg.norm(ways, axis=1, keepdims=True) @ capsules.T / SPEED_OF_SOUND
        hz = np.fft.rfftfreq(len(time), 1 / RATE)[:, None]
        spectra = sum(np.fft.rfft(self.random.normal(size=len(time)) * envelope)[:, None] * np.exp(2j * np.pi * hz * lead)
                      for lead in leads)
        response: Audio = np.fft.irfft(spectra, len(time), axis=0) / np.sqrt(TAIL_WAVES)
        return response

    def heard(self, voice: Audio, path: Audio, place: Audio, capsules: Audio | None) -> Audio:
        out = self.early(voice, path, place, capsules)
        along = np.broadcast_to(np.linalg.norm(path - path[0], axis=1) / TAIL_METRES, len(voice))
        for step in range(int(np.ceil(along.max())) + 1):
            share = np.cos(np.pi / 2 * np.minimum(1, np.abs(along - step)))
            out += signal.oaconvolve((voice * share)[:, None], self.tail(capsules), axes=0)[: len(voice)]
        return out
