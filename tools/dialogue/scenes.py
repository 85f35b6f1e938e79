"""Random scenes of dialogue over a background. The dialogue includes its room, and a sung voice is background."""
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import fft

from audio import Floats, Random, gain, log_uniform, wander
from dialogue.recordings import FRAMES, SAMPLES, Recordings
from dialogue.spectra import BINS, HZ, RATE, Spectra, power, transformed

Item = TypeVar("Item")

# How often each kind is the background. Unfamiliar music costs the most.
BEDS = {"music": 0.5, "songs": 0.07, "singing": 0.1, "solos": 0.06, "sounds": 0.15, "noise": 0.07, "crowd": 0.05}
MADE_UP = ("noise", "crowd")
VOICES = {"speech": 0.72, "coded": 0.16, "revoiced": 0.12}

# The engine's bins are this much closer or wider at 44.1 kHz, and at 8, 16 or 32 kHz. To the network that is a speed.
GRIDS = {1.0: 0.7, 48 / 44.1: 0.2, 0.75: 0.1}


class Scene(NamedTuple):
    mix: Spectra
    dialogue: Spectra


def unit(spectra: Spectra) -> Spectra:
    """At a mean power of one in a bin, unless silent."""
    flat = np.ascontiguousarray(spectra).view(np.float32).ravel()
    return spectra * float((float(flat @ flat) / (FRAMES * BINS) + 1e-20) ** -0.5)


def framed(spectrum: Spectra) -> Spectra:
    return transformed(fft.irfft(spectrum, SAMPLES))


def mid_and_side(channels: Spectra) -> Spectra:
    return np.stack([channels[0] + channels[-1], channels[0] - channels[-1]]) * 0.5**0.5


