"""Batches, and the error of the network's gains on them. Products in bands are all that the error needs."""
from typing import NamedTuple

import numpy as np
import torch
from scipy import ndimage
from torch import Tensor

from dialogue import spectra
from dialogue.recordings import FRAMES
from dialogue.scenes import Scene


class Batch(NamedTuple):
    inputs: Tensor
    mix: Tensor  # the products of the mix with itself
    shared: Tensor  # of the dialogue with the mix
    dialogue: Tensor  # its power, (clips, frames, BANDS)


def batch_of(scenes: list[Scene]) -> Batch:
    parts = [(spectra.inputs(mix), spectra.products(mix, mix), spectra.products(dialogue, mix),
              spectra.pooled(spectra.power(dialogue).sum(0))) for mix, dialogue in scenes]
    return Batch(*(torch.from_numpy(np.stack(part)) for part in zip(*parts)))


def errors(gains: Tensor, batch: Batch) -> Tensor:
    """|found − dialogue|² in each band, where found is (a·mid + c·side, c·mid + b·side)."""
    a, b, c = gains.unbind(2)
    mids, sides, crossed = batch.mix.unbind(2)
    shared_mids, shared_sides, shared_crossed = batch.shared.unbind(2)
    return (a * (a * mids - 2 * shared_mids) + b * (b * sides - 2 * shared_sides)
            + c * (c * (mids + sides) + (a + b) * crossed - 2 * shared_crossed) + batch.dialogue)


def by_scene(values: Tensor) -> Tensor:
    return values.reshape(-1, FRAMES * values.shape[-1])


def speaking(batch: Batch) -> Tensor:
    """1 within 0.2 s of a frame whose dialogue is within 25 dB of its scene's mean."""
    powers = batch.dialogue.sum(2).reshape(-1, FRAMES)
    loud = (powers > 0.003 * powers.mean(1, keepdim=True) + 1e-12).view(batch.dialogue.shape[:2])
    return torch.from_numpy(ndimage.maximum_filter1d(loud.numpy(), 19, 1)).float()


def loss(gains: Tensor, presence: Tensor, batch: Batch) -> Tensor:
    """Each scene's error below its mix in dB, plain and with loud bands weighted down, and the error of the presence.

    The floors, at −25 and −18 dB, keep easy scenes from taking over. A background alone counts little, since the
    gate serves there, and at full weight its mistakes would make up nine tenths of the gradient.
    """
    error = by_scene(errors(gains, batch))
    power = by_scene(batch.mix[:, :, 0] + batch.mix[:, :, 1]) + 1e-9
    weight = (power + 1e-4 * power.mean(1, keepdim=True)) ** -0.6
    plain = 10 * torch.log10(error.sum(1).clamp(min=0) / power.sum(1) + 3e-3)
    even = 10 * torch.log10((error * weight).sum(1).clamp(min=0) / (power * weight).sum(1) + 1.5e-2)
    mistaken = torch.nn.functional.binary_cross_entropy_with_logits(presence, speaking(batch))
    counts = torch.where(by_scene(batch.dialogue).sum(1) > 0, 1.0, 0.1)
    return (counts * (plain + 0.5 * even)).mean() + mistaken
