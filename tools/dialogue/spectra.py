"""The transform, the bands and the network's inputs, as DialogueFeatures.h has them.

Spectra are (2, frames, bins): the mid, then the side.
"""
import numpy as np
from numpy.typing import NDArray
from scipy import fft, ndimage

from audio import Floats

Spectra = NDArray[np.complex64]

# Half the rate and the hop of the engine at 48 kHz give the same bins, up to 12 kHz.
RATE = 24000
HOP = 512
BINS = HOP + 1
HZ = np.arange(BINS, dtype=np.float32) * RATE / (2 * HOP)
WINDOW = np.sin(np.pi * np.arange(2 * HOP) / (2 * HOP)).astype(np.float32)

# Single bins up to 1.7 kHz, where a voice's harmonics must be told from a note's, then pairs, then equal ratios.
EDGES = np.concatenate([[0], np.arange(2, 73), np.arange(73, 137, 2), np.geomspace(137, BINS, 25).round()]).astype(int)
BANDS = len(EDGES) - 1
INPUTS = 10
REACH = 47  # frames: levels are taken against their mean over a second to either side

_POOLING = ((EDGES[:-1] <= np.arange(BINS)[:, None]) & (np.arange(BINS)[:, None] < EDGES[1:])).astype(np.float32)
_SINGLE = 72  # the bands below this one hold a bin each, but for the first


def transformed(loop: Floats) -> Spectra:
    """(channels, samples), whose end joins its start. Frame n spans the hops n and n + 1."""
    hops = loop.reshape(len(loop), -1, HOP)
    return np.asarray(fft.rfft(np.concatenate([hops, np.roll(hops, -1, 1)], 2) * WINDOW), np.complex64)


def pooled(values: Floats) -> Floats:
    """Sums (frames, bins) over each band."""
    first = EDGES[_SINGLE]
    wide = np.ascontiguousarray(values[:, first:]) @ _POOLING[first:, _SINGLE:]
    return np.concatenate([values[:, :1] + values[:, 1:2], values[:, 2:first], wide], 1)


def power(spectrum: Spectra) -> Floats:
    return np.asarray(spectrum.real**2 + spectrum.imag**2)


def local_mean(values: Floats) -> Floats:
    """Over the frames within REACH that there are."""
    def summed(rows: Floats) -> NDArray[np.float64]:
        return np.asarray(ndimage.convolve1d(rows.astype(float), np.ones(2 * REACH + 1), 0, mode="constant"))

    return np.asarray(summed(values) / summed(np.ones((len(values), 1), np.float32)), np.float32)


def inputs(spectra: Spectra) -> Floats:
    """(frames, BANDS, INPUTS), none of which depends on the level."""
    mid, side = spectra
    mid_power = power(mid)
    mids, sides = pooled(mid_power), pooled(power(side))
    level = local_mean((mids + sides)[:, 3:].mean(1, keepdims=True))  # without rumble
    floor = 1e-6 * level + np.float32(1e-20)
    total = mids + sides + floor
    relative = np.log(total / (level + floor))

    # The phase's advance from the frame before tells where a partial lies in its bin, and its change whether it glides.
    phase = mid * (1 / np.sqrt(mid_power + np.float32(1e-30)))
    advance = np.zeros((len(mid) + 1, BINS), np.complex64)
    advance[1:-1] = phase[1:] * phase[:-1].conj()
    advance[:, 1::2] *= -1
    place = advance[:-1] * mid_power
    glide = advance[1:] * place.conj()
    both = mid * side.conj()
    return np.stack([
        0.3 * relative + 1, 0.5 * (relative - local_mean(relative)), np.exp(0.2 * relative), 2 * np.sqrt(sides / total),
        *(3 * pooled(part) / total for part in (both.real, both.imag)),
        *(pooled(part) / (mids + floor) for part in (place.real, place.imag, glide.real, glide.imag)),
    ], 2)


def products(a: Spectra, b: Spectra) -> Floats:
    """(frames, 3, BANDS): the real products of the mids, of the sides, and of each with the other's, added."""
    def real(x: Spectra, y: Spectra) -> Floats:
        return np.asarray(x.real * y.real + x.imag * y.imag)

    parts = real(a[0], b[0]), real(a[1], b[1]), real(a[0], b[1]) + real(a[1], b[0])
    return np.stack([pooled(part) for part in parts], 1)
