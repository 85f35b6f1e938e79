"""Random training scenes: a bed, perhaps a voice over it, and labels derived from the dry voice."""
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft, ndimage

import effects
from audio import RATE, Floats, Random, block_powers, gain, log_uniform, normalised, wander
from corpus import Corpus, Pool

FRAMES = 384
UNKNOWN = -1.0  # the label of frames that may be called either way
LONGEST_PAUSE = 0.45  # seconds inside a phrase
FAST_HOPS = np.array([hop for hop in range(150, 700) if fft.next_fast_len(2 * hop) == 2 * hop])
Spectra = NDArray[np.complex64]


def labels_of(voice: Floats, hop: int, hop_seconds: float) -> Floats:
    """One where the voice sounds and in its short pauses, and UNKNOWN for a little while around that."""
    powers = block_powers(voice, hop)
    sounding = powers > 0.015
    pause = int(LONGEST_PAUSE / hop_seconds) | 1
    phrase = ndimage.minimum_filter1d(ndimage.maximum_filter1d(np.pad(sounding, pause), pause), pause)[pause:-pause]
    reach = int(0.2 / hop_seconds)
    near = ndimage.maximum_filter1d(phrase, 2 * reach + 1, origin=reach // 2)
    return np.where(phrase, 1, np.where(near, UNKNOWN, 0)).astype(np.float32)


class Scene:
    """Sources are mixed as spectra. To change its speed, a source is analysed with a longer or shorter hop."""

    def __init__(self, corpus: Corpus, random: Random) -> None:
        self.corpus, self.random = corpus, random
        self.hop_seconds = float(random.choice([0.016, 0.0213, 0.0213, 0.0232, log_uniform(random, 0.015, 0.0302)]))
        self.bins = round(RATE * self.hop_seconds) + 1
        self.rate = round((self.bins - 1) / self.hop_seconds)
        self.hz = np.linspace(1, self.rate / 2, self.bins, dtype=np.float32)

    def make(self) -> tuple[Floats, Floats]:
        """Returns the power, (FRAMES, bins), and a label for each frame."""
        random = self.random
        mix, labels = self.bed(), np.zeros(FRAMES, np.float32)
        if self.chance(0.15):
            change = random.integers(FRAMES)
            mix[change:] = self.bed()[change:] * gain(random.normal(0, 6))
        if self.chance(0.48):
            voice, labels = self.voice()
            above = random.uniform(-4, 13) if self.chance(0.75) else random.uniform(13, 70)
            mix = voice + mix * gain(-above)
        power = (mix.real**2 + mix.imag**2) * self.equaliser(2, 0.2) ** 2
        if self.chance(0.2):
            power *= np.exp(wander(random, FRAMES, random.uniform(1, 8)))[:, None]
        if self.chance(0.25):
            end = random.integers(FRAMES // 3, FRAMES)
            power[end:], labels[end:] = 0, 0
        if self.chance(0.06):
            start = random.integers(FRAMES // 2)
            power[:start], labels[:start] = 0, 0
        return power, labels

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def hop_at_speed(self, widest: float) -> int:
        wanted = RATE * self.hop_seconds * log_uniform(self.random, 1 / widest, widest)
        return int(FAST_HOPS[np.abs(FAST_HOPS - wanted).argmin()])

    def equaliser(self, spread_db: float, narrow_chance: float) -> Floats:
        """Gains per bin: a random curve and tilt, and at times a limited bandwidth."""
        random, octaves = self.random, np.log2(1 + self.hz / 150)
        db = np.interp(octaves, np.linspace(0, 6, 9), random.normal(0, spread_db, 9))
        gains = 10 ** ((db + random.normal(0, spread_db / 3) * (octaves - 2)) / 20)
        if self.chance(narrow_chance):
            gains /= 1 + (self.hz / random.uniform(3200, 7000)) ** random.choice([6, 20, 60])
        if self.chance(narrow_chance):
            gains /= 1 + (random.uniform(80, 400) / self.hz) ** 3
        return np.asarray(gains, np.float32)

    def analysed(self, sound: Floats, hop: int, narrow_chance: float = 0.3) -> Spectra:
        """Equalised, and with a mean power of one. The window is StftAnalyzer's."""
        window = np.sin(np.pi * np.arange(2 * hop, dtype=np.float32) / (2 * hop))
        frames = sliding_window_view(np.pad(sound, (hop, 0)), 2 * hop)[::hop]
        spectra = np.zeros((FRAMES, self.bins), np.complex64)
        shared = min(self.bins, hop + 1)
        spectra[:, :shared] = fft.rfft(frames * window)[:, :shared] * self.equaliser(3.5, narrow_chance)[:shared]
        spectra *= np.sqrt(FRAMES / (np.vdot(spectra, spectra).real + 1e-12))
        return spectra

    def layer(self, pool: Pool, room_chance: float = 0.1) -> Spectra:
        hop = self.hop_at_speed(1.3)
        sound = pool.excerpt(self.random, FRAMES * hop)
        if self.chance(room_chance):
            sound = effects.in_room(self.random, sound, self.random.uniform(0.3, 2), self.random.uniform(-18, 0))
        return self.analysed(sound, hop)

    def recorded(self) -> Spectra:
        pools = list(self.corpus.others.values())
        odds = np.sqrt([pool.hours() for pool in pools])
        return self.layer(pools[self.random.choice(len(pools), p=odds / odds.sum())])

    def bed(self) -> Spectra:
        random, corpus = self.random, self.corpus
        kind = random.choice(["recorded", "coded", "song", "crowd", "made up"], p=[0.57, 0.04, 0.2, 0.12, 0.07])
        if kind == "song":
            bed = self.layer(corpus.singing, 0.6)
            if self.chance(0.15):
                bed += self.layer(corpus.singing) * gain(random.uniform(-12, 0))
            if self.chance(0.85):
                bed += self.layer(corpus.others.get("music", corpus.coded_others)) * gain(random.uniform(-12, 6))
        elif kind == "made up":
            bed = self.analysed(effects.made_up_sound(random, FRAMES * (self.bins - 1)), self.bins - 1)
        elif kind == "recorded":
            bed = self.recorded()
        else:
            bed = self.layer(corpus.crowds if kind == "crowd" else corpus.coded_others)
        if self.chance(0.25):
            bed += self.recorded() * gain(random.uniform(-15, 0))
        bed *= np.sqrt(FRAMES / (np.vdot(bed, bed).real + 1e-12))
        return bed

    def voice(self) -> tuple[Spectra, Floats]:
        """With a mean power of one while it is present."""
        random, corpus = self.random, self.corpus
        pool = [corpus.speech, corpus.revoiced, corpus.coded_speech][random.choice(3, p=[0.7, 0.2, 0.1])]
        hop = self.hop_at_speed(1.2)
        length = FRAMES * hop
        if self.chance(0.45):
            sound, present = pool.excerpt(random, length), length
        else:
            sound, present = np.zeros(length, np.float32), 0
            at = 0 if self.chance(0.4) else int(random.integers(length * 3 // 4))
            while at < length - RATE // 4:
                turn = min(int(RATE * random.uniform(0.8, 5)), length - at)
                sound[at : at + turn] = pool.excerpt(random, turn) * gain(random.normal(0, 2))
                present += turn
                at += turn + int(RATE * log_uniform(random, 0.1, 6))
        labels = labels_of(sound, hop, self.hop_seconds)
        if self.chance(0.1):
            sound = np.tanh(sound * random.uniform(0.2, 0.8))
        if self.chance(0.55):
            sound = effects.in_room(random, sound, log_uniform(random, 0.15, 1.5), random.uniform(-16, 4))
        if self.chance(0.35):
            sound = normalised(sound) + effects.coloured_noise(random, length) * gain(random.uniform(-35, -10))
        return self.analysed(sound, hop, 0.15) * float(np.sqrt(present / length)), labels
