"""The split, the upmix and the speech guard."""
import io

import numpy as np
from scipy import ndimage

from studio import RATE, Audio, Process, Studio, db, levelled, print_table, timbre_error

SURROUNDS = slice(4, 6)
TO_STEREO = np.array([[1, 0], [0, 1], [0.5**0.5, 0.5**0.5], [0, 0], [0.5**0.5, 0], [0, 0.5**0.5]])  # ITU-R BS.775


def split(studio: Studio) -> None:
    def direct_of(mix: Audio) -> Audio:
        studio.run("split", studio.saved(mix), "--direct", "out.wav", "--ambient", "rest.wav")
        return studio.loaded()

    def trial(channels: int) -> list[float]:
        voice = studio.voice(6)
        microphones = [np.roll(voice, studio.random.integers(48)) * studio.random.uniform(0.4, 1) for _ in range(channels)]
        dry = levelled(np.hstack(microphones))
        rooms = (studio.hall(voice, 1.2, channels), levelled(studio.unrelated(6, channels)))
        return [*(-db(direct_of(dry + room) - dry, dry) for room in rooms), db(dry - direct_of(dry), dry)]

    print_table(
        ["Channels", "Voice in a hall: SDR, dB", "Voice in ambience: SDR, dB", "Dry voice left in the ambience, dB"],
        ((str(channels), np.mean([trial(channels) for _ in range(studio.trials)], 0)) for channels in (1, 2, 5)),
    )


def upmix(studio: Studio) -> None:
    material = [(studio.excerpt("music", 8), studio.unrelated(6, 2), studio.voice(5)) for _ in range(studio.trials)]

    def figures(process: Process, song: Audio, ambience: Audio, voice: Audio) -> list[float]:
        music, around, spaced = process(song), process(ambience), process(np.hstack([voice, np.roll(voice, 24)]))
        return [
            timbre_error(music @ TO_STEREO, song),
            abs(db(np.delete(music, 3, 1), song)),
            db(spaced[:, SURROUNDS], spaced),
            db(around[:, SURROUNDS], around),
            100 * abs(np.corrcoef(around[:, 0], around[:, 4])[0, 1]),
        ]

    upmixers = {
        "Periphon": studio.periphon("5.1", "speech.guard=off"),
        "Periphon, exact fold-down": studio.periphon("5.1", "speech.guard=off", "upmix.exact_downmix=true"),
        "ffmpeg `surround`": studio.ffmpeg("surround"),
    }
    print_table(
        ["Stereo to 5.1", "Music: timbre error of the fold-down, dB", "Music: change of power, dB",
         "Voice 0.5 ms late on one side: share behind, dB", "Ambience: share behind, dB",
         "Ambience: front/back correlation, %"],
        ((name, np.mean([figures(process, *parts) for parts in material], 0)) for name, process in upmixers.items()),
    )


def matrix(studio: Studio) -> None:
    """ffmpeg codes the mixes. Adding and subtracting the rest tells what a decoder makes of one part."""
    code = studio.ffmpeg("pan=5.1|c0=c0|c1=c1|c2=c2|c4=c4|c5=c5,aresample=ochl=stereo:matrix_encoding=dplii:slev=1")

    def film() -> list[Audio]:
        parts = [np.zeros((8 * RATE, 6)) for _ in range(4)]
        parts[0][:, 2:3] = studio.voice(8)
        parts[1][:, :2] = levelled(studio.excerpt("music", 8), -6)
        parts[2][:, SURROUNDS] = levelled(studio.unrelated(8, 2), -6)
        parts[3][:, 4:5] = levelled(studio.voice(8), -3)
        return parts

    films = [film() for _ in range(studio.trials)]

    def figures(process: Process, voice: Audio, music: Audio, around: Audio, behind: Audio) -> list[float]:
        def part_of(part: Audio, rest: Audio) -> Audio:
            return process(code(part + rest)) + process(code(part - rest))

        left = process(code(voice[:, [2, 0, 0, 0, 0, 0]]))
        alone, spoken, called = process(code(around)), part_of(voice, music + around), part_of(behind, voice + music)
        shares = [(left, slice(0, 1)), (alone, SURROUNDS), (spoken, slice(2, 3)), (called, SURROUNDS)]
        return [100 * 10 ** (db(out[:, place], out) / 10) for out, place in shares]

    decoders = {
        "Periphon, `matrix`": studio.periphon("5.1", "upmix.method=matrix"),
        "Periphon, `adaptive`": studio.periphon("5.1"),
        "ffmpeg `surround`": studio.ffmpeg("surround"),
    }
    results = {name: np.array([figures(process, *parts) for parts in films]) for name, process in decoders.items()}
    print_table(
        ["Power in its place, %", "Voice hard left", "Ambience behind", "Dialogue over music and ambience",
         "Voice behind, under dialogue and music"],
        [*((name, found.mean(0)) for name, found in results.items()),
         ("Periphon, `matrix`, at worst", results["Periphon, `matrix`"].min(0))],
    )


