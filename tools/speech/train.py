#!/usr/bin/python3
"""Trains the speech detector's model on a folder of audio, and prints its accuracy on held-out recordings.

The folder holds speech/SPEAKER and other/KIND/RECORDING, where each speaker or recording is a file or a folder of
files. Songs are made with the kind named "music". See docs/speech-detector.md.
"""
import argparse
import copy
import time
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

import corpus
import scenes
import score
from audio import Random
from bridge import Bridge
from network import Network

BATCH = 24
FRESH_PER_UPDATE = 6
REMEMBERED = 12000
LEARNING_RATE = 3e-3
FALSE_ALARM_COST = 1.0


class Replay:
    """The latest scenes as features. Making a scene costs more than learning from it, so each is used several times."""

    def __init__(self, bridge: Bridge, material: corpus.Corpus, random: Random) -> None:
        self.bridge, self.material, self.random = bridge, material, random
        steps = scenes.FRAMES // bridge.frames_per_step
        self.inputs = torch.empty(REMEMBERED, steps, bridge.frames_per_step * bridge.feature_count)
        self.labels = torch.empty(REMEMBERED, steps)
        self.made = 0

    def add(self, count: int) -> None:
        for _ in range(count):
            scene = scenes.Scene(self.material, self.random)
            power, labels = scene.make()
            slot = self.made % REMEMBERED
            self.inputs[slot] = torch.from_numpy(self.bridge.features(power, scene.rate)).view_as(self.inputs[slot])
            self.labels[slot] = torch.from_numpy(labels[:: self.bridge.frames_per_step])
            self.made += 1

    def draw(self, count: int) -> tuple[Tensor, Tensor]:
        """Inputs, (steps, clips, inputs), and the labels at every delay, (steps, clips, delays)."""
        slots = torch.from_numpy(self.random.integers(min(self.made, REMEMBERED), size=count))
        delays = self.bridge.delay_count
        labels = torch.nn.functional.pad(self.labels[slots], (delays - 1, 0), value=scenes.UNKNOWN)
        return self.inputs[slots].transpose(0, 1).contiguous(), labels.unfold(1, delays, 1).flip(2).transpose(0, 1)


def loss_of(logits: Tensor, labels: Tensor) -> Tensor:
    """The long delays, which the detector uses, count most."""
    weights = torch.linspace(0.1, 1.9, logits.shape[2]) * ((labels == 1) + FALSE_ALARM_COST * (labels == 0))
    return torch.nn.functional.binary_cross_entropy_with_logits(logits, labels.clamp(min=0), weights)


def train(bridge: Bridge, material: corpus.Corpus, random: Random, updates: int) -> bytes:
    replay = Replay(bridge, material, random)
    replay.add(20 * BATCH)
    network = Network(replay.draw(10 * BATCH)[0], bridge.delay_count)
    average = copy.deepcopy(network)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.08)
    started, losses = time.monotonic(), []
    for update in range(1, updates + 1):
        optimiser.param_groups[0]["lr"] = LEARNING_RATE * min(update / 100, 1, 1.5 * (1 - update / updates) + 0.02)
        replay.add(FRESH_PER_UPDATE)
        inputs, labels = replay.draw(BATCH)
        loss = loss_of(network(inputs), labels)
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad.clip_grad_norm_(network.parameters(), 0.5)
        optimiser.step()
        with torch.no_grad():
            for mean, value in zip(average.parameters(), network.parameters()):
                mean.lerp_(value, min(30 / updates, 1))
        losses.append(loss.item())
        if update % 250 == 0:
            print(f"update {update}: loss {np.mean(losses[-250:]):.4f} after {time.monotonic() - started:.0f} s")
    return average.to_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bridge", type=Path, help="periphon-speech-bridge.so")
    parser.add_argument("folder", type=Path, help="the recordings")
    parser.add_argument("model", type=Path, help="the model to write")
    parser.add_argument("--updates", type=int, default=15000, help="0 only scores an existing model")
    parser.add_argument("--rate", type=int, default=48000, help="the rate to score at")
    parser.add_argument("--clips", type=int, default=400, help="clips to score in each case")
    arguments = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    bridge = Bridge(arguments.bridge)
    held_out = corpus.load(arguments.folder, True, np.random.default_rng(2), arguments.clips)
    print(f"Held out: {held_out.describe()}")
    if arguments.updates > 0:
        random = np.random.default_rng(1)
        material = corpus.load(arguments.folder, False, random, max(arguments.updates // 8, 200))
        print(f"Training on {material.describe()}")
        arguments.model.write_bytes(train(bridge, material, random, arguments.updates))
    score.report(bridge, arguments.model.read_bytes(), held_out, arguments.rate, arguments.clips)


if __name__ == "__main__":
    main()
