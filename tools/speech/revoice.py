"""Gives a recorded voice another pitch and timing by pitch-synchronous overlap-add: as song, or as other speech.

Both kinds are trained on, so that the traces of the method say nothing about the class.
"""
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft, ndimage, signal

from audio import RATE, Floats, Random, log_uniform, wander

TICK = 80  # samples between the values of a contour
TICKS_PER_SECOND = RATE // TICK
WINDOW = 640
SHORTEST_PERIOD, LONGEST_PERIOD = RATE // 450, RATE // 65
SCALES = ([0, 2, 4, 5, 7, 9, 11], [0, 2, 3, 5, 7, 8, 10], [0, 3, 5, 7, 10])
Contour = NDArray[np.float64]


@cache
def grain_window(half: int) -> Floats:
    return np.hanning(2 * half + 1)[:-1].astype(np.float32)


class Voice:
    """A recording with its period, voicing and level at each tick, and a mark in each period."""

    def __init__(self, sound: Floats) -> None:
        self.sound = np.pad(sound, WINDOW)
        low = signal.sosfiltfilt(signal.butter(2, [70, 1000], "band", fs=RATE, output="sos"), self.sound)
        frames = sliding_window_view(np.pad(low, WINDOW // 2).astype(np.float32), WINDOW)[::TICK]
        window = grain_window(WINDOW // 2)
        likeness = fft.irfft(np.abs(fft.rfft(frames * window, 1024)) ** 2)[:, :LONGEST_PERIOD]
        self.level = ndimage.gaussian_filter1d(np.sqrt(np.abs(likeness[:, 0])), 3)
        taper = fft.irfft(np.abs(fft.rfft(window, 1024)) ** 2)[:LONGEST_PERIOD]
        likeness = likeness / (likeness[:, :1] + 1e-12) * taper[0] / taper - 0.05 * np.log2(np.arange(len(taper)) + 1)
        likeness = likeness[:, SHORTEST_PERIOD:]
        self.period = ndimage.median_filter(likeness.argmax(1) + SHORTEST_PERIOD, 7)
        self.voiced = ndimage.median_filter(likeness.max(1) > 0.25, 5) & (self.level > 0.04 * self.level.max())

        marks = [WINDOW]
        while marks[-1] < len(self.sound) - WINDOW:
            tick = marks[-1] // TICK
            period = int(self.period[tick])
            first = marks[-1] + period - period // 6
            crest = first + int(low[first : first + period // 3].argmax())
            marks.append(crest if self.voiced[tick] else marks[-1] + TICK)
        self.marks = np.array(marks[:-1])

    def performed(self, random: Random, ticks: Contour, hz: Contour) -> Floats:
        """At each tick of the result, the recording's sound at `ticks` with the pitch `hz`."""
        out = np.zeros(len(ticks) * TICK + 2 * WINDOW, np.float32)
        indices = np.minimum(np.searchsorted(self.marks, ticks * TICK), len(self.marks) - 1)
        jitter = log_uniform(random, 0.001, 0.012)
        periods = RATE / hz * (1 + jitter * random.standard_normal(len(hz)))
        time = 0.0
        while (tick := int(time) // TICK) < len(ticks):
            mark = int(self.marks[indices[tick]])
            if self.voiced[mark // TICK]:
                step = float(periods[tick])
                half = int(min(self.period[mark // TICK], 1.3 * step))
            else:
                step, half = TICK, TICK
                mark += int(random.integers(-TICK // 2, TICK // 2))
            at = WINDOW + int(time)
            out[at - half : at + half] += self.sound[mark - half : mark + half] * grain_window(half)
            time += step
        return out[WINDOW:-WINDOW]


def spoken(random: Random, voice: Voice) -> Floats:
    """With its own intonation, made flatter or livelier, at another height and pace."""
    known = np.flatnonzero(voice.voiced)
    if len(known) == 0:
        return voice.sound
    ticks = np.arange(0, len(voice.level) - 1, random.uniform(0.85, 1.35))
    pitch = ndimage.gaussian_filter1d(np.interp(ticks, known, np.log2(RATE / voice.period[known])), 2)
    middle = np.median(pitch)
    height = np.clip(middle + random.uniform(-0.6, 0.4), np.log2(85), np.log2(290))
    intonation = random.uniform(0.45, 1.1) * np.clip(pitch - middle, -0.8, 0.8)
    return voice.performed(random, ticks, 2 ** (height + intonation))


def sung(random: Random, voice: Voice) -> Floats:
    """A note or two of a random tune to each syllable, whose vowel is drawn out to fill its beats."""
    edges = signal.find_peaks(-np.log(voice.level + 0.01 * voice.level.max()), distance=24, prominence=0.15)[0]
    edges = np.concatenate([[0], edges, [len(voice.level) - 1]])
    beat = log_uniform(random, 0.19, 0.5) * TICKS_PER_SECOND
    scale = SCALES[random.integers(len(SCALES))]
    key, degree = log_uniform(random, 125, 420), 0
    scoop = random.uniform(0, 2)
    places, notes, ages = [], [], []
    for start, end in zip(edges, edges[1:]):
        vowel = (voice.level[start:end] * voice.voiced[start:end]) ** 3
        durations = np.ones(end - start)
        if vowel.sum() > 0:
            beats = max(random.choice([1, 1, 1, 1, 1, 2, 2, 3, 5]), np.ceil(1.1 * (end - start) / beat))
            durations += (beats * beat - (end - start)) * vowel / vowel.sum()
        age = np.arange(int(durations.sum()), dtype=float)
        places.append(np.interp(age, np.cumsum(durations), np.arange(start, end)))
        note = np.zeros(len(age))
        for first in [0] if random.random() < 0.75 else [0, int(len(age) * random.uniform(0.3, 0.7))]:
            degree = int(np.clip(degree + random.choice([-3, -2, -1, -1, 0, 0, 0, 1, 1, 2, 3]), -4, 6))
            note[first:] = 12 * (degree // len(scale)) + scale[degree % len(scale)]
        note -= scoop * random.uniform(-0.3, 1.5) * np.exp(-age / random.uniform(6, 22))
        note -= scoop * random.uniform(0, 2) * (random.random() < 0.3) * np.exp(-age[::-1] / 14)
        notes.append(note)
        ages.append(age)

    semitones = ndimage.gaussian_filter1d(np.concatenate(notes), random.uniform(2, 9))
    length, seconds = len(semitones), len(semitones) / TICKS_PER_SECOND
    phase = 2 * np.pi * np.cumsum(random.uniform(4.5, 7) + 0.4 * wander(random, length, seconds)) / TICKS_PER_SECOND
    onset = ndimage.gaussian_filter1d(np.minimum(np.concatenate(ages) / random.uniform(10, 90), 1), 4)
    semitones += log_uniform(random, 0.06, 1.1) * onset * np.sin(phase)
    semitones += random.uniform(0.05, 0.3) * wander(random, length, 6 * seconds)
    song = voice.performed(random, np.concatenate(places), key * 2 ** (semitones / 12))

    # Singers hold their level far better than talkers, and are compressed besides.
    level = ndimage.uniform_filter1d(np.abs(song), RATE // 12)
    song = song / (level + 0.3 * level.mean() + 1e-9) ** random.uniform(0, 0.8)
    return np.asarray(song * np.exp(0.12 * wander(random, len(song), 8 * seconds)), np.float32)
