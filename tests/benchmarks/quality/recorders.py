"""Two recorders on different clocks, for an hour.

    python3 tests/benchmarks/quality/recorders.py RECORDINGS [PERIPHON-CLI]

It needs 4 GB of temporary files.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from studio import RATE, Audio, Studio

SECONDS = 3600
EARLY_SECONDS = 400  # by which the second recorder starts first
LOW_RATE = 16000  # of the simulation; the files have the full rate
SPEED_OF_SOUND = 343
MICROPHONES = np.array([[-1.5, 0, 0], [0, -1.8, 0]])
TALKERS = np.array([[0.3, 0.2, 0], [1.2, -0.9, 0], [-0.6, 1.3, 0]])


def response(studio: Studio, talker: Audio) -> Audio:
    """To both AmbiX microphones: the direct sound, and a diffuse tail of 0.5 s that is as strong at 1.5 m."""
    time = np.arange(LOW_RATE // 2)[:, None] / LOW_RATE
    parts = []
    for ray in talker - MICROPHONES:
        metres = np.linalg.norm(ray)
        after = time - metres / SPEED_OF_SOUND
        tail = studio.random.normal(size=(len(time), 4)) * np.exp(-6.91 * time / 0.5) * (after > 0.004)
        direct = np.sinc(after * LOW_RATE) * np.array([metres, ray[1], ray[2], ray[0]]) / metres**2
        parts.append(direct + tail / np.linalg.norm(tail, axis=0) * np.sqrt([1, 1 / 3, 1 / 3, 1 / 3]) / 1.5)
    return np.hstack(parts).astype("f4")


def record(studio: Studio) -> None:
    """Three talkers take turns of 10 to 40 s, and every channel has noise of its own 30 dB down."""
    responses = [response(studio, talker) for talker in TALKERS]
    with soundfile.SoundFile(studio.scratch / "room.wav", "w", LOW_RATE, 8) as file:
        while file.tell() < (SECONDS + EARLY_SECONDS) * LOW_RATE:
            voice = signal.resample_poly(studio.voice(studio.random.uniform(10, 40)), LOW_RATE, RATE).astype("f4")
            sound = signal.oaconvolve(voice, responses[studio.random.integers(len(TALKERS))], axes=0)
            file.write(sound + 0.001 * studio.random.standard_normal(sound.shape, dtype="f4"))


def write_take(studio: Studio, name: str, microphone: int, start: float, ppm: int) -> None:
    """The rate of 20 kHz is only a label, which makes the resampler's two rates whole numbers."""
    channels = "|".join(f"c{n}=c{4 * microphone + n}" for n in range(4))
    filters = (f"pan=4c|{channels},atrim={start}:{start + SECONDS},asetrate=20000,"
               f"aresample={round(20000 * RATE / LOW_RATE * (1 + ppm / 1e6))}:resampler=soxr,asetrate={RATE}")
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-i", "room.wav", "-af", filters, name], cwd=studio.scratch, check=True)


def measure(studio: Studio, ppm: int) -> str:
    write_take(studio, "second.wav", 1, 0, ppm)
    beams = [{"name": name, "file": f"{name}.wav", "format": "ambix", "position": list(place)}
             for name, place in zip(["first", "second"], MICROPHONES)]
    spots = [{"position": list(TALKERS[0]), "beamformers": ["first", "second"]}]
    (studio.scratch / "hour.periphon").write_text(json.dumps({"periphon": 1, "beamformers": beams, "spots": spots}))
    words = ["time", "-f", "%U %S %M", str(studio.program.resolve()), "info", "hour.periphon", "--sync"]
    report = subprocess.run(words, cwd=studio.scratch, text=True, capture_output=True, check=True).stderr
    found = re.search(r"started (\d+) min ([\d.]+) s before.*clock ([\d.]+) ppm (fast|slow)", report)
    if found is None:
        raise RuntimeError(report)
    offset_error = 60 * int(found[1]) + float(found[2]) - EARLY_SECONDS
    ppm_error = float(found[3]) * (1 if found[4] == "fast" else -1) - ppm
    worst = max(abs(offset_error + ppm_error / 1e6 * seconds) for seconds in (EARLY_SECONDS, SECONDS))
    user, system, kilobytes = map(float, report.split()[-3:])
    return f"| {ppm:+} | {ppm_error:.2f} | {1000 * worst:.1f} | {user + system:.0f} | {kilobytes / 1024:.0f} |"


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    program = Path(sys.argv[2] if len(sys.argv) > 2 else "build/bin/periphon-cli")
    with tempfile.TemporaryDirectory() as scratch:
        studio = Studio(program, Path(sys.argv[1]), Path(scratch), seed=1, trials=1)
        record(studio)
        write_take(studio, "first.wav", 0, EARLY_SECONDS, 0)
        print("| Clock, ppm | Error, ppm | Worst offset, ms | Processor, s | Memory, MB |\n|---|---|---|---|---|")
        for ppm in (150, -150):
            print(measure(studio, ppm), flush=True)


if __name__ == "__main__":
    main()
