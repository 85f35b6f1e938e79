"""The split with and without dereverberation."""
import numpy as np

from studio import Audio, Studio, db, levelled, print_table

SECONDS = 8


def direct_of(studio: Studio, mix: Audio) -> list[Audio]:
    """From the plain split, and with dereverberation."""
    parts = []
    for switch in ("false", "true"):
        studio.run("split", studio.saved(mix), "--direct", "out.wav", "--ambient", "rest.wav", f"--set=split.dereverb={switch}")
        parts.append(studio.loaded())
    return parts


def talker(studio: Studio, channels: int, reverb_time: float, room_db: float) -> tuple[Audio, Audio]:
    """The direct sound at spaced microphones, and the same with its room."""
    voice = studio.voice(SECONDS)
    microphones = [np.roll(voice, studio.random.integers(48)) * studio.random.uniform(0.4, 1) for _ in range(channels)]
    dry = levelled(np.hstack(microphones))
    return dry, dry + levelled(studio.hall(voice, reverb_time, channels), room_db)


def dereverb(studio: Studio) -> None:
    def in_room(channels: int, reverb_time: float, room_db: float) -> tuple[str, list[float]]:
        takes = (talker(studio, channels, reverb_time, room_db) for _ in range(studio.trials))
        plain, drier = np.array([[-db(part - dry, dry) for part in direct_of(studio, mix)] for dry, mix in takes]).T
        return f"{channels}, {reverb_time} s, {room_db} dB", [plain.mean(), drier.mean(), min(drier - plain)]

    rooms = [(1, 1.2, 0), (2, 1.2, 0), (5, 1.2, 0), (1, 0.5, -10), (2, 0.5, -10), (2, 0.5, -20)]
    print_table(["Channels, reverberation time, level of the room", "Plain split: SDR, dB", "Dereverberated: SDR, dB",
                 "Least gain, dB"], (in_room(*room) for room in rooms))

    def change(mix: Audio) -> float:
        plain, drier = direct_of(studio, mix)
        return max(db(drier - plain, mix), -99)

    def loss_of_music() -> float:
        """With the music in either polarity, half the difference of the two outputs is what became of it."""
        voice, music = talker(studio, 2, 0.8, -8)[1], levelled(studio.excerpt("music", SECONDS), -6)
        plain, drier = np.subtract(direct_of(studio, voice + music), direct_of(studio, voice - music))
        return db(plain, drier)

    figures = {
        "Music alone: change of the direct sound": lambda: change(studio.excerpt("music", SECONDS)),
        "A voice as it was recorded: change of the direct sound": lambda: change(talker(studio, 2, 0.5, -99)[0]),
        "Music 6 dB under a voice in a room: loss from the direct sound": loss_of_music,
    }
    print_table(["In stereo, against the plain split", "Median, dB", "Worst, dB"],
                ((name, np.quantile([figure() for _ in range(studio.trials)], [0.5, 1])) for name, figure in figures.items()))
