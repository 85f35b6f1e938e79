"""The spot among three talkers in reverberant rooms."""
import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import linalg, signal

from shoebox import Shoebox
from studio import RATE, Audio, Studio, print_table

LOST_DB = 3
LOW_RATE = 16000
RING = 0.05 * np.array([[np.cos(turn), np.sin(turn), 0] for turn in np.arange(6) * np.pi / 3])


@dataclass
class Setting:
    reverb_time: float = 0.45
    microphones: int = 2
    capsules: Audio | None = None
    size: tuple[float, float, float] = (7, 6, 3)
    seconds: int = 18
    talkers: int = 3
    remark: float | None = None  # The first talker says only this many seconds, and alone is measured.
    speed: float | None = None  # The first talker walks to and fro, and alone is measured.


def separation(found: Audio, voice: Audio) -> float:
    """The voice over all else below 8 kHz, through the filter of 32 ms that fits best. Silence gets -10 dB."""
    found, voice = (signal.resample_poly(part[: len(voice)], LOW_RATE, RATE) for part in (found, voice))
    taps, middle = 512, len(voice) - 1
    shared, own = signal.correlate(found, voice), signal.correlate(voice, voice)[middle:][:taps]
    own[0] *= 1 + 1e-6
    near = [shared[middle + start:][:taps] for start in range(-192, 65, 64)]
    fitted = max(part @ linalg.solve_toeplitz(own, part) for part in near)
    return float(10 * np.log10(max(0.1, fitted / (found @ found - fitted + 1e-20))))


def in_pieces(found: Audio, voice: Audio) -> float:
    """The mean over pieces of 2 s, as a walker's colour and delay change."""
    pieces = [slice(at, at + 2 * RATE) for at in range(0, len(voice) - RATE, 2 * RATE)]
    return float(np.mean([separation(found[piece], voice[piece]) for piece in pieces if voice[piece].std() > voice.std() / 3]))


def toward(turn: float) -> Audio:
    return np.array([np.cos(turn), np.sin(turn), 0])


def talker_places(studio: Studio, microphones: Audio) -> Audio:
    """A metre from each other and from the microphones, and where the beams cross at 30 to 150 degrees."""
    while True:
        places: Audio = studio.random.uniform(-1.5, 1.5, (3, 3)) * [1, 1, 0.1]
        rays = places[:, None] - microphones
        metres = np.linalg.norm(rays, axis=2)
        crossing = (rays[:, 0] * rays[:, 1]).sum(1) / metres[:, 0] / metres[:, 1]
        if metres.min() > 1 and np.abs(crossing).max() < 0.87 and np.linalg.norm(places - np.roll(places, 1, 0), axis=1).min() > 1:
            return places