class Scenes:
    """Making a voice or a bed takes longer than mixing them, so each stays in a pool for a while."""

    def __init__(self, folder: Path, random: Random, pool: int) -> None:
        self.random = random
        self.recordings = {kind: Recordings(folder / kind) for kind in (*VOICES, *BEDS) if kind not in MADE_UP}
        self.rooms = [self.room() for _ in range(pool)]
        self.voices = [self.voice() for _ in range(pool)]
        self.beds = [self.bed() for _ in range(pool)]

    def renew(self, count: int) -> None:
        self.rooms[self.random.integers(len(self.rooms))] = self.room()
        for _ in range(count):
            self.voices[self.random.integers(len(self.voices))] = self.voice()
            self.beds[self.random.integers(len(self.beds))] = self.bed()

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def level(self, low_db: float, high_db: float) -> float:
        return gain(self.random.uniform(low_db, high_db))

    def any_of(self, items: Sequence[Item]) -> Item:
        return items[self.random.integers(len(items))]

    def drawn(self, odds: dict[Item, float]) -> Item:
        return list(odds)[self.random.choice(len(odds), p=list(odds.values()))]

    def colour(self, depth_db: float) -> Floats:
        """A gain for each bin: a tilt, and a curve through a point in each octave."""
        points = self.random.normal(0, depth_db, 9) + self.random.normal(0, depth_db) * np.linspace(-1, 1, 9)
        octaves = np.interp(np.log2(HZ + 45), np.linspace(5.5, 13.5, 9), points)
        return np.asarray(10 ** (octaves / 20), np.float32)

    def room(self) -> Spectra:
        """The spectra of a response's mid and side, with no direct sound. Echoes grow denser; highs die first."""
        time = np.arange(SAMPLES, dtype=np.float32) / RATE
        density = np.minimum(0.002 + (time / log_uniform(self.random, 0.008, 0.12)) ** 2, 1)
        echoes = self.random.standard_normal((2, SAMPLES), np.float32) / np.sqrt(density)
        echoes *= (self.random.random(SAMPLES) < density) & (time > self.random.uniform(0.003, 0.03))
        seconds = log_uniform(self.random, 0.2, 1.8)
        lows, highs = (fft.rfft(echoes * 1e-3 ** (time / decay)) for decay in (seconds, seconds * self.level(-8, 0)))
        share = 1 / (1 + (fft.rfftfreq(SAMPLES, 1 / RATE) / log_uniform(self.random, 800, 5000)) ** 2)
        response = share * lows + (1 - share) * highs
        return np.asarray(response / np.sqrt(np.mean(np.abs(response) ** 2) * 2), np.complex64)

    def voice(self) -> Spectra:
        """The dry voice, then the mid and side of its room, which are as loud together as the voice."""
        speed = log_uniform(self.random, 0.82, 1.16) * self.drawn(GRIDS)
        dry = self.recordings[self.drawn(VOICES)].excerpt(self.random, speed)[:1]
        if self.chance(0.3):
            start, length = self.random.integers(SAMPLES), self.random.uniform(0.1, 0.75) * SAMPLES
            pause = np.clip((np.abs(np.arange(SAMPLES) - SAMPLES / 2) - length / 2) / 1000, 0, 1).astype(np.float32)
            dry = fft.rfft(fft.irfft(dry, SAMPLES) * np.roll(pause, start))
        spectra = framed(np.concatenate([dry, dry * self.any_of(self.rooms)]))
        return spectra * float((power(spectra[0]).mean() + 1e-20) ** -0.5)

    def noise(self) -> Spectra:
        """Steady or gusting, or crackling as rain, fire and applause do."""
        sound = self.random.standard_normal((2, SAMPLES), np.float32)
        if self.chance(0.4):
            sound *= 0.1 + np.repeat(self.random.random((2, SAMPLES // 32), np.float32) ** self.level(14, 48), 32, 1)
        sound *= np.exp(self.random.uniform(0, 0.6) * wander(self.random, SAMPLES, 8))
        return np.asarray(transformed(sound) * (self.colour(6) * (HZ + 60) ** -self.random.uniform(0, 1)))

    def crowd(self) -> Spectra:
        talkers = np.zeros((2, FRAMES, BINS), np.complex64)
        for _ in range(self.random.integers(6, 16)):
            voice = np.roll(self.any_of(self.voices), self.random.integers(FRAMES), 1)
            talkers += voice[1:] * self.level(-5, 0)
            talkers[0] += voice[0] * self.level(-16, -4)
        return talkers

    def recorded(self, kind: str, odds_of_room: float) -> Spectra:
        widest = 1.15 if kind == "singing" else 1.35
        speed = log_uniform(self.random, 1 / widest, widest) if self.chance(0.8) else 1
        sound = mid_and_side(self.recordings[kind].excerpt(self.random, speed))
        if self.chance(odds_of_room):
            sound = sound + sound[0] * self.any_of(self.rooms) * self.level(-16, 3)
        return unit(framed(sound))

    def bed(self) -> Spectra:
        kind = self.drawn(BEDS)
        if kind in MADE_UP:
            return unit(self.noise() if kind == "noise" else self.crowd())
        sound = self.recorded(kind, 0.8 if kind in ("singing", "solos") else 0.2)
        if kind == "singing" and self.chance(0.85):
            sound = sound * self.colour(3) + self.recorded("music", 0) * self.level(-9, 6)
        if kind in ("sounds", "solos") and self.chance(0.4):  # another take on the other side
            sound = mid_and_side(np.stack([sound[0], np.roll(sound[0], self.random.integers(30, FRAMES - 30), 0)]))
        return unit(sound)

    def talker(self, wettest_db: float, odds_of_spacing: float) -> Spectra:
        voice = self.any_of(self.voices)
        colour = self.colour(3) * (HZ < self.drawn({7600: 0.3, 8000: 0.15, RATE: 0.55}))
        angle = np.pi / 4 + (0 if self.chance(0.55) else self.random.uniform(-0.75, 0.75))
        delay = self.random.uniform(-1e-3, 1e-3) if self.chance(odds_of_spacing) else 0
        gains = np.stack([np.cos(angle) * colour, np.sin(angle) * colour * np.exp(2j * np.pi * HZ * delay)])
        placed = voice[:1] * mid_and_side(gains).astype(np.complex64)[:, None]
        return unit(placed if self.chance(0.2) else placed + voice[1:] * (colour * self.level(-22, wettest_db)))

    def background(self) -> Spectra:
        bed = self.any_of(self.beds)
        if self.chance(0.25):
            bed = bed + self.any_of(self.beds) * self.level(-12, 0)
        width = 0 if self.chance(0.06) else self.level(-8, 3) * self.any_of([-1, 1])
        return bed * (np.array([1, width], np.float32)[:, None, None] * self.colour(3.5))

    def scene(self, background: Spectra, is_mono: bool) -> Scene:
        content = self.drawn({"both": 0.76, "dialogue": 0.1, "background": 0.14})
        dialogue = self.talker(4, 0.4) if content == "dialogue" else self.talker(-2, 0.06)
        if self.chance(0.05):
            dialogue += self.talker(-2, 0.06) * self.level(-8, 0)
        highest = self.drawn({4000: 0.02, 8000: 0.05, RATE: 0.93})  # files at low rates
        kept = np.array([1, not is_mono], np.float32)[:, None, None] * (HZ < highest)
        dialogue = unit(dialogue * kept) * (content != "background")
        if content == "dialogue":
            under = self.level(-70, -40)
        else:
            under = self.level(-25, -10) if self.chance(0.12) else self.level(-10, 9)
        return Scene(dialogue + unit(background * kept) * under, dialogue)

    def sequence(self, scenes: int) -> Scene:
        """Scenes in a row at different levels, with cuts as a film has them. A background may run on."""
        is_mono, background, parts = self.chance(0.3), self.background(), []
        for _ in range(scenes):
            level = self.level(-6, 6)
            parts.append([part * level for part in self.scene(background, is_mono)])
            if self.chance(0.7):
                background = self.background()
        return Scene(*(np.concatenate(part, 1) for part in zip(*parts)))
