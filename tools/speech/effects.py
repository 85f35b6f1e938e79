"""Rooms, codecs and made-up noises."""
import numpy as np
from scipy import fft, signal

from audio import RATE, Floats, Random, decoded, ffmpeg, gain, log_uniform, normalised, wander

CODECS = [
    ("ogg", ["-c:a", "libopus", "-b:a", "10k", "-compression_level", "0"]),
    ("ogg", ["-c:a", "libopus", "-b:a", "20k", "-compression_level", "0"]),
    ("mp3", ["-c:a", "libmp3lame", "-b:a", "16k"]),
    ("mp3", ["-c:a", "libmp3lame", "-b:a", "24k"]),
    ("gsm", ["-c:a", "libgsm", "-ar", "8000"]),
]


def through_codec(random: Random, sound: Floats) -> Floats:
    container, options = CODECS[random.integers(len(CODECS))]
    samples = (0.08 * normalised(sound)).tobytes()
    return decoded(ffmpeg(samples, ["-f", "f32le", "-ar", str(RATE)], [*options, "-f", container]), container)


def in_room(random: Random, sound: Floats, seconds: float, wet_db: float) -> Floats:
    """Adds a few reflections and a tail that falls by 60 dB in `seconds`, at `wet_db` against the dry sound."""
    length = int(0.75 * seconds * RATE)
    response = random.standard_normal(length)
    response[random.integers(min(length, RATE // 20), size=6)] *= 10
    response = signal.lfilter([1], [1, -random.uniform(0, 0.6)], response) * np.logspace(0, -2.25, length)
    response[: random.integers(20, min(length // 4, RATE // 40))] = 0
    response *= gain(wet_db) / np.linalg.norm(response)
    response[0] = 1
    return np.asarray(signal.fftconvolve(sound, response.astype(np.float32))[: len(sound)], np.float32)


def coloured_noise(random: Random, length: int) -> Floats:
    size = fft.next_fast_len(length, True)
    bins = size // 2 + 1
    shape = np.linspace(0.005, 1, bins, dtype=np.float32) ** -random.uniform(0, 1.1)
    shape *= np.exp(0.5 * wander(random, bins, 10))
    return normalised(fft.irfft(random.standard_normal(2 * bins, np.float32).view(np.complex64) * shape, size)[:length])


def made_up_sound(random: Random, length: int) -> Floats:
    """Steady or gusting noise, crackle and claps, or a tone that holds, beeps or sweeps."""
    seconds = length / RATE
    kind = random.integers(4)
    if kind == 0:
        swell = random.uniform(0, 1) * wander(random, length, seconds * log_uniform(random, 0.3, 12))
        return np.asarray(coloured_noise(random, length) * np.exp(swell), np.float32)
    if kind == 1:
        hits = np.zeros(length)
        count = int(seconds * log_uniform(random, 1, 300)) + 1
        hits[random.integers(length, size=count)] = random.lognormal(0, 0.8, count)
        envelope = signal.lfilter([1], [1, -np.exp(-1 / (RATE * log_uniform(random, 0.001, 0.08)))], hits)
        return np.asarray(coloured_noise(random, length) * (envelope + 1e-3), np.float32)
    time = np.arange(length) / RATE
    sweep = np.sin(2 * np.pi * log_uniform(random, 0.05, 6) * time) * log_uniform(random, 0.01, 1) * (kind == 2)
    phase = 2 * np.pi * np.cumsum(log_uniform(random, 50, 2500) * 2**sweep) / RATE
    tone = np.sin(phase + random.choice([0, 1, 3]) * np.sin(phase))
    if random.random() < 0.5:
        tone *= time * log_uniform(random, 0.5, 8) % 1 < random.uniform(0.2, 0.8)
    return np.asarray(tone, np.float32)
