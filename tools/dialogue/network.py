"""The network of DialogueNetwork.h, in a form that can be trained."""
import torch
from torch import Tensor, nn

from dialogue.spectra import BANDS, INPUTS

WIDTHS = (24, 48, 48, 64)  # channels at 64, 32, 16 and 8 places along frequency
WHOLE_INPUTS, WHOLE_MEMORY = 192, 128
BAND_MEMORY = 24


def convolution(inputs: int, outputs: int, frames: int, stride: int = 1) -> nn.Conv2d:
    layer = nn.Conv2d(inputs, outputs, (frames, 3), (1, stride), (frames // 2, 1))
    nn.init.normal_(layer.weight, 0, (1.5 / (3 * frames * inputs)) ** 0.5)
    return layer


def convolved(layer: nn.Conv2d, x: Tensor) -> Tensor:
    """All tensors here are (clips, frames, places, channels), the order that convolves fastest on a processor."""
    return torch.relu_(layer(x.permute(0, 3, 1, 2))).permute(0, 2, 3, 1)


def doubled(x: Tensor) -> Tensor:
    """Half the channels at twice the places."""
    return x.reshape(*x.shape[:2], 2 * x.shape[2], -1)


def levelled(x: Tensor) -> Tensor:
    return nn.functional.layer_norm(x, x.shape[-1:], eps=1e-3)


def memory(inputs: int, size: int) -> nn.LSTM:
    layer = nn.LSTM(inputs, size, bidirectional=True)  # type: ignore[no-untyped-call]
    with torch.no_grad():  # memories that last from two frames to about twenty
        for direction in ("", "_reverse"):
            layer.get_parameter(f"bias_hh_l0{direction}")[size : 2 * size] = torch.linspace(0, 3, size)
    return layer


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        first, second, third, fourth = WIDTHS
        whole = fourth * BANDS // 16
        self.down = nn.ModuleList(convolution(i, o, 3, 2) for i, o in zip((INPUTS, *WIDTHS), WIDTHS))
        self.place = nn.Parameter(torch.zeros(BANDS // 2, first))
        self.gather = nn.Linear(whole, WHOLE_INPUTS)
        self.whole = memory(WHOLE_INPUTS, WHOLE_MEMORY)
        self.scatter = nn.Linear(2 * WHOLE_MEMORY, whole)
        self.up = nn.ModuleList(convolution(i, 2 * o, 1) for i, o in zip(WIDTHS[::-1], (third, second, first)))
        self.band = memory(second, BAND_MEMORY)
        self.fine = convolution(first, first, 3)
        self.gains = nn.Linear(first + 2 * INPUTS, 2 * 3)
        self.presence = nn.Linear(2 * WHOLE_MEMORY, 1)

    def forward(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        """From (clips, frames, BANDS, INPUTS) to the mid, side and cross gains, (clips, frames, 3, BANDS), and to the
        logit that somebody speaks, (clips, frames)."""
        clips, frames = inputs.shape[:2]
        skips = [convolved(self.down[0], inputs) + self.place]
        for layer in self.down[1:]:
            skips.append(convolved(layer, skips[-1]))

        whole = self.whole(levelled(self.gather(skips[-1].flatten(2))).transpose(0, 1))[0].transpose(0, 1)
        x = self.scatter(whole).view(skips[-1].shape) + skips.pop()
        x = doubled(convolved(self.up[0], x)) + skips.pop()
        x = doubled(convolved(self.up[1], x)) + skips.pop()
        bands = self.band(levelled(x).transpose(0, 1).flatten(1, 2))[0]
        x = x + bands.view(frames, clips, *x.shape[2:]).transpose(0, 1)
        x = doubled(convolved(self.up[2], x)) + skips.pop()

        x = torch.cat([convolved(self.fine, x), inputs.view(clips, frames, BANDS // 2, -1)], 3)
        mid, side, cross = torch.sigmoid(self.gains(x)).view(clips, frames, BANDS, 3).unbind(3)
        # The cross gain vanishes where all or nothing is dialogue. If the network had to hold it at zero there, that
        # effort would make up most of the gradient.
        cross = (cross - 0.5) * (mid + side) * (2 - mid - side)
        return torch.stack([mid, side, cross], 2), self.presence(whole)[..., 0]
