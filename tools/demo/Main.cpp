#include "Instruments.h"
#include "Shoebox.h"

#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "io/audio/AudioReader.h"
#include "io/audio/Probe.h"
#include "io/scene/SceneFile.h"
#include "scene/edits/Edits.h"

#include <sndfile.h>

#include <tuple>

namespace periphon::demo {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;
using namespace io;

namespace {

constexpr double barSeconds = 3;
constexpr int bars = 8;
constexpr int frames = static_cast<int>((bars * barSeconds + 2) * rate);
constexpr int chords[bars][4] = {{48, 55, 64, 71}, {45, 52, 60, 67}, {41, 53, 57, 64}, {43, 50, 59, 62},
                                 {48, 55, 64, 67}, {40, 52, 59, 67}, {41, 53, 60, 69}, {48, 55, 62, 64}};

Floats readVoice(const Path& file)
{
    Warnings warnings;
    const Recording recording = openRecording(file, std::nullopt, warnings);
    AudioBuffer voice(1, static_cast<int>(recording.framesAt(rate)));
    AudioReader(recording, rate).read(0, voice.frames(), voice);
    return {voice[0].begin(), voice[0].end()};
}

/// Strings across the stage, a wide pad and a hall, with dialogue in the centre and in a room of its own.
AudioBuffer filmBed(const Floats& dialogue)
{
    Random random(1);
    AudioBuffer bed(2, frames);
    for (int bar = 0; bar < bars; ++bar) {
        for (int step = 0; step < 8; ++step) {
            const int string = std::array{0, 1, 2, 3, 2, 3, 1, 2}[step];
            const double angle = pi / 2 * std::array{0.5, 0.1, 0.9, 0.3}[string];
            const Floats note = pluck(chords[bar][string] + (string > 0 ? 12 : 0), 2);
            place(note, (bar + step / 8.0) * barSeconds, 0.05 * std::cos(angle), bed[0]);
            place(note, (bar + step / 8.0) * barSeconds, 0.05 * std::sin(angle), bed[1]);
        }
        for (const int note : chords[bar])
            for (const int side : {0, 1})
                place(pad(note, barSeconds + 0.9, random), bar * barSeconds, 0.011, bed[side]);
    }
    Floats voice(frames);
    place(dialogue, 2, 0.55, voice);
    for (const int side : {0, 1}) {
        place(reverberation(bed[side], 2.4, 10 + side), 0, 0.8, bed[side]);
        place(voice, 0, 1, bed[side]);
        place(reverberation(voice, 0.9, 20 + side), 0, 0.35, bed[side]);
    }
    return bed;
}

AudioBuffer fluteTune()
{
    constexpr std::pair<int, int> tune[] = {{76, 3}, {79, 1}, {81, 2}, {79, 1}, {76, 1}, {77, 2},
                                            {76, 1}, {72, 1}, {74, 4}, {76, 2}, {79, 1}, {84, 1},
                                            {83, 3}, {79, 1}, {81, 2}, {77, 1}, {74, 1}, {72, 4}};
    Random random(2);
    AudioBuffer track(1, frames);
    double time = 0;
    for (const auto& [note, beats] : tune) {
        place(flute(note, beats * barSeconds / 4 + 0.03, random), time, 0.06, track[0]);
        time += beats * barSeconds / 4;
    }
    return track;
}

/// Two birds in a breeze, as AmbiX.
AudioBuffer garden()
{
    Random random(3);
    AudioBuffer field(fieldChannels, frames);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        place(breeze(double(frames) / rate, random), 0, component == acn::W ? 0.02 : 0.02 * diffuseDipole,
              field[component]);
    for (const auto& [direction, hz] :
         {std::pair{Vector3::towards(115, 25), 3100.0}, {Vector3::towards(-70, 15), 4300.0}}) {
        for (double time = random.uniform(0.3, 2); time < bars * barSeconds; time += random.uniform(1.6, 3.6)) {
            const Floats call = birdCall(hz * random.uniform(0.93, 1.07), random);
            for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                place(call, time, 0.022 * encodeDirection(direction)[component], field[component]);
        }
    }
    return field;
}

Source saved(const std::string& name, AudioBuffer audio, const char* format, const Path& file)
{
    Floats interleaved(audio.channels() * audio.frames());
    for (int channel = 0; channel < audio.channels(); ++channel) {
        fadeOut(audio[channel].last(rate));
        for (int n = 0; n < audio.frames(); ++n)
            interleaved[n * audio.channels() + channel] = audio[channel][n];
    }
    SF_INFO info{0, rate, audio.channels(), SF_FORMAT_FLAC | SF_FORMAT_PCM_16, 0, 0};
    SoundFile sound(sf_open(file.c_str(), SFM_WRITE, &info));
    if (!sound || sf_writef_float(sound.get(), interleaved.data(), audio.frames()) != audio.frames())
        throw cannotWrite(file, systemCause());
    sound.reset();
    Warnings warnings;
    Source source = Source::of(openRecording(file, Format::named(format), warnings));
    source.name = name;
    return source;
}

void writeDemo(const Path& voices, const Path& folder)
{
    Scene scene;
    scene.add(saved("Film", filmBed(readVoice(voices / "dialogue.wav")), "stereo", folder / "film.flac")).settings = {
        {"send.level_db", silenceDb}};
    Source& soloist = scene.add(saved("Flute", fluteTune(), "mono", folder / "flute.flac"));
    for (int second = 0; second <= 24; ++second) {
        const Vector3 direction = Vector3::towards(60 + 15 * second);
        const auto centimetres = [](double metres) { return std::round(100 * metres) / 100; };
        soloist.path.push_back({double(second),
                                {centimetres(1.25 * direction.x), centimetres(1.5 * direction.y),
                                 centimetres(0.5 * square(std::sin(pi * second / 24)))}});
    }
    scene.add(saved("Garden", garden(), "ambix", folder / "garden.flac"));
    scene.settings = {{"room.enabled", true}, {"room.reverb_time", 1.4}};
    writeScene(scene, folder / "Demo.periphon");
}

/// Three people talk at once in a room, and two B-format microphones record them. The spot is on the first.
void writeTalkers(const Path& voices, const Path& folder)
{
    constexpr int talkFrames = 17 * rate;
    constexpr float voiceGain = 0.4F;
    constexpr float noiseGain = 0.0003F; // about 40 dB under the talk
    const Shoebox room{{-2.3, -3.1, -1.5}, {3.9, 2.7, 1.6}, 0.4};
    const std::array<Vector3, 3> talkers{{{1.5, 0.1, 0}, {0.9, -1.5, 0}, {0.8, 1.4, 0}}};
    Scene scene;
    scene.speakers = *Layout::named("stereo");
    Random random(5);
    for (const auto& [name, file, place] :
         {std::tuple{"West", "west.flac", Vector3{-0.3, 0.9, 0}}, {"East", "east.flac", Vector3{-0.3, -0.9, 0}}}) {
        AudioBuffer field(fieldChannels, talkFrames);
        for (int number = 1; const Vector3& talker : talkers)
            room.record(readVoice(voices / ("talker-" + std::to_string(number++) + ".wav")), talker, place, field);
        for (int component = 0; component < fieldChannels; ++component)
            for (float& sample : field[component])
                sample = voiceGain * sample + noiseGain * random.gaussian();
        scene.add(Source::beamAt(place, saved(name, field, "ambix", folder / file).recording())).name = name;
    }
    scene.add(spotOfAllBeams(scene, talkers[0], "Guide"));
    writeScene(scene, folder / "Talkers.periphon");
}

} // namespace
} // namespace periphon::demo

int main(int argc, char** argv)
{
    try {
        if (argc != 3)
            throw std::invalid_argument("usage: make-demo VOICES FOLDER");
        periphon::demo::writeTalkers(argv[1], argv[2]);
        periphon::demo::writeDemo(argv[1], argv[2]);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
