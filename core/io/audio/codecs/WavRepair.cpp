#include "io/audio/codecs/WavRepair.h"

#include <algorithm>

namespace periphon::io {

FileView repairedWav(const FileView& file, const ChunkList& chunks)
{
    std::string format = chunks.content("fmt ", 1024);
    const std::optional<Chunk> audio = chunks.audio();
    if ((chunks.kind() != ChunkList::Kind::Wav && chunks.kind() != ChunkList::Kind::Wave64) || format.empty() || !audio)
        return file;
    format.resize(format.size() + format.size() % 2);
    const auto field = [&](std::int64_t value) {
        std::string bytes = littleEndian(value, 4);
        if (chunks.isBigEndian())
            std::ranges::reverse(bytes);
        return bytes;
    };
    const std::string chunksUpToAudio = "fmt " + field(std::ssize(format)) + format + "data";
    const std::int64_t size = 8 + std::ssize(chunksUpToAudio) + audio->present;
    constexpr std::int64_t sizeIsInDs64 = 0xFFFFFFFF; // RF64 puts this in each 32-bit size
    constexpr int ds64Bytes = 28;
    constexpr int blockAlignOffset = 12;
    if (size < sizeIsInDs64)
        return file.part((chunks.isBigEndian() ? "RIFX" : "RIFF") + field(size) + "WAVE" + chunksUpToAudio +
                             field(audio->present),
                         audio->offset, audio->present);
    const std::int64_t frames = audio->present / std::max<std::int64_t>(1, chunks.number(format, blockAlignOffset, 2));
    const std::string sizes = "ds64" + field(ds64Bytes) + littleEndian(size + 8 + ds64Bytes, 8) +
                              littleEndian(audio->present, 8) + littleEndian(frames, 8) + field(0);
    return file.part("RF64" + field(sizeIsInDs64) + "WAVE" + sizes + chunksUpToAudio + field(sizeIsInDs64),
                     audio->offset, audio->present);
}

} // namespace periphon::io
