#!/usr/bin/python3
"""Assembles a training folder for train.py from Debian packages. Nothing is installed."""
import argparse
import struct
import subprocess
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import soundfile

import audio
import solos
from audio import RATE, Floats

LONGEST_TRACK = 130  # seconds
SUFFIXES = {".ogg", ".wav", ".flac", ".mp3"}

# Speaker or cast, package, pattern, and parts of the paths that hold no speech. One speaker has one name.
NOT_PROMPTS = ("beep", "2tone", "silence", "monkeys")
VOICES = [
    ("asterisk-en-es", "asterisk-core-sounds-en-g722", "*.g722", NOT_PROMPTS),
    ("asterisk-en-es", "asterisk-core-sounds-es-g722", "*.g722", NOT_PROMPTS),
    ("asterisk-fr", "asterisk-core-sounds-fr-g722", "*.g722", NOT_PROMPTS),
    ("asterisk-it", "asterisk-core-sounds-it-g722", "*.g722", NOT_PROMPTS),
    ("asterisk-ru", "asterisk-core-sounds-ru-g722", "*.g722", NOT_PROMPTS),
    ("asterisk-co", "asterisk-prompt-es-co", "*.gsm", NOT_PROMPTS),
    ("asterisk-armelle", "asterisk-prompt-fr-armelle", "*.gsm", NOT_PROMPTS),
    ("asterisk-menardi", "asterisk-prompt-it-menardi-wav", "*.wav", NOT_PROMPTS),
    ("codec2", "codec2-examples", "wav/all.wav", ()),
    ("codec2", "codec2-examples", "speech_orig_16k.wav", ()),
    ("drascula", "drascula", "[!S]*.ALS", ()),
    ("drascula", "drascula-italian", "[!S]*.ALS", ()),
    ("drascula", "drascula-spanish", "[!S]*.ALS", ()),
    ("festvox-ru", "festvox-ru", "*.wav", ()),
    ("fillets-cs", "fillets-ng-data-cs", "*.ogg", ("-x-",)),
    ("fillets-nl", "fillets-ng-data-nl", "*.ogg", ("-x-",)),
    ("hedgewars", "hedgewars-data", "voices/*/*.ogg", ("Singer", "Robot", "/Ow", "Ooff", "Jump", "Laugh", "Poison")),
    ("pocketsphinx", "pocketsphinx-testdata", "*.wav", ()),
    *[(f"tuxpaint-{language}", "tuxpaint-stamps-default", f"*_desc_{language}.ogg", ("symbols",))
      for language in "be bg ca da el es fr lt nl ro ru".split()],
    *[(f"ktuberling-{language}", "ktuberling-data", f"sounds/{language}/*", ())
      for language in "de en fi ga gl it nds nn pt sl sr sv uk wa".split()],
]

DRASCULA_SONGS = ("track1.ogg", "track2.ogg", "track30.ogg")

# Kind, package, pattern, and parts of the paths that hold speech or are taken elsewhere.
OTHERS = [
    ("music", "asterisk-moh-opsound-g722", "*.g722", ()),
    ("music", "colobot-common-sounds", "music/*", ()),
    ("music", "drascula-music", "*.ogg", (*DRASCULA_SONGS, "track29.", "track31.")),
    ("music", "fillets-ng-data", "music/*", ()),
    ("music", "freedroidrpg-data", "music/*", ()),
    ("music", "fretsonfire-songs-muldjord", "song.ogg", ()),
    ("music", "fretsonfire-songs-sectoid", "song.ogg", ()),
    ("music", "hedgewars-data", "Music/*", ()),
    ("music", "hyperrogue-music", "music/*", ()),
    ("music", "lincity-ng-data", "music/*/*", ()),
    ("music", "redeclipse-data", "music/*", ()),
    ("music", "scratch", "Music Loops/*", ()),
    ("music", "singularity-music", "*.ogg", ()),
    ("music", "sonic-pi-samples", "loop_*", ()),
    ("music", "supertuxkart-data", "music/*", ("_fast", "_f.")),
    ("music", "wesnoth-1.16-music", "*.ogg", ("silence",)),
    *[("songs", "drascula-music", track, ()) for track in DRASCULA_SONGS],
    ("songs", "marsshooter-data", "music/*", ()),
    ("songs", "scratch", "Vocals/*", ()),
    ("sounds", "btanks-data", "ambient/*", ()),
    ("sounds", "colobot-common-sounds", "sounds/*", ()),
    ("sounds", "hyperrogue-music", "sounds/*", ()),
    ("sounds", "libreoffice-common", "sounds/*", ()),
    ("sounds", "lincity-ng-data", "sounds/*", ()),
    ("sounds", "redeclipse-data", "ambience/**/*", ()),
    ("sounds", "scratch", "Sounds/*/*", ("Music Loops", "Vocals")),
    ("sounds", "sonic-pi-samples", "samples/*", ("loop_",)),
    ("sounds", "supertuxkart-data", "sfx/*", ("airport_pa", "radio")),
    *[("sounds", "tuxpaint-stamps-default", f"{subject}/**/*", ("_desc",))
      for subject in "animals hobbies household naturalforces town vehicles".split()],
]
UFOAI_FOLDERS = ("ambience", "doors", "footsteps", "impact", "weapons")
UFOAI_SPEECH = ("radiomessage", "tv_newswav")