def detector(studio: Studio) -> None:
    def called(mix: Audio, signal: str) -> tuple[Audio, Audio]:
        table = studio.run("analyze", studio.saved(mix), "--speech", f"--set=speech.detect_in={signal}")
        times, probabilities = np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1, unpack=True)
        return times, 100.0 * (probabilities > 0.5)

    signals = ("input", "direct", "ambient")

    def detection(trial: int) -> list[list[float]]:
        voice, under = studio.voice(10), studio.excerpt("ambience" if trial % 3 == 0 else "music", 10)
        mix = voice + levelled(under, studio.random.uniform(-12, 0))
        envelope = ndimage.uniform_filter1d(voice[:, 0] ** 2, RATE // 10)

        def found(signal: str) -> float:
            times, hits = called(mix, signal)
            return float(hits[envelope[(times * RATE).astype(int)] > envelope.mean() / 10].mean())

        return [[found(signal), called(under, signal)[1].mean()] for signal in signals]

    results = np.array([detection(trial) for trial in range(5 * studio.trials)]).transpose(1, 2, 0)
    print_table(
        ["`speech.detect_in`", "Speech found, 0 to 12 dB above a bed, %", "At worst", "Bed alone called speech, %",
         "At worst"],
        ((f"`{signal}`", [hits.mean(), hits.min(), alarms.mean(), alarms.max()])
         for signal, (hits, alarms) in zip(signals, results)),
    )


def guards(studio: Studio) -> None:
    """Half of the scenes have music under the dialogue, and half have ambience."""
    def scene(bed: Audio) -> tuple[Audio, Audio]:
        voice = studio.voice(10)
        return voice + levelled(studio.hall(voice, 0.8, 2), -8), levelled(bed, -6)

    scenes = [scene(studio.excerpt("music", 10)) for _ in range(studio.trials)]
    scenes += [scene(studio.unrelated(10, 2)) for _ in range(studio.trials)]

    def behind(process: Process) -> Audio:
        """For each scene, the dialogue's share behind, and the bed's level behind against its level in the input.

        Adding and subtracting the bed tells what an adaptive process makes of each part.
        """
        figures = []
        for dialogue, under in scenes:
            both, opposed = process(dialogue + under), process(dialogue - under)
            voice, bed = (both + opposed) / 2, (both - opposed) / 2
            figures.append([db(voice[:, SURROUNDS], voice), db(bed[:, SURROUNDS], under)])
        return np.array(figures)

    names = ("off", "separate", "auto", "duck", "highpass", "harmonic", "spectral")
    results = {name: behind(studio.periphon("5.1", f"speech.guard={name}")) for name in names}

    def row(found: Audio, unguarded: Audio) -> list[float]:
        music, ambience = np.split(unguarded[:, 1] - found[:, 1], 2)
        return [float(figure) for part in (found[:, 0], music, ambience) for figure in (part.mean(), part.max())]

    peer = behind(studio.ffmpeg("surround"))
    print_table(
        ["Stereo to 5.1", "Dialogue: share behind, dB", "At worst", "Music: loss behind, dB", "At worst",
         "Ambience: loss behind, dB", "At worst"],
        [*((f"Periphon, guard `{name}`", row(found, results["off"])) for name, found in results.items()),
         ("ffmpeg `surround`", row(peer, results["off"]))],
    )
