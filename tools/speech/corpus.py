"""The recordings of a training folder, and what is derived from them."""
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import audio
import effects
import revoice
from audio import RATE, Floats, Random, gain, log_uniform, normalised


def is_held_out(name: str) -> bool:
    """One name in six, and always the same ones."""
    return zlib.crc32(name.encode()) % 6 == 0


class Pool:
    """Recordings to draw excerpts from. A long one is drawn more often, but only by the root of its length."""

    def __init__(self, sounds: list[Floats]) -> None:
        self.sounds = [sound for sound in sounds if sound.any()]
        if not self.sounds:
            raise ValueError("too few recordings: each subfolder needs some to train on and some to hold out")
        self._odds = np.cumsum([np.sqrt(len(sound)) for sound in self.sounds])

    def hours(self) -> float:
        return sum(map(len, self.sounds)) / RATE / 3600

    def excerpt(self, random: Random, length: int) -> Floats:
        """At a mean square of about one. Recordings that are too short follow each other."""
        parts = []
        while length > 0:
            sound = self.sounds[np.searchsorted(self._odds, random.random() * self._odds[-1])]
            start = random.integers(max(len(sound) - length, 0) + 1)
            parts.append(normalised(sound[start : start + length]))
            length -= len(parts[-1])
        return np.concatenate(parts)


@dataclass
class Corpus:
    speakers: list[str]
    speech: Pool
    others: dict[str, Pool]  # by their subfolders of other/
    revoiced: Pool
    singing: Pool
    crowds: Pool
    coded_speech: Pool
    coded_others: Pool

    def describe(self) -> str:
        others = ", ".join(f"{pool.hours():.2f} h of {kind} ({len(pool.sounds)})" for kind, pool in self.others.items())
        return f"{self.speech.hours():.2f} h of speech ({' '.join(self.speakers)}), {others}"


def read_entries(folder: Path, held_out: bool) -> dict[str, Floats]:
    """Each file or subfolder is one entry, which is trained on or held out as a whole."""
    entries = {}
    for entry in sorted(folder.iterdir()):
        if is_held_out(entry.name) == held_out:
            paths = [path for path in [entry, *sorted(entry.rglob("*"))] if path.is_file()]
            entries[entry.name] = np.concatenate([audio.read(path) for path in paths])
    return entries


def crowd(random: Random, speech: Pool) -> Floats:
    length = 15 * RATE
    count = int(log_uniform(random, 6, 30))
    talkers = [speech.excerpt(random, length) * gain(random.normal(0, 2)) for _ in range(count)]
    return effects.in_room(random, np.sum(talkers, 0), random.uniform(0.4, 1.8), random.uniform(-3, 12))


def load(folder: Path, held_out: bool, random: Random, pieces: int) -> Corpus:
    """`pieces` is the number of songs to derive; the other derived material is in proportion."""
    speakers = read_entries(folder / "speech", held_out)
    speech = Pool(list(speakers.values()))
    kinds = sorted(path for path in (folder / "other").iterdir() if path.is_dir())
    others = {path.name: Pool(list(read_entries(path, held_out).values())) for path in kinds}
    all_others = Pool([sound for pool in others.values() for sound in pool.sounds])

    def derived(count: int, make: Callable[[], Floats]) -> Pool:
        return Pool([make() for _ in range(max(count, 1))])

    def coded(pool: Pool) -> Floats:
        return effects.through_codec(random, np.concatenate([pool.excerpt(random, 12 * RATE) for _ in range(8)]))

    return Corpus(
        speakers=list(speakers),
        speech=speech,
        others=others,
        revoiced=derived(pieces // 2, lambda: revoice.spoken(random, revoice.Voice(speech.excerpt(random, 14 * RATE)))),
        singing=derived(pieces, lambda: revoice.sung(random, revoice.Voice(speech.excerpt(random, 7 * RATE)))),
        crowds=derived(pieces // 3, lambda: crowd(random, speech)),
        coded_speech=derived(pieces // 40, lambda: coded(speech)),
        coded_others=derived(pieces // 40, lambda: coded(all_others)),
    )