def record(studio: Studio, setting: Setting) -> tuple[Path, list[Audio], Audio]:
    """The scene has each microphone 10 cm and 5 degrees off, and each spot 15 cm. Channels are up to 1 dB off, with noise 35 dB down."""
    random = studio.random
    room = Shoebox(random, np.array(setting.size), setting.reverb_time)
    start = random.uniform(0, 2 * np.pi)
    microphones = np.array([1.7 * toward(start + 1.8 * index) for index in range(setting.microphones)])
    paths = [place[None] for place in talker_places(studio, microphones)]
    voices = [np.roll(studio.voice(setting.seconds)[:, 0], 5 * index * RATE) for index in range(3)]
    voices = [voice * (index < setting.talkers) for index, voice in enumerate(voices)]
    time = np.arange(len(voices[0])) / RATE
    if setting.remark:
        loudest = signal.oaconvolve(voices[0] ** 2, np.ones(int(setting.remark * RATE)), "same").argmax() / RATE
        voices[0] = voices[0] * np.clip(20 * (setting.remark / 2 - np.abs(time - loudest)), 0, 1)
    if setting.speed:
        paths[0] = paths[0] + (0.5 - np.abs(setting.speed * time % 2 - 1))[:, None] * toward(random.uniform(0, 2 * np.pi))

    def astray(metres: float) -> Audio:
        return metres * toward(random.uniform(0, 2 * np.pi))

    beams, recordings = [], []
    for index, place in enumerate(microphones):
        sound = np.sum([room.heard(voice, path, place, setting.capsules) for voice, path in zip(voices, paths)], 0)
        sound = sound * 10 ** (random.uniform(-1, 1, sound.shape[1]) / 20) + random.normal(size=sound.shape) * sound.std() / 56
        recordings.append(sound if setting.capsules is not None else sound[:, :1])
        kind = {"format": "ambix"} if setting.capsules is None else {"array": setting.capsules.tolist()}
        beams.append({"name": f"M{index}", "file": studio.saved(sound, f"{index}.wav").name, "position": list(place + astray(0.1)),
                      "settings": {"field.yaw": int(random.choice([-5, 5]))}, **kind})
    spots = []
    for index, path in enumerate(paths):
        places = path[:: RATE // 4] * [1, 1, 0] + astray(0.15)
        spots.append({"name": str(index), "beamformers": [beam["name"] for beam in beams],
                      "path": [{"time": step / 4, "position": list(place)} for step, place in enumerate(places)]})
    scene = studio.scratch / "room.periphon"
    scene.write_text(json.dumps({"periphon": 1, "beamformers": beams, "spots": spots}))
    return scene, voices, np.hstack(recordings)


def tracks(studio: Studio, scene: Path, *settings: str) -> list[Audio]:
    studio.run("render", scene, "-o", "out.wav", "--stems", "spots", *(f"--set={setting}" for setting in settings))
    return [studio.loaded(f"out-{index}.wav")[:, 0] for index in range(3)]


def rooms(studio: Studio) -> None:
    def row(setting: Setting) -> list[float]:
        figures = []
        for _ in range(studio.trials // 2):
            scene, voices, capsules = record(studio, setting)
            outputs = zip(voices[: 1 if setting.remark else setting.talkers], tracks(studio, scene), tracks(studio, scene, "spot.method=joint"))
            figures += [[max(separation(capsule, voice) for capsule in capsules.T[:: 1 if setting.capsules is None else 3]),
                         separation(wiener, voice), separation(joint, voice)] for voice, wiener, joint in outputs]
        joint = np.array(figures)[:, 2]
        return [*np.mean(figures, 0), joint.min(), (joint < LOST_DB).sum(), len(joint)]

    settings = {"Two B-format, 0.3 s": Setting(0.3), "Two B-format, 0.6 s": Setting(0.6), "Two B-format, 0.9 s": Setting(0.9),
                "Two B-format, 0.6 s, a room of 5 m": Setting(0.6, size=(5, 4.6, 2.7)),
                "Three B-format, 0.6 s": Setting(0.6, microphones=3), "Two rings of six, 0.45 s": Setting(capsules=RING),
                "One talker alone, 0.6 s": Setting(0.6, talkers=1),
                "A remark of 2 s under two talkers, 0.45 s": Setting(remark=2)}
    print_table(["SDR, dB", "Best capsule", "`wiener`", "`joint`", "Its worst", f"Below {LOST_DB} dB", "Of"],
                ((name, row(setting)) for name, setting in settings.items()))


def walking(studio: Studio) -> None:
    def row(speed: float) -> list[float]:
        figures = []
        for _ in range(studio.trials // 3):
            scene, voices, _ = record(studio, Setting(speed=speed))
            ways = [("spot.method=wiener",), ("spot.method=joint",), ("spot.method=joint", "spot.stretch=4")]
            outputs = [tracks(studio, scene, *way) for way in ways]
            figures.append([*(in_pieces(out[0], voices[0]) for out in outputs), in_pieces(outputs[1][1], voices[1])])
        return [*np.mean(figures, 0), *np.min(figures, 0)[1:3]]

    print_table(["SDR, dB", "`wiener`", "`joint`", "Stretches of 4 s", "Another talker, `joint`", "Worst, `joint`", "Worst, 4 s"],
                ((f"{100 * speed:.0f} cm/s", row(speed)) for speed in (0, 0.01, 0.05, 0.5)))
