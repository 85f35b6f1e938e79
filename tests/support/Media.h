#pragma once

#include "io/audio/AudioDecoder.h"
#include "support/Scratch.h"

#include <QProcess>

/// Sound files as other programs make and read them.
namespace periphon::test {

/// A tone of its own in each channel, faded at both ends. The fourth is low enough for an LFE.
inline AudioBuffer hums(int channels, int frames)
{
    AudioBuffer audio(channels, frames);
    for (int channel = 0; channel < channels; ++channel) {
        copy(tone(frames, channel == 3 ? 60 : 310 + 170 * channel), audio[channel]);
        for (int n = 0; n < frames; ++n)
            audio[channel][n] *= float(std::sin(pi * (n + 0.5) / frames));
    }
    return audio;
}

/// Of the channel that differs most. NaN if the shapes differ.
inline double worstErrorDb(const AudioBuffer& found, const AudioBuffer& wanted)
{
    if (found.channels() != wanted.channels() || found.frames() != wanted.frames())
        return NAN;
    double worst = -300;
    for (int channel = 0; channel < found.channels(); ++channel)
        worst = std::max(worst, errorDb(found[channel], wanted[channel]));
    return worst;
}

/// By the ffmpeg program.
inline Path converted(const Path& from, const Path& to, const QString& options = {})
{
    const QStringList input{"-v", "error", "-nostdin", "-y", "-i", from.c_str()};
    if (QProcess::execute("ffmpeg", input + options.split(' ', Qt::SkipEmptyParts) + QStringList{to.c_str()}) != 0)
        qFatal("ffmpeg did not make %s", to.c_str());
    return to;
}

inline AudioBuffer decoded(const Path& file)
{
    AudioDecoder decoder(file);
    Floats samples(decoder.frames() * decoder.channels());
    samples.resize(decoder.read(samples) * decoder.channels());
    return deinterleaved(samples, decoder.channels());
}

inline Recording recordingOf(const Path& file)
{
    Warnings warnings;
    return openRecording(file, std::nullopt, warnings);
}

/// The warnings from opening it and reading all of it.
inline QString complaintsAbout(const Path& file)
{
    AudioDecoder decoder(file);
    Floats samples(decoder.frames() * decoder.channels());
    decoder.read(samples);
    QString all;
    for (const Warnings& warnings : {decoder.notices(), decoder.warnings()})
        for (const Text& warning : warnings)
            all += QString::fromStdString(warning.english());
    return all;
}

} // namespace periphon::test
