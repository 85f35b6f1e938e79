"""The network of SpeechNetwork.h, in a form that can be trained, and its file."""
import struct

import numpy as np
import torch
from torch import Tensor, nn

WIDTH = 96
BLOCKS = 4
MEMORY = 64


class Network(nn.Module):
    def __init__(self, examples: Tensor, outputs: int) -> None:
        """`examples` are typical inputs, (..., inputs). They set a standardisation that is folded into the file."""
        super().__init__()
        rows = examples.flatten(0, -2)
        self.mean, self.spread = rows.mean(0), rows.std(0) + 0.02
        self.entry = nn.Linear(rows.shape[1], WIDTH)
        self.blocks = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in range(BLOCKS))
        self.memory = nn.GRU(WIDTH, MEMORY)  # type: ignore[no-untyped-call]
        self.exit = nn.Linear(WIDTH + MEMORY, outputs)
        with torch.no_grad():  # memories that last from one step to about fifty
            self.memory.get_parameter("bias_hh_l0")[MEMORY : 2 * MEMORY] = torch.linspace(0, 4, MEMORY)

    def forward(self, inputs: Tensor) -> Tensor:
        """From (steps, clips, inputs) to logits, (steps, clips, outputs)."""
        hidden = torch.relu(self.entry((inputs - self.mean) / self.spread))
        for index, block in enumerate(self.blocks):
            gap = 2**index
            past = torch.cat([torch.zeros_like(hidden[: 2 * gap]), hidden])
            hidden = hidden + torch.relu(block(torch.cat([past[: -2 * gap], past[gap:-gap], hidden], 2)))
        logits: Tensor = self.exit(torch.cat([hidden, self.memory(hidden)[0]], 2))
        return logits

    def to_bytes(self) -> bytes:
        state = self.state_dict()
        entry = state["entry.weight"] / self.spread
        layers = [(entry, state["entry.bias"] - entry @ self.mean)]
        layers += [(state[f"blocks.{index}.weight"], state[f"blocks.{index}.bias"]) for index in range(BLOCKS)]
        layers += [(state[f"memory.weight_{side}_l0"], state[f"memory.bias_{side}_l0"]) for side in ("ih", "hh")]
        layers += [(state["exit.weight"], state["exit.bias"])]
        return struct.pack("<I", len(layers)) + b"".join(packed(*layer) for layer in layers)


def packed(weights: Tensor, biases: Tensor) -> bytes:
    scales = weights.abs().amax(1) / 127 + 1e-12
    rounded = (weights / scales[:, None]).round().numpy().astype(np.int8)
    floats = torch.cat([scales, biases]).numpy().astype("<f4")
    return struct.pack("<II", *weights.shape) + bytes(floats.tobytes() + rounded.tobytes())
