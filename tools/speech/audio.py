"""Mono audio, at the rate that the speech detector trains on unless another is given."""
import io
import subprocess
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal

RATE = 16000
Floats = NDArray[np.float32]
Random = np.random.Generator

RAW_FORMATS = {".g722": "g722", ".gsm": "gsm"}


def ffmpeg(data: bytes, source: list[str], target: list[str]) -> bytes:
    command = ["ffmpeg", "-v", "error", "-threads", "1", *source, "-i", "-", *target, "-"]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def decoded(data: bytes, container: str, rate: int = RATE) -> Floats:
    return np.frombuffer(ffmpeg(data, ["-f", container], ["-f", "f32le", "-ac", "1", "-ar", str(rate)]), np.float32)


def resampled(sound: Floats, rate: int, wanted: int = RATE) -> Floats:
    return np.asarray(signal.resample_poly(sound, wanted, rate), np.float32)


def read_channels(source: Path | bytes, longest: float) -> tuple[Floats, int]:
    """Anything that libsndfile reads, and its rate; the middle of it, if it lasts more than `longest` seconds."""
    with soundfile.SoundFile(source if isinstance(source, Path) else io.BytesIO(source)) as file:
        frames = int(min(file.frames, longest * file.samplerate))
        if frames < file.frames:
            file.seek((file.frames - frames) // 2)
        return file.read(frames, "float32", always_2d=True), file.samplerate


def read(source: Path | bytes, longest: float = np.inf, rate: int = RATE) -> Floats:
    channels, own_rate = read_channels(source, longest)
    return resampled((channels[:, 0] + channels[:, -1]) / 2, own_rate, rate)


def write(path: Path, sound: Floats, rate: int = RATE) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    soundfile.write(path, 0.9 * sound / (np.abs(sound).max() + 1e-9), rate, "PCM_16")


def normalised(sound: Floats) -> Floats:
    """At a mean square of one, unless silent."""
    return np.asarray(sound / np.sqrt(np.dot(sound, sound) / len(sound) + 1e-20), np.float32)


def gain(db: float) -> float:
    return float(10 ** (db / 20))


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(low * (high / low) ** random.random())


def wander(random: Random, length: int, points: float) -> Floats:
    """Straight lines through about this many normally distributed points."""
    count = int(points) + 2
    line = np.interp(np.linspace(0, count - 1, length), np.arange(count), random.standard_normal(count))
    return line.astype(np.float32)


def block_powers(sound: Floats, block: int) -> Floats:
    blocks = sound[: len(sound) // block * block].reshape(-1, block)
    return np.asarray(np.einsum("ij,ij->i", blocks, blocks) / block, np.float32)


def trimmed(sound: Floats) -> Floats:
    """Without the quiet at either end."""
    block = RATE // 100
    powers = block_powers(sound, block)
    loud = np.flatnonzero(powers > 1e-3 * powers.max(initial=0))
    return sound[max(loud[0] - 3, 0) * block : (loud[-1] + 6) * block] if len(loud) else sound[:0]
