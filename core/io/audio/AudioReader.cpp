#include "io/audio/AudioReader.h"

#include <iterator>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

AudioReader::AudioReader(const Recording& recording, int rate)
{
    m_files.reserve(recording.channelFiles.size());
    for (const Recording& channel : recording.channelFiles)
        m_files.emplace_back(channel, rate);
    if (m_files.empty())
        m_files.emplace_back(recording, rate);
}

void AudioReader::read(FrameCount from, int count, AudioBuffer& out, int at, int firstChannel)
{
    for (FileReader& file : m_files) {
        if (firstChannel >= out.channels())
            return;
        file.read(from, count, out, at, firstChannel);
        firstChannel += file.channels();
    }
}

int AudioReader::channels() const
{
    int count = 0;
    for (const FileReader& file : m_files)
        count += file.channels();
    return count;
}

Warnings AudioReader::warnings() const
{
    Warnings all;
    for (const FileReader& file : m_files)
        std::ranges::copy(file.warnings(), std::back_inserter(all));
    return all;
}

} // namespace periphon::io
