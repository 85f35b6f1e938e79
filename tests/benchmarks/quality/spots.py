"""The spot microphone."""
import io
import json
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from studio import RATE, Audio, Studio, db, print_table

METHODS = ("wiener", "first", "second", "mean", "smaller", "sum", "min-psd", "adaptive")

# The office responses of polimi-ispl/rs-mnmf: 32 capsules 3 cm apart along y, and three of the sources.
OFFICE = "array/polimi_2x16_ula"
OFFICE_TALKERS = {1: (0.331, 0.086), 5: (0.623, 0.442), 9: (0.892, 0.784)}


def fidelity(found: Audio, wanted: Audio) -> float:
    """The signal-to-distortion ratio in dB, at the delay and gain that fit best."""
    found, wanted = found[: len(wanted), 0], wanted[:, 0]
    likeness = signal.correlate(found, wanted)
    best = int(np.abs(likeness).argmax())
    fitted = np.roll(wanted, best + 1 - len(wanted)) * likeness[best] / np.vdot(wanted, wanted)
    return db(fitted, found - fitted)


def clarity(found: Audio, wanted: Audio) -> float:
    """The same through the short filter that fits best, as a loudspeaker's and a microphone's colour is no fault."""
    found, wanted = found[: len(wanted), 0], wanted[:, 0]
    aligned = np.roll(wanted, int(np.abs(signal.correlate(found, wanted)).argmax()) + 1 - len(wanted))
    shared, power = signal.coherence(found, aligned, nperseg=1024)[1], signal.welch(found, nperseg=1024)[1]
    return float(10 * np.log10(np.sum(shared * power) / np.sum((1 - shared) * power)))


def spot(studio: Studio) -> None:
    def trial() -> list[float]:
        talker = studio.voice(8)
        first = studio.saved(talker + studio.voice(8), "first.wav")
        second = studio.saved(0.7 * (np.roll(talker, 500) + studio.excerpt("music", 8)[:, :1]), "second.wav")
        results = []
        for method in METHODS:
            studio.run("spot", first, second, "-o", "out.wav", "--set", f"spot.method={method}")
            results.append(fidelity(studio.loaded(), talker))
        return results

    print_table(["Two beams at 0 dB", *(f"`{method}`" for method in METHODS)],
                [("SDR, dB", np.mean([trial() for _ in range(studio.trials)], 0))])


def office_scene(studio: Studio, beam: str, error: float) -> Path:
    """Each array, and each spot, is misplaced by `error` metres in a random direction."""

    def misplaced(x: float, y: float) -> list[float]:
        angle = studio.random.uniform(0, 2 * np.pi)
        return [x + error * np.cos(angle), y + error * np.sin(angle), 0]

    capsules = [[0, 0.03 * (capsule - 7.5), 0] for capsule in range(16)]
    arrays = [{"name": name, "file": f"{name}.wav", "array": capsules, "position": misplaced(0, y)}
              for name, y in (("A", 0.225), ("B", 0.705))]
    spots = [{"name": str(number), "position": misplaced(*place), "beamformers": ["A", "B"]}
             for number, place in OFFICE_TALKERS.items()]
    scene = studio.scratch / "office.periphon"
    scene.write_text(json.dumps({"periphon": 1, "beamformers": arrays, "spots": spots, "settings": {"beam.array": beam}}))
    return scene


def office(studio: Studio) -> None:
    if not (studio.recordings / OFFICE).is_dir():
        return print(f"(No {OFFICE} among the recordings.)\n")
    responses = [soundfile.read(studio.recordings / OFFICE / f"rir_source_{number}.wav")[0] for number in OFFICE_TALKERS]
    cases = [(beam, error) for beam in ("hybrid", "adaptive", "superdirective", "delay-and-sum") for error in (0, 0.03)]

    def solo(scene: Path, name: str, *words: str) -> Audio:
        studio.run("render", scene, "-o", "out.wav", "--to", "mono", "--solo", name, *words)
        return studio.loaded()

    def aimed_beams(scene: Path, number: int) -> list[Audio]:
        """A beam alone aims at its first spot."""
        content = json.loads(scene.read_text())
        content["spots"] = [spot for spot in content["spots"] if spot["name"] == str(number)]
        single = studio.scratch / "single.periphon"
        single.write_text(json.dumps(content))
        return [solo(single, name) for name in "AB"]

    figures: dict[tuple[str, float], list[list[float]]] = {case: [] for case in cases}
    misses = []
    for _ in range(max(1, studio.trials // 6)):
        voices = [studio.voice(6) for _ in responses]
        images = [signal.oaconvolve(voice, response, axes=0)[: 6 * RATE] for voice, response in zip(voices, responses)]
        heard = 0.02 * sum(images) / np.std(sum(images))
        studio.saved(heard[:, :16], "A.wav")
        studio.saved(heard[:, 16:], "B.wav")
        table = studio.run("analyze", office_scene(studio, "adaptive", 0), "--sources")
        found = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1, ndmin=2)[:, :2]
        misses.append([*(100 * np.linalg.norm(found - place, axis=1).min() for place in OFFICE_TALKERS.values()), len(found)])
        microphones = [max(clarity(heard[:, [capsule]], voice) for capsule in range(32)) for voice in voices]
        for case in cases:
            scene = office_scene(studio, *case)
            for number, voice, microphone in zip(OFFICE_TALKERS, voices, microphones):
                own = solo(scene, str(number))
                quality = clarity(own, voice)
                beam = max(clarity(beam, voice) for beam in aimed_beams(scene, number))
                other = max(clarity(own, rival) for rival in voices if rival is not voice)
                figures[case].append([quality - microphone, quality - beam, quality - other])

    print_table(
        ["Beams, error of the geometry", "Above the best microphone, dB", "Above the better beam, dB", "Above the other talkers, dB"],
        ((f"{beam}, {100 * error:.0f} cm", np.mean(figures[beam, error], 0)) for beam, error in cases),
    )
    print_table(["Find sources", *(f"Talker {number} missed by, cm" for number in OFFICE_TALKERS), "Sources found"],
                [("Worst", np.max(misses, 0))])
