#pragma once

#include "dsp/simd/Kernels.h"
#include "engine/offline/OfflineRender.h"
#include "io/audio/Probe.h"
#include "support/Signals.h"
#include "support/Suite.h"

#include <QTemporaryDir>

#include <sndfile.h>

#include <fstream>

/// Files and scenes for tests. Audio files are written and read by libsndfile itself, not by the code under test.
namespace periphon::test {

inline AudioBuffer stacked(const std::vector<Floats>& channels)
{
    AudioBuffer audio(int(channels.size()), int(channels.front().size()));
    for (int channel = 0; channel < audio.channels(); ++channel)
        copy(channels[channel], audio[channel]);
    return audio;
}

inline AudioBuffer noises(int channels, int frames, unsigned seed = 1)
{
    AudioBuffer audio(channels, frames);
    for (int channel = 0; channel < channels; ++channel)
        copy(noise(frames, 100 * seed + channel), audio[channel]);
    return audio;
}

/// AmbiX, written out from its definition.
inline AudioBuffer planeWave(ConstSamples signal, double azimuth, double elevation = 0)
{
    const double a = radians(azimuth);
    const double e = radians(elevation);
    const std::array gains{1.0, std::sin(a) * std::cos(e), std::sin(e), std::cos(a) * std::cos(e)};
    AudioBuffer field(4, int(signal.size()));
    for (int channel = 0; channel < 4; ++channel)
        scale(signal, float(gains[channel]), field[channel]);
    return field;
}

inline AudioBuffer added(AudioBuffer a, const AudioBuffer& b, float gain = 1)
{
    for (int channel = 0; channel < a.channels(); ++channel)
        addScaled(b[channel], gain, a[channel]);
    return a;
}

inline double totalPower(const AudioBuffer& audio, const std::vector<int>& channels = {})
{
    double total = 0;
    for (int channel = 0; channel < audio.channels(); ++channel)
        if (channels.empty() || std::ranges::count(channels, channel) > 0)
            total += power(audio[channel]);
    return total;
}

inline double shareOf(const AudioBuffer& audio, const std::vector<int>& channels)
{
    return totalPower(audio, channels) / totalPower(audio);
}

inline double differenceDb(const AudioBuffer& found, const AudioBuffer& wanted)
{
    if (found.channels() != wanted.channels() || found.frames() != wanted.frames())
        return NAN;
    return dbFromPower(totalPower(added(found, wanted, -1)) / totalPower(wanted));
}

/// The largest step in the slope of a low tone, against that of the tone itself. Near 1 when there is no click.
inline double roughness(ConstSamples signal, double hz, float amplitude = 0.2F)
{
    double worst = 0;
    for (std::size_t n = 2; n < signal.size(); ++n)
        worst = std::max<double>(worst, std::abs(signal[n] - 2 * signal[n - 1] + signal[n - 2]));
    return worst / (amplitude * square(2 * pi * hz / 48000));
}

inline AudioBuffer deinterleaved(ConstSamples samples, int channels)
{
    AudioBuffer audio(channels, int(samples.size()) / channels);
    for (int n = 0; n < audio.frames() * channels; ++n)
        audio[n % channels][n / channels] = samples[n];
    return audio;
}

inline AudioBuffer readSound(const Path& file)
{
    SF_INFO info{};
    const SoundFile sound(sf_open(file.c_str(), SFM_READ, &info));
    if (!sound)
        return {};
    Floats samples(info.frames * info.channels);
    sf_read_float(sound.get(), samples.data(), std::ssize(samples));
    return deinterleaved(samples, info.channels);
}

inline std::string bytesOf(const Path& file)
{
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

inline AudioBuffer rendered(const Scene& scene, const Format& format, const StateCache& cache = {})
{
    OfflineRender render(scene, format, cache);
    AudioBuffer audio(format.channels(), int(render.frames()));
    for (int at = 0; at < audio.frames(); at += render.framing().hop) {
        const AudioBuffer& block = render.next();
        for (int channel = 0; channel < audio.channels(); ++channel)
            copy(block[channel], audio[channel].subspan(at, std::min(block.frames(), audio.frames() - at)));
    }
    return audio;
}

inline AudioBuffer rendered(const Scene& scene, const char* format)
{
    return rendered(scene, *Format::named(format));
}

/// What the Error says, or nothing if there is none.
template <typename Action>
QString failureOf(Action&& action)
{
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

#define CHECK_SAYS(text, part) QVERIFY2(QString(text).contains(part), qPrintable("It says: " + QString(text)))

class Scratch {
public:
    Path operator/(const std::string& name) const { return Path(m_folder.path().toStdString()) / name; }

    Path text(const std::string& name, const std::string& content) const
    {
        std::ofstream(*this / name, std::ios::binary) << content;
        return *this / name;
    }

    Path sound(const AudioBuffer& audio, int rate = 48000, const std::string& name = {},
               int format = SF_FORMAT_WAV | SF_FORMAT_FLOAT)
    {
        Path file = *this / (name.empty() ? "sound" + std::to_string(++m_count) + ".wav" : name);
        SF_INFO info{0, rate, audio.channels(), format, 0, 0};
        const SoundFile out(sf_open(file.c_str(), SFM_WRITE, &info));
        Floats samples(audio.channels() * audio.frames());
        for (int n = 0; n < std::ssize(samples); ++n)
            samples[n] = audio[n % audio.channels()][n / audio.channels()];
        sf_write_float(out.get(), samples.data(), std::ssize(samples));
        return file;
    }

    Source source(const AudioBuffer& audio, const char* format = "", int rate = 48000)
    {
        Warnings warnings;
        return Source::of(openRecording(sound(audio, rate), Format::named(format), warnings));
    }

    Source point(const Floats& signal, const Vector3& position)
    {
        Source placed = source(stacked({signal}));
        placed.path = {{0, position}};
        return placed;
    }

    Scene scene(const AudioBuffer& audio, const char* format = "", const SettingValues& settings = {})
    {
        Scene made = Scene::of(source(audio, format).recording());
        made.impose(settings);
        return made;
    }

    /// A scene file whose only sound comes after ten hours. No machine exports it before a test can interrupt that.
    Path endlessScene()
    {
        sound(noises(1, 800), 8000, "late.wav");
        return text("endless.periphon", R"({"periphon": 1, "sources": [{"file": "late.wav", "start": 36000}]})");
    }

    /// One of each kind of source, in a room.
    Scene fullScene(int frames)
    {
        Scene made;
        made.add(source(noises(2, frames)));
        made.add(point(tone(frames, 300), {1, 1, 0})).path.push_back({1, {-1, 0.5, 1}});
        made.add(source(added(planeWave(noise(frames, 7), 100), noises(4, frames, 2), 0.2F), "ambix")).sound()->wedges =
            {{90, 60, -6, 20}};
        made.add(source(noises(6, frames / 2, 3), "5.1", 44100)).gainDb = -6;
        made.settings = {{"room.enabled", true}, {"room.reverb_time", 0.3}};
        return made;
    }

    int fileCount() const { return int(std::distance(std::filesystem::directory_iterator(*this / ""), {})); }

private:
    QTemporaryDir m_folder;
    int m_count = 0;
};

} // namespace periphon::test
