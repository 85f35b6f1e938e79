"""Gathers recordings, trains the dialogue separator, and puts the best model into the project.

It goes on from its checkpoint if there is one.
"""
import argparse
import multiprocessing
import os
import time
from multiprocessing.synchronize import Lock
from pathlib import Path

import numpy as np
import torch
from torch.nn.utils.clip_grad import clip_grad_norm_

from assemble import Packages
from dialogue import weights
from dialogue.gather import gather
from dialogue.install import install
from dialogue.loss import batch_of, loss
from dialogue.network import Network
from dialogue.optimiser import Optimiser
from dialogue.scenes import Scenes
from dialogue.validation import Curve, Validation

HIGHEST_RATE = 3e-3
WARM_UPDATES = 100
FALLING_SHARE = 0.7  # of the hours, at their end, in which the rate falls to zero
SCENES_AN_UPDATE = 6
HOURS_A_SCORE = 1 / 6
SECONDS_A_CHECKPOINT = 20


def work(optimiser: Optimiser, lock: Lock, corpus: Path, hours: float, number: int) -> None:
    """Workers do not wait for each other, so each uses whatever time its core has to spare."""
    scenes = Scenes(corpus, np.random.default_rng([optimiser.updates(), number, 1]), 96)
    network = Network().to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    parent, clock = os.getppid(), time.process_time()
    while (left := 1 - optimiser.hours() / hours) > 0 and os.getppid() == parent:
        scenes.renew(2)
        in_a_row = scenes.any_of([1, 2, 3])
        batch = batch_of([scenes.sequence(in_a_row) for _ in range(SCENES_AN_UPDATE // in_a_row)])
        with lock:
            optimiser.copy_to(network, "weights")
        network.zero_grad()
        gains, presence = network(batch.inputs)
        loss(gains, presence, batch).backward()  # type: ignore[no-untyped-call]
        if clip_grad_norm_(network.parameters(), 5).isfinite():
            rate = HIGHEST_RATE * min(1, (optimiser.updates() + 1) / WARM_UPDATES, left / FALLING_SHARE)
            before, clock = clock, time.process_time()
            with lock:
                optimiser.update(network, rate, clock - before)


def train(folder: Path, network: Network, hours: float, cores: int) -> None:
    optimiser, checkpoint, curve = Optimiser(network), folder / "checkpoint.pt", Curve(folder / "curve.csv")
    if checkpoint.exists():
        optimiser.load(checkpoint)
    context = multiprocessing.get_context("fork")
    lock = context.Lock()
    workers = [context.Process(target=work, args=(optimiser, lock, folder / "corpus/train", hours, number), daemon=True)
               for number in range(cores)]
    for worker in workers:
        worker.start()
    validation = Validation(folder / "corpus/validate")
    running = True
    while running:
        workers[0].join(SECONDS_A_CHECKPOINT)
        if any(worker.exitcode for worker in workers):
            raise SystemExit("A worker failed. The same command goes on from the checkpoint.")
        running = any(worker.is_alive() for worker in workers)
        with lock:
            optimiser.save(checkpoint)
            optimiser.copy_to(network, "average")
        if optimiser.hours() > curve.hours() + (HOURS_A_SCORE if running else 1e-3):
            curve.add(validation.score(network, optimiser.hours(), optimiser.updates()))
            if curve.scores[-1].loss <= min(score.loss for score in curve.scores):
                weights.save(network, folder / "model.bin")


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dialogue/run", description=__doc__)
    parser.add_argument("folder", type=Path, help="for the packages, the corpus, the checkpoint and the best model.bin")
    parser.add_argument("--hours", type=float, default=4.6, help="of processor time in all (default: %(default)s)")
    parser.add_argument("--cores", type=int, default=os.cpu_count(), help="default: all")
    parser.add_argument("--start", type=Path, metavar="MODEL", help="a model to start from, instead of random weights")
    arguments = parser.parse_args()
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    gather(Packages(arguments.folder.resolve() / "packages"), arguments.folder / "corpus")
    network = weights.load(arguments.start) if arguments.start else Network()
    train(arguments.folder, network, arguments.hours, arguments.cores)
    install(arguments.folder / "model.bin")


if __name__ == "__main__":
    main()
