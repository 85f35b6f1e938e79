"""The engine's features and detector, through the library built from Bridge.cpp."""
import ctypes
from pathlib import Path

import numpy as np

from audio import Floats


class Bridge:
    def __init__(self, library: Path) -> None:
        self._library = ctypes.CDLL(str(library.resolve()))
        self._library.speechProbabilities.restype = ctypes.c_bool
        sizes = (ctypes.c_int * 3)()
        self._library.speechSizes(sizes)
        self.feature_count: int = sizes[0]
        self.frames_per_step: int = sizes[1]
        self.delay_count: int = sizes[2]

    def hop(self, rate: int) -> int:
        return int(self._library.speechHop(rate))

    def features(self, power: Floats, rate: int) -> Floats:
        """From (frames, bins) to (frames, features)."""
        power = np.ascontiguousarray(power, np.float32)
        out = np.empty((len(power), self.feature_count), np.float32)
        self._library.speechFeatures(rate, power.shape[1] - 1, len(power), power.ctypes, out.ctypes)
        return out

    def probabilities(self, model: bytes, sound: Floats, rate: int) -> Floats:
        """At the start of each hop, from a cold start and with silence after the end."""
        sound = np.ascontiguousarray(sound, np.float32)
        out = np.empty(len(sound) // self.hop(rate), np.float32)
        if not self._library.speechProbabilities(model, len(model), rate, len(out), sound.ctypes, out.ctypes):
            raise ValueError("the model does not fit the detector")
        return out
