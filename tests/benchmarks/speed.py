"""Times Periphon beside ffmpeg, runs the benchmarks, and prints the tables of docs/performance.md.

It needs ffmpeg, GNU time and 4 GB in the temporary folder.
"""
import argparse
import json
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

KEMAR = "/usr/share/libmysofa/default.sofa"
FFMPEG = ["ffmpeg", "-loglevel", "error", "-nostdin", "-y"]
LAYOUTS = {1: "mono", 2: "stereo", 4: "quad", 6: "5.1"}

Command = Sequence[str | Path]


class Cost(NamedTuple):
    processor: float
    clock: float
    megabytes: float


def print_table(heads: list[str], rows: Iterable[list[str]]) -> None:
    print(f"| {' | '.join(heads)} |\n{'|---' * len(heads)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Bench:
    def __init__(self, programs: Path, scratch: Path, runs: int) -> None:
        self.programs, self.scratch, self.runs = programs, scratch, runs
        self.out = scratch / "out.wav"

    def noise(self, channels: int, seconds: int, suffix: str = ".wav", codec: str = "pcm_s24le") -> Path:
        """Ten seconds of pink noise in a loop, half of it common to all channels."""
        piece, file = self.scratch / "piece.wav", self.scratch / f"noise-{channels}-{seconds}{suffix}"
        sources = "".join(f"anoisesrc=d=10:c=pink:a=0.2:seed={n + 1}[n{n}];" for n in range(channels + 1))
        merge = "".join(f"[n{n}]" for n in range(channels + 1)) + f"amerge={channels + 1}"
        pan = "|".join([LAYOUTS[channels], *(f"c{n}=c{n}+c{channels}" for n in range(channels))])
        subprocess.run([*FFMPEG, "-filter_complex", f"{sources}{merge},pan={pan}", "-c:a", "pcm_s24le", piece], check=True)
        loop = ["-stream_loop", str(seconds // 10 - 1), "-i", str(piece)]
        subprocess.run([*FFMPEG, *loop, "-c:a", codec, file], check=True)
        return file

    def periphon(self, source: Path, to: str, *words: str) -> Command:
        return [self.programs / "periphon-cli", "render", source, "-o", self.out, "--to", to, *words]

    def ffmpeg(self, source: Path, filters: str) -> Command:
        return [*FFMPEG, "-i", source, "-af", filters, "-c:a", "pcm_f32le", self.out]

    def cost(self, command: Command) -> Cost:
        processor, clock = children_seconds(), time.monotonic()
        done = subprocess.run(["time", "--format=%M", *command], capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(done.stderr)
        cost = Cost(children_seconds() - processor, time.monotonic() - clock, int(done.stderr.split()[-1]) / 1024)
        self.out.unlink()
        return cost

    def costs(self, *commands: Command) -> list[Cost]:
        """Medians. The commands take turns, so that a busy spell slows them alike."""
        rounds = [[self.cost(command) for command in commands] for _ in range(self.runs)]
        return [Cost(*(median(values) for values in zip(*runs))) for runs in zip(*rounds)]

    def benchmarks(self, pattern: str, recording: Path | None = None) -> list[dict[str, Any]]:
        """Medians. A recording is opened only once, as the program would remember it."""
        runs = 1 if recording else self.runs
        command: Command = [self.programs / "periphon-benchmarks", f"--benchmark_filter={pattern}",
                            f"--benchmark_repetitions={runs}", "--benchmark_format=json"]
        environment = os.environ | ({"PERIPHON_RECORDING": str(recording)} if recording else {})
        results: list[dict[str, Any]] = json.loads(subprocess.check_output(command, env=environment))["benchmarks"]
        for result in results:
            if "error_message" in result:
                raise RuntimeError(result["error_message"])
            result["name"] = result["run_name"].split("/iterations")[0]
        return [result for result in results if runs == 1 or result.get("aggregate_name") == "median"]


def beside_ffmpeg(bench: Bench) -> None:
    stereo, surround, field = (bench.noise(channels, 120) for channels in (2, 6, 4))

    def row(name: str, command: Command, peer: str, peer_command: Command) -> list[str]:
        ours, theirs = bench.costs(command, peer_command)
        return [name, f"{ours.processor:.2f}", peer, f"{theirs.processor:.2f}", f"{theirs.processor / ours.processor:.1f}"]

    upmix = bench.ffmpeg(stereo, "surround")
    print_table(["Two minutes", "Processor time, s", "ffmpeg", "Processor time, s", "Times faster"], [
        row("Stereo to 5.1, speech guard on", bench.periphon(stereo, "5.1"), "`surround`", upmix),
        row("5.1 to binaural", bench.periphon(surround, "binaural"),
            "`sofalizer`", bench.ffmpeg(surround, f"sofalizer=sofa={KEMAR}")),
        row("AmbiX to 7.1.4 by DirAC", bench.periphon(field, "7.1.4", "--from", "ambix"),
            "`surround`, stereo to 5.1", upmix)])


def growth(bench: Bench) -> None:
    mono = bench.noise(1, 60)

    def scene(count: int) -> Path:
        sources = [{"file": mono.name, "gain_db": -40,
                    "path": [{"time": 0, "position": [2, n % 7 - 3, 0]}, {"time": 60, "position": [-2, n % 5 - 2, 1]}]}
                   for n in range(count)]
        file = bench.scratch / f"{count}.periphon"
        file.write_text(json.dumps({"periphon": 1, "sources": sources, "room": {}}))
        return file

    jobs = {f"Stereo to 5.1, {minutes} minutes": bench.periphon(bench.noise(2, 60 * minutes), "5.1") for minutes in (2, 20)}
    for count in (64, 640):
        jobs[f"{count} moving sources to 7.1.4, 1 minute"] = bench.periphon(scene(count), "7.1.4")
    jobs["The same with `--threads 1`"] = bench.periphon(scene(640), "7.1.4", "--threads", "1")
    print_table(["Export", "Processor time, s", "By the clock, s", "Peak memory, MB"],
                ([name, f"{cost.processor:.2f}", f"{cost.clock:.2f}", f"{cost.megabytes:.0f}"]
                 for name, cost in zip(jobs, bench.costs(*jobs.values()))))


def live(bench: Bench) -> None:
    print_table(["Benchmark", "Share of a core, %", "Worst block against its deadline, %"],
                ([f"`{result['name']}`", f"{100 * result['core']:.0f}", f"{100 * result['worst']:.0f}"]
                 for result in bench.benchmarks("^liveScene")))


def long_files(bench: Bench) -> None:
    def row(name: str, suffix: str, codec: str) -> list[str]:
        file = bench.noise(6, 3600, suffix, codec)
        results = [bench.benchmarks(f"^openAndSeek/{output}", file)[0] for output in ("speakers", "binaural")]
        file.unlink()
        return [name, *(f"{result[counter]:.0f}" for result in results for counter in ("open", "seek"))]

    kinds = [("WAV", ".wav", "pcm_s24le"), ("FLAC", ".flac", "flac"), ("AC-3 in Matroska", ".mka", "ac3")]
    print_table(["An hour of 5.1", "To 5.1: first sound, ms", "Slowest seek, ms", "To binaural: first sound, ms",
                 "Slowest seek, ms"], (row(*kind) for kind in kinds))


def joint(bench: Bench) -> None:
    short, long, playback = (bench.benchmarks(f"^joint{name}")[0] for name in ("Export/3/", "Export/30/", "Playback"))
    print_table(["The joint spot", "Figure"],
                [["Share of a core, %", f"{short['core']:.1f}"],
                 ["Peak memory for 3 and for 30 minutes, MB", f"{short['peakMB']:.0f}, {long['peakMB']:.0f}"],
                 ["Until the first stretch plays, ms", f"{playback['first']:.0f}"],
                 ["Until a drag to another talker begins to be heard, ms", f"{playback['drag']:.0f}"]])


def beds(bench: Bench) -> None:
    print_table(["% of a core", "Mono", "Stereo", "5.1"],
                ([name, *(f"{result['core']:.2f}" for result in bench.benchmarks(f"^{case}Export"))]
                 for name, case in (("Dereverberation", "dereverb"), ("Dialogue separation", "dialogue"))))


def methods(bench: Bench) -> None:
    rows = [[f"`{result['name']}`", f"{result['cpu_time']:.0f}"]
            for result in bench.benchmarks("-^(liveScene|openAndSeek|roomAlone|joint|dereverb|dialogue)")]
    room = bench.benchmarks("^roomAlone")[0]
    rows += [[f"`roomAlone`, `{counter}`", f"{room[counter]:.0f}"] for counter in ("sources:1", "sources:64")]
    print_table(["Benchmark", "µs"], rows)


SECTIONS = {"ffmpeg": beside_ffmpeg, "live": live, "long": long_files, "growth": growth, "joint": joint,
            "beds": beds, "methods": methods}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SECTIONS, action="append", help="sections to run; all by default")
    parser.add_argument("--programs", type=Path, default=Path(__file__).parents[2] / "build/bin", help="their folder")
    parser.add_argument("--runs", type=int, default=3, help="behind each median")
    arguments = parser.parse_args()
    for name in arguments.only or SECTIONS:
        with tempfile.TemporaryDirectory() as scratch:
            SECTIONS[name](Bench(arguments.programs, Path(scratch), arguments.runs))


main()
