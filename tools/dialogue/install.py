"""Puts a model into the project, with what the training code makes of one recording, for a test of the engine."""
import shutil
from pathlib import Path

import numpy as np
import soundfile
import torch

from dialogue import spectra, weights

PROJECT = Path(__file__).parents[2]
REFERENCE = PROJECT / "tests/core/methods/dialogue"
FRAME_STEP, BAND_STEP = 7, 5  # Every gain depends on many inputs, so some of them are enough.


def install(model: Path) -> None:
    shutil.copyfile(model, PROJECT / "resources/dialogue/model.bin")
    left, right = soundfile.read(REFERENCE / "reference.wav", dtype="float32")[0].T
    frames = spectra.transformed(np.stack([left + right, left - right]) * 0.5**0.5)[:, :-1]
    with torch.no_grad():
        gains, presence = weights.load(model)(torch.from_numpy(spectra.inputs(frames))[None])
    rows = torch.cat([torch.sigmoid(presence[0])[:, None], gains[0, :, :, ::BAND_STEP].transpose(1, 2).flatten(1)], 1)
    np.savetxt(REFERENCE / "reference.txt", rows[::FRAME_STEP].numpy(), "%.4f", header=(
        f"Each {FRAME_STEP}th frame of reference.wav: the probability, then three gains for each {BAND_STEP}th band."))
