"""Accuracy on held-out recordings, through the engine's transform and detector."""
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import ndimage

import effects
from audio import RATE, Floats, Random, block_powers, gain, normalised, resampled
from bridge import Bridge
from corpus import Corpus

CLIP = 6 * RATE
Case = Callable[[], tuple[Floats, Floats | None]]  # makes a mix, and the dry voice if there is one in it


def cases(corpus: Corpus, random: Random) -> dict[str, Case]:
    pools = list(corpus.others.values())

    def bed(length: int = CLIP) -> Floats:
        return pools[random.integers(len(pools))].excerpt(random, length)

    def voice_over(under: Callable[[], Floats], low: float, high: float, room: bool = False) -> tuple[Floats, Floats]:
        sound = normalised(under())
        voice = corpus.speech.excerpt(random, len(sound))
        heard = effects.in_room(random, voice, random.uniform(0.4, 1.2), random.uniform(-10, 0)) if room else voice
        return normalised(heard) + sound * gain(-random.uniform(low, high)), voice

    def alone(sound: Callable[[], Floats]) -> tuple[Floats, None]:
        return sound(), None

    def song() -> Floats:
        backing = corpus.others.get("music", pools[0]).excerpt(random, CLIP)
        return corpus.singing.excerpt(random, CLIP) + backing * gain(random.uniform(-9, 3))

    beds: dict[str, Callable[[], Floats]] = {
        kind: partial(pool.excerpt, random, CLIP) for kind, pool in corpus.others.items()
    }
    beds["crowds"] = partial(corpus.crowds.excerpt, random, CLIP)
    beds["resynthesised songs"] = song
    return {
        "speech alone": partial(voice_over, bed, 90, 90),
        **{f"speech 0 to 12 dB above {kind}": partial(voice_over, sound, 0, 12) for kind, sound in beds.items()},
        "reverberant speech 0 to 12 dB above any recording": partial(voice_over, bed, 0, 12, True),
        "speech 0 to 6 dB below any recording": partial(voice_over, bed, -6, 0),
        "speech 0 to 12 dB above any recording, for 30 s": partial(voice_over, partial(bed, 5 * CLIP), 0, 12),
        **{f"{kind} alone": partial(alone, sound) for kind, sound in beds.items()},
        "unaccompanied resynthesised singing alone": partial(alone, partial(corpus.singing.excerpt, random, CLIP)),
        "any recording alone, for 30 s": partial(alone, partial(bed, 5 * CLIP)),
    }


def share_called(bridge: Bridge, model: bytes, rate: int, mix: Floats, voice: Floats | None) -> float:
    """Of all frames, or of those where the voice's power over 0.1 s is above a tenth of its mean."""
    called = bridge.probabilities(model, resampled(mix, RATE, rate), rate) > 0.5
    if voice is not None:
        powers = ndimage.uniform_filter1d(block_powers(voice, RATE // 100), 10)
        called = called[powers[np.arange(len(called)) * bridge.hop(rate) * 100 // rate] > 0.1 * powers.mean()]
    return float(called.mean())


def report(bridge: Bridge, model: bytes, corpus: Corpus, rate: int, clips: int) -> None:
    print(f"Frames called speech, in {clips} clips each at {rate} Hz:")
    for name, case in cases(corpus, np.random.default_rng(3)).items():
        print(f"{100 * np.mean([share_called(bridge, model, rate, *case()) for _ in range(clips)]):6.1f} %  {name}")
