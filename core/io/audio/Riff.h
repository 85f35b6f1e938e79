#pragma once

#include "io/file/AtomicFile.h"
#include "io/file/FileView.h"

#include <optional>
#include <vector>

/// The chunks of WAV in all its kinds, of AIFF and of CAF. libsndfile believes wrong sizes, and cannot write chunks
/// that are large or follow the audio.
namespace periphon::io {

struct Chunk {
    std::int64_t offset = 0;  ///< of its content
    std::int64_t size = 0;    ///< as declared, or as found where the declaration cannot be right
    std::int64_t present = 0; ///< the part of that which is in the file
};

class ChunkList {
public:
    enum class Kind { None, Wav, Wave64, Aiff, Caf };

    explicit ChunkList(FileView file);

    Kind kind() const { return m_kind; }
    bool isBigEndian() const { return m_bigEndian; }

    /// The first chunk with that id.
    std::optional<Chunk> find(std::string_view id) const;
    std::optional<Chunk> audio() const { return find(m_kind == Kind::Aiff ? "SSND" : "data"); }

    /// Up to `most` bytes of the chunk's content. It is empty if there is no such chunk.
    std::string content(std::string_view id, std::int64_t most) const;

    /// Up to `most` bytes of what follows the type in the first LIST chunk of that type.
    std::string listContent(std::string_view type, std::int64_t most) const;

    /// Reads an integer in the file's byte order. Gives 0 if the bytes end too soon.
    std::int64_t number(std::string_view bytes, std::size_t offset, std::size_t count) const;

    /// The recorder stopped before it had written the size of the audio.
    bool isUnfinished() const { return m_unfinished; }

private:
    std::int64_t audioSize(std::int64_t offset, std::int64_t declared);
    std::int64_t nextAfter(std::int64_t end) const;
    bool startsChunk(std::int64_t offset) const;

    FileView m_file;
    Kind m_kind = Kind::None;
    bool m_bigEndian = false;
    bool m_unfinished = false;
    std::int64_t m_declaredEnd = 0;
    std::vector<std::pair<std::string, Chunk>> m_chunks;
};

/// Nothing if the file has no such chunk, or no chunks.
std::optional<Chunk> findChunk(const Path& file, std::string_view id);

/// Up to `most` bytes of its content.
std::string readChunk(const Path& file, const Chunk& chunk, std::int64_t most);

/// Starts a chunk at the end of a WAV file. The caller appends `size` bytes of content, and calls closeChunk().
void openChunk(AtomicFile& file, std::string_view id, std::int64_t size);

/// Pads the last chunk, and corrects the file's size in its header.
void closeChunk(AtomicFile& file);

} // namespace periphon::io