class Packages:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def files(self, package: str, pattern: str, without: Iterable[str] = ()) -> list[Path]:
        """Downloads and unpacks the package at its first use."""
        root = self.folder / package
        if not root.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            subprocess.run(["apt-get", "download", package], cwd=self.folder, check=True)
            archive = next(self.folder.glob(f"{package}_*.deb"))
            subprocess.run(["dpkg", "-x", archive, root], check=True)
            archive.unlink()
        found = [path for path in sorted(root.rglob(pattern)) if path.is_file() and not path.is_symlink()]
        return [path for path in found if not any(part in str(path.relative_to(root)) for part in without)]


def readable(sources: Iterable[Path | bytes], longest: float = np.inf, rate: int = RATE) -> Iterator[Floats]:
    for source in sources:
        try:
            yield audio.read(source, longest, rate)
        except soundfile.LibsndfileError as error:
            print(f"skipped: {error}")


def recordings(paths: list[Path], longest: float = np.inf, rate: int = RATE) -> Iterator[Floats]:
    for suffix, container in audio.RAW_FORMATS.items():
        if data := b"".join(path.read_bytes() for path in paths if path.suffix == suffix):
            yield audio.decoded(data, container, rate)
    for path in paths:
        if path.suffix == ".ALS":  # unsigned bytes between a header and a trailer
            samples = np.frombuffer(path.read_bytes()[64:-64], np.uint8).astype(np.float32)
            yield audio.resampled(samples - samples.mean(), 11025, rate)
    yield from readable((path for path in paths if path.suffix in SUFFIXES), longest, rate)


def queen_lines(archive: Path) -> Iterator[Floats]:
    """The archive starts with a table of names, offsets and sizes. Its .SB entries are MP3."""
    data = archive.read_bytes()
    (count,) = struct.unpack_from(">H", data, 13)
    entries = struct.iter_unpack(">12sBII", data[15 : 15 + 21 * count])
    return readable(data[at : at + size] for name, _, at, size in entries if b".SB" in name and b"SSS" not in name)


def spoken_licence(random: audio.Random) -> Iterator[Floats]:
    words = Path(__file__).parents[2].joinpath("LICENSE").read_text().split()
    for at in range(0, 1500, 25):
        voice = f"{random.choice(['en', 'en-us', 'de', 'es', 'fr'])}+{random.choice(['m1', 'm3', 'm7', 'f2', 'f4'])}"
        options = ["-v", voice, "-s", str(random.integers(130, 200)), "-p", str(random.integers(30, 70)), "--stdout"]
        text = " ".join(words[at : at + 25]).encode()
        yield audio.read(subprocess.run(["espeak-ng", *options], input=text, capture_output=True, check=True).stdout)


def joined(lines: Iterable[Floats], random: audio.Random) -> Floats:
    """At equal levels, with short pauses between them."""
    parts = [np.zeros(0, np.float32)]
    for line in map(audio.trimmed, lines):
        if len(line) > RATE // 4:
            parts += [audio.normalised(line), np.zeros(int(RATE * audio.log_uniform(random, 0.01, 0.3)), np.float32)]
    return np.concatenate(parts)


def assemble(packages: Packages, folder: Path, soundfont: Path) -> None:
    random = np.random.default_rng(1)

    def keep(name: str, sound: Floats) -> None:
        if len(sound) > RATE // 10:
            audio.write(folder / f"{name}.wav", sound)

    for number, (speaker, package, pattern, without) in enumerate(VOICES):
        keep(f"speech/{speaker}/{number}", joined(recordings(packages.files(package, pattern, without)), random))
    queen = packages.files("flight-of-the-amazon-queen", "queen.1c")[0]
    keep("speech/amazon-queen/0", joined(queen_lines(queen), random))
    keep("speech/espeak/0", joined(spoken_licence(random), random))

    for kind, package, pattern, without in OTHERS:
        for path in packages.files(package, pattern, without):
            # Numbered takes of a sound share a folder, and so are held out together.
            title = path.parent.name if path.stem == "song" else path.stem
            family = title.rstrip("0123456789_-") if kind == "sounds" else title
            for sound in recordings([path], LONGEST_TRACK):
                keep(f"other/{kind}/{package}-{family}/{title}", audio.trimmed(sound))
    with zipfile.ZipFile(packages.files("ufoai-sound", "*.pk3")[0]) as archive:
        for path in map(Path, archive.namelist()):
            if path.suffix in SUFFIXES and path.parts[1] in UFOAI_FOLDERS and path.stem not in UFOAI_SPEECH:
                for sound in readable([archive.read(str(path))], LONGEST_TRACK):
                    keep(f"other/sounds/ufoai-{path.stem.rstrip('0123456789_-')}/{path.stem}", audio.trimmed(sound))
    for path in packages.files("openttd-openmsx", "*.mid"):
        keep(f"other/music/openmsx-{path.stem}/0", solos.played(path.read_bytes(), soundfont, 60))
    for program in range(128):
        keep(f"other/solos/program-{program}/0", solos.played(solos.melody(random, program, 25), soundfont, 25))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", type=Path, help="where packages are unpacked")
    parser.add_argument("folder", type=Path, help="where speech/ and other/ are written")
    arguments = parser.parse_args()
    packages = Packages(arguments.packages.resolve())
    assemble(packages, arguments.folder, packages.files("fluid-soundfont-gm", "*.sf2")[0])


if __name__ == "__main__":
    main()
