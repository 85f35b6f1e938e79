"""Measures Periphon beside ffmpeg on mixtures whose parts are known, and prints the tables of docs/quality.md.

RECORDINGS has the folders speech, music and ambience, with audio files that libsndfile reads.
"""
import argparse
import tempfile
from pathlib import Path

import dereverberation
import headphones
import limiting
import rooms
import separation
import spots
import upmixing
from studio import Studio

SECTIONS = {"split": upmixing.split, "dereverb": dereverberation.dereverb, "dialogue": separation.stems,
            "upmix": upmixing.upmix, "matrix": upmixing.matrix, "detector": upmixing.detector,
            "speech": upmixing.guards, "spot": spots.spot, "rooms": rooms.rooms, "walking": rooms.walking,
            "office": spots.office, "parametric": headphones.parametric, "limiter": limiting.limiter}


def main() -> None:
    parser = argparse.ArgumentParser(prog="quality", description=__doc__)
    parser.add_argument("recordings", type=Path, metavar="RECORDINGS")
    parser.add_argument("--only", choices=SECTIONS, action="append", help="sections to run; all by default")
    parser.add_argument("--program", type=Path, default=Path(__file__).parents[3] / "build/bin/periphon-cli")
    parser.add_argument("--trials", type=int, default=12, help="random mixtures behind each figure")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    for name in arguments.only or SECTIONS:
        with tempfile.TemporaryDirectory() as scratch:
            SECTIONS[name](Studio(arguments.program, arguments.recordings, Path(scratch), arguments.seed, arguments.trials))


main()
