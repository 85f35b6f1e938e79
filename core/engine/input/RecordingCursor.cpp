#include "engine/input/RecordingCursor.h"

#include "dsp/simd/Kernels.h"

#include <numeric>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

RecordingCursor::RecordingCursor(const Recording& recording, bool withResidual, ReaderPool& pool)
{
    using Content = SharedReader::Content;
    std::vector<int> channels = recording.pickedChannels;
    channels.resize(recording.usedChannels());
    if (recording.pickedChannels.empty())
        std::iota(channels.begin(), channels.end(), 0);

    if (recording.channelFiles.empty()) {
        m_files.push_back({pool.readerOf(recording.wholeFile(), Content::Audio), channels});
    } else {
        for (const int channel : channels)
            m_files.push_back({pool.readerOf(recording.channelFiles[channel], Content::Audio), {0}});
    }
    if (recording.format.isStream())
        m_records = pool.readerOf(recording, Content::Records);
    if (withResidual)
        m_files.push_back({pool.readerOf(recording, Content::Residual), {0}});
}

void RecordingCursor::add(FrameCount from, FrameCount end, float gain, ConstSamples gains, AudioView out)
{
    int firstChannel = 0;
    for (File& file : m_files) {
        for (int done = 0; done < out.frames();) {
            if (!file.chunk || !file.chunk->holds(from + done))
                file.chunk = file.reader->chunkAt(from + done, end, std::ranges::max(file.channels) + 1);
            const int skipped = static_cast<int>(from + done - file.chunk->firstFrame);
            const int frames = std::min(out.frames() - done, file.chunk->audio.frames() - skipped);
            for (int index = 0; index < std::ssize(file.channels); ++index) {
                const ConstSamples in = file.chunk->audio[file.channels[index]].subspan(skipped, frames);
                const Samples sum = out[firstChannel + index].subspan(done, frames);
                if (gains.empty())
                    addScaled(in, gain, sum);
                else
                    multiplyAdd(in, gains.subspan(done), sum, sum);
            }
            done += frames;
        }
        firstChannel += static_cast<int>(file.channels.size());
    }
}

std::vector<SharedReader*> RecordingCursor::readers() const
{
    std::vector<SharedReader*> all;
    all.reserve(m_files.size() + 1);
    for (const File& file : m_files)
        all.push_back(file.reader.get());
    if (m_records)
        all.push_back(m_records.get());
    return all;
}

} // namespace periphon::engine
