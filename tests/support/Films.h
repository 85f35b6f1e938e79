#pragma once

#include "base/Random.h"
#include "support/Media.h"

/// Films that the ffmpeg program makes.
namespace periphon::test {

/// The options for an input of three seconds of small pictures.
inline QString pictureInput(const QString& rate = "25")
{
    return " -f lavfi -i color=s=64x32:d=3:r=" + rate + " ";
}

/// The sound is input 0, and the picture input 1. `before` are options for the sound's input.
inline Path filmOf(const Path& sound, const Path& film, const QString& options, const QString& before = {},
                   const QString& picture = pictureInput())
{
    const QString words =
        "-v error -nostdin -y " + before + " -i " + sound.c_str() + picture + options + " " + film.c_str();
    if (QProcess::execute("ffmpeg", words.split(' ', Qt::SkipEmptyParts)) != 0)
        qFatal("ffmpeg did not make %s", film.c_str());
    return film;
}

/// English stereo from the first two channels of the sound, which has six, and a Spanish 5.1 commentary.
inline Path dubbedFilm(const Path& sound, const Path& film)
{
    return filmOf(sound, film,
                  "-map 1 -map 0 -map 0 -c:v mpeg4 -c:a flac -filter:a:0 pan=stereo|c0=c1|c1=c0 -metadata:s:a:0 "
                  "language=eng -metadata:s:a:1 language=spa -metadata:s:a:1 title=<b>Comentario");
}

inline AudioBuffer decodedTrack(const Path& file, int track)
{
    AudioDecoder decoder(file, track);
    Floats samples(decoder.frames() * decoder.channels());
    samples.resize(decoder.read(samples) * decoder.channels());
    return deinterleaved(samples, decoder.channels());
}

/// The worst difference between what a seek gives and what reading on does, against the level of the whole file.
inline double worstSeekDb(const Path& file)
{
    constexpr int frames = 3000;
    const AudioBuffer whole = decoded(file);
    AudioDecoder decoder(file);
    Random random(1);
    Floats part(std::size_t(whole.channels()) * frames);
    double worst = -300;
    for (int turn = 0; turn < 12; ++turn) {
        const int last = whole.frames() - frames;
        const int from = turn % 4 == 0 ? last - turn : turn == 9 ? 0 : random.below(last);
        decoder.seek(from);
        if (decoder.read(part) != frames)
            return NAN;
        const AudioBuffer found = deinterleaved(part, whole.channels());
        double error = 1e-30;
        for (int channel = 0; channel < whole.channels(); ++channel)
            for (int n = 0; n < frames; ++n)
                error += square(double(found[channel][n] - whole[channel][from + n])) / frames;
        worst = std::max(worst, 10 * std::log10(error / totalPower(whole)));
    }
    return worst;
}

/// Which of the tones of hums() each channel holds around that time, or -1 where it is silent.
inline std::vector<int> humsIn(const AudioBuffer& audio, Seconds at, int rate = 48'000)
{
    std::vector<int> found;
    for (int channel = 0; channel < audio.channels(); ++channel) {
        const ConstSamples part = audio[channel].subspan(std::size_t(at * rate) - rate / 20, rate / 10);
        found.push_back(-1);
        for (int hum = 0; hum < 12; ++hum) {
            std::complex<double> sum;
            for (int n = 0; n < std::ssize(part); ++n)
                sum += std::polar(1.0, 2 * pi * n * (hum == 3 ? 60 : 310 + 170 * hum) / rate) * double(part[n]);
            if (std::abs(sum) / double(part.size()) > 0.02)
                found.back() = hum;
        }
    }
    return found;
}

} // namespace periphon::test
