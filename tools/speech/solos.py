"""Random unaccompanied melodies as MIDI, and MIDI played by FluidSynth."""
import struct
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from audio import RATE, Floats, Random, log_uniform, read

TICKS_PER_SECOND = 120


def melody(random: Random, program: int, seconds: float) -> bytes:
    """Phrases for one General MIDI instrument, with rests, scoops and vibrato."""
    events = [(0, bytes([0xC0, program]))]
    time = 0.0
    while time < seconds:
        beat, note = log_uniform(random, 0.1, 0.45), int(random.integers(45, 78))
        held, scoop = random.uniform(0.55, 1), random.choice([0, 3000, 8000])
        events.append((int(time * TICKS_PER_SECOND), bytes([0xB0, 1, random.choice([0, 0, 40, 100])])))
        for _ in range(random.integers(4, 16)):
            note = int(np.clip(note + random.integers(-4, 5), 36, 88))
            length = beat * random.choice([1, 1, 1, 2, 3])
            start, end = int(time * TICKS_PER_SECOND), int((time + held * length) * TICKS_PER_SECOND)
            depth = scoop * random.uniform(-1, 0.4)
            for tick in range(start, end):
                bend = 8192 + int(depth * np.exp((start - tick) / 6))
                events.append((tick, bytes([0xE0, bend & 127, bend >> 7])))
            events += [(start, bytes([0x90, note, random.integers(60, 127)])), (end, bytes([0x80, note, 0]))]
            time += length
        time += random.uniform(0, 0.7)

    track, now = b"", 0
    for tick, message in sorted(events, key=lambda event: event[0]):
        track += bytes([min(tick - now, 127)]) + message
        now = tick
    track += b"\x00\xff\x2f\x00"
    return struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, TICKS_PER_SECOND // 2, b"MTrk", len(track)) + track


def played(midi: bytes, soundfont: Path, longest: float) -> Floats:
    with tempfile.TemporaryDirectory() as folder:
        score, sound = Path(folder, "score.mid"), Path(folder, "sound.wav")
        score.write_bytes(midi)
        options = ["-ni", "-R0", "-C0", "-r", str(RATE), "-o", "synth.dynamic-sample-loading=1"]
        subprocess.run(["fluidsynth", *options, "-F", sound, soundfont, score], capture_output=True, check=True)
        return read(sound, longest)
