#!/usr/bin/python3
"""Prints the lines of format-references.jsonl for some samples of tests/formats.

    tests/core/io/format-references.py RELEASED-PERIPHON-CLI SAMPLE... >> tests/core/io/format-references.jsonl

Give it a released program, never the one under test. A sample that no release can read is put together here from what
one can.

A line describes a stretch of one render by its energy and its projections on random signs. The mean squared difference
of two renders' projections estimates the energy of their difference, so a few numbers tell how far apart they are.
FormatSamplesTest compares them.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile

FORMATS = Path(__file__).resolve().parents[2] / "formats"
OUTPUTS = ["speakers", "ambix", "binaural"]
PROJECTIONS = 16
TIGHT_DB = -70


def cases(sample):
    """Yields the keys of each line that say what is rendered, which stretch of it counts, and how closely.

    hear: the sources that play, whatever the scene mutes or solos.
    from, to: frames.
    skip: [first, period, frames] are left out, again and again.
    """
    if sample == "layout-1.json":
        for name in ["dirac-1.wav", "parametric-1.wav", "scene-1.periphon"]:
            yield {"sample": name, "output": sample}
        return
    for output in OUTPUTS:
        case = {"sample": sample, "output": output}
        if sample == "scene-1.periphon":
            yield case
            yield case | {"from": 4000}  # the room's tail alone
            for name in ["Still", "Field"]:
                yield case | {"hear": [name]}
            # The release held a moving source still for its first hop, where a path is now followed to the sample.
            for names in [["Moving"], ["Still", "Moving", "Bed", "Field"]]:
                yield case | {"hear": names, "within_db": -50}
                yield case | {"hear": names, "from": 512, "within_db": -60}
        elif sample == "clips-1.periphon":
            # The clip now cross-fades in the 5 ms before each seam. It dipped for 2 ms on each side, and a head rings on.
            seams = {"skip": [720 - 40, 320, 220 if output == "binaural" else 56]}
            # Its gain rises until frame 8000. The release was a frame early on the way, and rounded that corner off.
            yield case | seams | {"to": 7936, "within_db": -60}
            yield case | seams | {"from": 7936, "to": 8400, "within_db": -45}
            yield case | seams | {"from": 8400}
        elif sample == "clips-2.periphon":
            for name in ["Cut", "Pair", "Boom"]:
                yield case | {"hear": [name]}
            # Where two clips of a stream meet, the spectral frames that span both take the cues of one. The reference
            # plays them as two sources, each with its own.
            yield case | {"within_db": -38}
            yield case | {"hear": ["Takes"], "within_db": -38}
            yield case | {"hear": ["Takes"], "to": 512}
            if output != "binaural":  # the first clip is very quiet, and cross-fades in the 1 ms before each seam
                yield case | {"hear": ["Cut"], "to": 16000, "skip": [480 - 8, 80, 8]}
        elif sample == "spots-1.periphon":
            yield case
            for name in ["West", "Bar"]:
                yield case | {"hear": [name]}
        else:
            yield case


def clips_2_in_version_1(folder):
    """The scene of clips-2.periphon, with each track's clips worked out into one file."""
    rate = 8000
    read = lambda name: soundfile.read(FORMATS / name, always_2d=True)[0].T
    tagged, hum = read("tagged-1.wav"), read("dirac-1.wav")[0]

    def write(name, *channels):
        soundfile.write(folder / name, np.array(channels).T, rate, "FLOAT")
        return str(folder / name)

    cut = np.zeros(3 * rate + len(hum))
    period = np.append(tagged[2, 8:], np.zeros(8))  # it runs 1 ms past the file's end
    seconds = np.arange(2 * rate) / rate
    fades = np.sin(np.pi / 2 * np.minimum(1, seconds / 0.25)) * np.sin(np.pi / 2 * np.minimum(1, (2 - seconds) / 0.5))
    cut[400:16400] += np.resize(period, 2 * rate) * fades * 10 ** (-6 / 20)
    cut[16000:16080] += tagged[0]
    cut[24000:] += hum  # the clip between these two is the silent LFE of tagged-1.opus

    boom = np.zeros(rate + 80)
    boom[:80] = boom[rate:] = read("tagged-1.flac")[1]
    return {
        "periphon": 1,
        "sources": [
            {"name": "Cut", "file": write("cut.wav", cut), "position": [1, 0, 0]},
            {"name": "Pair", "file": write("pair.wav", hum, hum)},
            {"name": "Takes", "file": "parametric-1.wav"},
            {"name": "Takes again", "file": "parametric-1.wav", "start": 0.1},
        ],
        "beamformers": [{"name": "Boom", "file": write("boom.wav", boom), "position": [0, 2, 0]}],
    }


def input_for(case, folder):
    sample = FORMATS / case["sample"]
    if sample.name == "clips-2.periphon":
        scene = clips_2_in_version_1(folder)
    elif "hear" in case:
        scene = json.loads(sample.read_text())
    else:
        return sample
    for kind in ["sources", "beamformers", "spots"]:
        for source in scene.get(kind, []):
            source.pop("muted", None)
            source["solo"] = source["name"].removesuffix(" again") in case.get("hear", [])
            if "file" in source:
                source["file"] = str(FORMATS / source["file"])
    (folder / "scene.periphon").write_text(json.dumps(scene))
    return folder / "scene.periphon"


def render(program, case):
    with tempfile.TemporaryDirectory() as name:
        out = Path(name) / "out.wav"
        output = case["output"] if case["output"] in OUTPUTS else FORMATS / case["output"]
        subprocess.run([program, "render", input_for(case, Path(name)), "-o", out, "--to", output], check=True)
        return soundfile.read(out, always_2d=True)[0].T


def describe(audio, case):
    frames = np.arange(case.get("from", 0), case.get("to", audio.shape[1]))
    if "skip" in case:
        first, period, skipped = case["skip"]
        frames = frames[(frames < first) | ((frames - first) % period >= skipped)]
    samples = audio[:, frames].ravel()
    state, states = 1, []
    for _ in samples:  # Knuth's MMIX generator, whose top bits are the signs
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        states.append(state >> (64 - PROJECTIONS))
    signs = 2 * (np.array(states)[:, None] >> np.arange(PROJECTIONS) & 1) - 1
    rounded = lambda value: float(f"{value:.6g}")
    return {
        "within_db": case.get("within_db", TIGHT_DB),
        "channels": audio.shape[0],
        "frames": audio.shape[1],
        "energy": rounded(samples @ samples),
        "projections": [rounded(value) for value in samples @ signs],
    }


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for sample in sys.argv[2:]:
        for case in cases(Path(sample).name):
            print(json.dumps(case | describe(render(sys.argv[1], case), case), separators=(",", ":")))
