"""Fills a corpus folder from Debian's packages: `train` and `validate`, each with a subfolder for a kind of sound."""
import hashlib
import zipfile
from collections.abc import Iterable, Iterator
from fnmatch import fnmatch
from pathlib import Path

import numpy as np
import soundfile

import assemble
import audio
import effects
import revoice
import solos
from assemble import Packages
from audio import Floats, Random
from dialogue import sources
from dialogue.spectra import RATE

LONGEST_PIECE = 90  # seconds: many pieces teach more than long ones
LONGEST_VOICE = 1800  # seconds, so that no talker outweighs the others
SONGS = 900  # made from speech, to train on; a tenth as many are made to validate on


class Corpus:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def keep(self, name: str, sound: Floats, rate: int) -> None:
        """`name` starts with the kind."""
        if len(sound) > rate // 4 and sound.any():
            part = "validate" if name.startswith(sources.HELD_OUT) else "train"
            audio.write(self.folder / part / f"{name}.wav", sound, rate)


def first_seconds(lines: Iterable[Floats], rate: int) -> Iterator[Floats]:
    left = LONGEST_VOICE * rate
    for line in lines:
        yield line[:left]
        if (left := left - len(line)) <= 0:
            return


def gather_speech(packages: Packages, corpus: Corpus, random: Random) -> None:
    for number, (talker, package, pattern, without) in enumerate(sources.VOICES):
        paths = packages.files(package, pattern, without)
        lines = assemble.recordings([paths[index] for index in random.permutation(len(paths))], rate=RATE)
        corpus.keep(f"speech/{talker}/{number}", assemble.joined(first_seconds(lines, RATE), random), RATE)
    lines = assemble.queen_lines(packages.files("flight-of-the-amazon-queen", "queen.1c")[0])
    corpus.keep("speech/amazon-queen/0", assemble.joined(lines, random), audio.RATE)
    corpus.keep("speech/espeak/0", assemble.joined(assemble.spoken_licence(random), random), audio.RATE)


def files_of(packages: Packages, source: sources.Source) -> Iterator[tuple[Path, bytes]]:
    if not source.archive:
        for path in packages.files(source.package, source.pattern, source.without):
            yield path, path.read_bytes()
        return
    with zipfile.ZipFile(packages.files(source.package, source.archive)[0]) as archive:
        for name in archive.namelist():
            if fnmatch(name, source.pattern) and not any(part in name for part in source.without):
                yield Path(name), archive.read(name)


def gather_backgrounds(packages: Packages, corpus: Corpus) -> None:
    """These keep their own rate and both channels. A file that two games share is taken once."""
    seen = set()
    for source in sources.BACKGROUNDS:
        for path, data in files_of(packages, source):
            digest = hashlib.sha256(data).hexdigest()
            if path.suffix not in (*assemble.SUFFIXES, ".opus") or digest in seen:
                continue
            seen.add(digest)
            try:
                sound, rate = audio.read_channels(data, np.inf if source.kind == "songs" else LONGEST_PIECE)
            except soundfile.LibsndfileError as error:
                print(f"skipped {path.name}: {error}")
                continue
            corpus.keep(f"{source.kind}/{source.package}/{path.stem}-{digest[:6]}", sound[:, :2], rate)


def gather_solos(packages: Packages, corpus: Corpus, random: Random) -> None:
    soundfont = packages.files("fluid-soundfont-gm", "*.sf2")[0]
    for program in range(120):  # the last eight programs of General MIDI are effects
        melody = solos.melody(random, program, 25)
        corpus.keep(f"solos/midi/program-{program}", solos.played(melody, soundfont, 25), audio.RATE)


def derive_voices(folder: Path, songs: int, random: Random) -> None:
    """Singing is made from the folder's speech. So is more speech, so that the method's traces tell nothing."""
    paths = sorted((folder / "speech").rglob("*.wav"))
    lengths = np.array([soundfile.info(path).duration for path in paths])
    odds = np.sqrt(lengths) * (lengths > 15)

    def excerpt(seconds: int) -> Floats:
        with soundfile.SoundFile(paths[random.choice(len(paths), p=odds / odds.sum())]) as file:
            file.seek(random.integers(file.frames - seconds * file.samplerate))
            sound = file.read(seconds * file.samplerate, "float32")
            return audio.normalised(audio.resampled(sound, file.samplerate))

    for number in range(songs):
        audio.write(folder / f"singing/{number}.wav", revoice.sung(random, revoice.Voice(excerpt(6))))
    for number in range(songs // 3):
        audio.write(folder / f"revoiced/{number}.wav", revoice.spoken(random, revoice.Voice(excerpt(12))))
    for number in range(songs // 20):
        lines = np.concatenate([excerpt(8) for _ in range(10)])
        audio.write(folder / f"coded/{number}.wav", effects.through_codec(random, lines))


def gather(packages: Packages, folder: Path) -> None:
    """Does nothing if the folder is there. It gets its name only when it is whole."""
    if folder.exists():
        return
    random = np.random.default_rng(1)
    corpus = Corpus(folder.with_suffix(".part"))
    gather_speech(packages, corpus, random)
    gather_backgrounds(packages, corpus)
    gather_solos(packages, corpus, random)
    derive_voices(corpus.folder / "train", SONGS, random)
    derive_voices(corpus.folder / "validate", SONGS // 10, random)
    corpus.folder.rename(folder)
