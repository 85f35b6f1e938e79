"""Where the recordings are in Debian's packages, and which of them are held out to validate on.

The talkers, and part of the music and the sounds, are the speech detector's.
"""
from typing import NamedTuple

import assemble


class Source(NamedTuple):
    kind: str
    package: str
    pattern: str
    without: tuple[str, ...] = ()  # parts of the paths that hold speech, or are taken elsewhere
    archive: str = ""  # the zip file that the pattern is looked for in


# Recordings at 8 kHz say little about dialogue in films, and the detector's Opsound music is mono.
NARROW_PACKAGES = ("asterisk-prompt-es-co", "asterisk-prompt-fr-armelle", "asterisk-moh-opsound-g722")
VOICES = [voice for voice in assemble.VOICES if voice[1] not in NARROW_PACKAGES]

INSTRUMENTS = """
    accordion aeoline bagpipes cello changu clarinet cuica cymbals drums dulzaina electric_guitar erhu flute
    gamba grand_piano guitar hand_organ hang harmonica harp horn kazoo lute natural_horn ney oboe organ piano pipe quena
    rabel recorder rozhok saxophone squeezebox timpani topshuur trumpet ukulele violin western_concert_flute whistle xun
    xylophone yangqin youhikko yueqin zhaleyka zither zurna""".split()

BACKGROUNDS = [
    *[Source(*other) for other in assemble.OTHERS if other[1] not in (*NARROW_PACKAGES, "libreoffice-common")],
    Source("music", "ardentryst", "Music/*"),
    Source("music", "asc-music", "*.mp3"),
    Source("music", "btanks-data", "tunes/*"),
    Source("music", "extremetuxracer-data", "music/*"),
    Source("music", "flare-game", "music/*"),
    Source("music", "freecol", "music/default/*"),
    Source("music", "lomiri-sounds", "ringtones/*"),
    Source("music", "lordsawar-data", "music/*"),
    Source("music", "megaglest-data", "music/*"),
    Source("music", "naev-data", "snd/music/*"),
    Source("music", "nexuiz-music", "sound/cdtracks/*", archive="*.pk3"),
    Source("music", "openclonk-data", "Music.ocg/*"),
    Source("music", "planetblupi-music-ogg", "*.ogg"),
    Source("music", "plee-the-bear-data", "music/*"),
    Source("music", "starfighter-data", "music/*"),
    Source("music", "supertux-data", "music/*/*"),
    Source("music", "ufoai-music", "music/*", archive="*.pk3"),
    Source("music", "warmux-data", "music/*/*"),
    Source("music", "warzone2100-music", "albums/*/*"),
    Source("music", "widelands-data", "music/*"),
    Source("music", "xmoto-data", "Musics/*"),
    Source("songs", "hedgewars-data", "voices/Singer/*"),
    *[Source("solos", "qabcs-data", f"noises/{instrument}.ogg") for instrument in INSTRUMENTS],
    Source("sounds", "endless-sky-data", "sounds/**/*"),
    Source("sounds", "flare-game", "soundfx/environment/*"),
    Source("sounds", "krank", "sounds/*/*"),
    Source("sounds", "megaglest-data", "tilesets/*/sounds/*"),
    Source("sounds", "naev-data", "snd/sounds/*"),
    Source("sounds", "widelands-data", "sound/*/**/*", ("military", "fisher", "barbarians", "empire", "atlanteans")),
    *[Source("sounds", "ufoai-sound", f"sound/{folder}/*", assemble.UFOAI_SPEECH, "*.pk3")
      for folder in assemble.UFOAI_FOLDERS],
]

# A language is held out in both packages that have it, in case one person recorded both. Music and sounds are held out
# by the package, since a game often has a theme in several versions. Songs are too few for that.
HELD_OUT = (
    "speech/asterisk-fr", "speech/codec2", "speech/pocketsphinx", "speech/tuxpaint-da", "speech/tuxpaint-el",
    "speech/ktuberling-de", "speech/ktuberling-pt", "speech/ktuberling-sv",
    "music/freecol", "music/lincity-ng-data", "music/singularity-music", "music/warmux-data",
    "songs/drascula-music/track30", "songs/marsshooter-data/03_fear", "songs/marsshooter-data/06_starfall",
    "solos/qabcs-data/c", "solos/qabcs-data/z", "solos/midi/program-7",
    "sounds/btanks-data", "sounds/flare-game", "sounds/lincity-ng-data",
)
