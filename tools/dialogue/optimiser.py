"""The state of a training run, in memory that all its processes share."""
from pathlib import Path

import torch
from torch import Tensor

from dialogue.network import Network

WEIGHT_DECAY = 0.05
AVERAGED_UPDATES = 500  # The model is a running mean of the weights, which is better than the last of them.


def orthogonalised(matrix: Tensor) -> Tensor:
    """With all singular values near one, by the five Newton-Schulz steps of Keller Jordan's Muon."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalised(matrix.T).T
    x: Tensor = matrix / (torch.linalg.norm(matrix) + 1e-12)
    for _ in range(5):
        square = x @ x.T
        x = 3.4445 * x + (2.0315 * square @ square - 4.775 * square) @ x
    return x


class Optimiser:
    """Muon for the inner matrices, and Adam for the rest."""

    def __init__(self, network: Network) -> None:
        self.state = {"updates": torch.zeros(()), "seconds": torch.zeros((), dtype=torch.float64)}
        for name, values in network.named_parameters():
            self.state |= {f"weights.{name}": values.detach().clone(), f"average.{name}": values.detach().clone(),
                           f"momentum.{name}": torch.zeros_like(values), f"square.{name}": torch.zeros_like(values)}
        for tensor in self.state.values():
            tensor.share_memory_()  # type: ignore[no-untyped-call]

    def updates(self) -> int:
        return int(self.state["updates"])

    def hours(self) -> float:
        """Of processor time, in all workers."""
        return float(self.state["seconds"]) / 3600

    def copy_to(self, network: Network, kind: str) -> None:
        """`kind` is "weights" or "average"."""
        for name, values in network.named_parameters():
            values.detach().copy_(self.state[f"{kind}.{name}"])

    def update(self, network: Network, rate: float, seconds: float) -> None:
        """Follows the network's gradients, which took that long to find."""
        self.state["updates"] += 1
        self.state["seconds"] += seconds
        for name, values in network.named_parameters():
            assert values.grad is not None
            weights, momentum = self.state[f"weights.{name}"], self.state[f"momentum.{name}"].lerp_(values.grad, 0.1)
            if values.ndim > 1 and not name.startswith(("place", "gains", "presence")):
                step = orthogonalised(values.grad.lerp(momentum, 0.9).flatten(1))
                size = 0.2 * max(step.shape) ** 0.5  # as large as Adam's steps usually are
                weights.mul_(1 - WEIGHT_DECAY * rate).sub_(step.reshape(values.shape), alpha=rate * size)
            else:
                square = self.state[f"square.{name}"].lerp_(values.grad**2, max(0.02, 1 / self.updates()))
                weights.sub_(momentum / (square.sqrt() + 1e-8), alpha=rate)
            self.state[f"average.{name}"].lerp_(weights, max(1 / AVERAGED_UPDATES, min(1, 10 / self.updates())))

    def save(self, path: Path) -> None:
        torch.save(self.state, path.with_suffix(".part"))
        path.with_suffix(".part").replace(path)

    def load(self, path: Path) -> None:
        for name, values in torch.load(path, weights_only=True).items():
            self.state[name].copy_(values)
