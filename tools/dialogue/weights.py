"""The network's file, whose format is in dsp/neural/LayerFile.h."""
import struct
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from dialogue.network import Network
from network import packed


def layers(network: Network) -> Iterator[tuple[Tensor, Tensor]]:
    """The weights and biases in the file's order. They are views, whose first dimension is the outputs."""
    for module in network.modules():
        if isinstance(module, nn.Conv2d):
            yield module.weight.permute(0, 2, 3, 1), module.get_parameter("bias")
        elif isinstance(module, nn.Linear):
            yield module.weight, module.bias
        elif isinstance(module, nn.LSTM):
            for name in ("ih_l0", "hh_l0", "ih_l0_reverse", "hh_l0_reverse"):
                yield module.get_parameter(f"weight_{name}"), module.get_parameter(f"bias_{name}")
    yield network.place, torch.zeros(len(network.place))


def save(network: Network, path: Path) -> None:
    with torch.no_grad():
        parts = [packed(weights.flatten(1), biases) for weights, biases in layers(network)]
    partial = path.with_suffix(".part")
    partial.write_bytes(struct.pack("<I", len(parts)) + b"".join(parts))
    partial.replace(path)


def load(path: Path) -> Network:
    network, data, at = Network(), path.read_bytes(), 4
    with torch.no_grad():
        for weights, biases in layers(network):
            outputs, inputs = struct.unpack_from("<II", data, at)
            if (outputs, inputs) != weights.flatten(1).shape:
                raise SystemExit(f"{path} holds a network of another shape")
            scales, offsets = torch.tensor(np.frombuffer(data, "<f4", 2 * outputs, at + 8)).view(2, -1)
            rounded = torch.tensor(np.frombuffer(data, np.int8, outputs * inputs, at + 8 + 8 * outputs))
            weights.copy_((rounded.view(outputs, inputs) * scales[:, None]).view(weights.shape))
            biases.copy_(offsets)
            at += 8 + outputs * (8 + inputs)
    return network
