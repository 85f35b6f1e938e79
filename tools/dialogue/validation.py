"""The network's error on talkers and pieces that it does not train on, and the learning curve that this gives."""
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch

from dialogue.loss import batch_of, by_scene, errors, loss
from dialogue.network import Network
from dialogue.scenes import Scenes

BATCHES = 40  # of six scenes


class Score(NamedTuple):
    hours: float
    updates: float
    loss: float
    gain_db: float  # how far the error lies below the background, where there is that and dialogue; the mean
    least_gain_db: float  # and the tenth percentile
    leak_db: float  # the share of backgrounds alone that is called dialogue, before any gate


class Validation:
    def __init__(self, folder: Path) -> None:
        scenes = Scenes(folder, np.random.default_rng(0), 48)
        self.batches = []
        for _ in range(BATCHES):
            scenes.renew(6)
            self.batches.append(batch_of([scenes.sequence(3) for _ in range(2)]))

    def score(self, network: Network, hours: float, updates: int) -> Score:
        losses, powers = [], []
        with torch.no_grad():
            for batch in self.batches:
                gains, presence = network(batch.inputs)
                losses.append(float(loss(gains, presence, batch)))
                untouched = torch.tensor([[1], [1], [0]]).expand_as(gains)
                parts = errors(gains, batch), errors(untouched, batch), batch.dialogue
                powers.append(torch.stack([by_scene(part).sum(1) for part in parts]))
        error, background, dialogue = torch.cat(powers, 1).numpy()
        mixed, alone = (dialogue > 0) & (background > 0.01 * dialogue), dialogue == 0
        gains_db = 10 * np.log10(background[mixed] / error[mixed])
        leak_db = 10 * np.log10(error[alone].sum() / background[alone].sum())
        return Score(hours, updates, float(np.mean(losses)), gains_db.mean(), np.percentile(gains_db, 10), leak_db)


class Curve:
    """The scores so far, in a CSV file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if not path.exists():
            path.write_text(",".join(Score._fields) + "\n")
        self.scores = [Score(*map(float, line.split(","))) for line in path.read_text().splitlines()[1:]]

    def add(self, score: Score) -> None:
        self.scores.append(score)
        with self.path.open("a") as file:
            print(",".join(f"{value:.6g}" for value in score), file=file)
        print(", ".join(f"{name} {value:.5g}" for name, value in score._asdict().items()), flush=True)

    def hours(self) -> float:
        return self.scores[-1].hours if self.scores else 0
