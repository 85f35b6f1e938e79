#pragma once

#include "io/file/Files.h"

namespace periphon::io {

/// Reads an open file, which stays the same one if its name is deleted or given to another. Copies share the file, and
/// each has its own position.
class FileView {
public:
    /// A file that cannot be opened is empty.
    explicit FileView(const Path& file);

    /// A view of part of this file, preceded by a header that the caller supplies.
    FileView part(std::string header, std::int64_t offset, std::int64_t size) const;

    bool isOpen() const { return m_file != nullptr; }
    const Path& path() const { return m_path; }
    std::int64_t size() const { return std::ssize(m_header) + m_size; }

    /// A value that differs between files, and changes when a file does.
    const std::string& identity() const { return m_identity; }

    /// Gives fewer bytes than asked for at the end of the file.
    std::string bytesAt(std::int64_t offset, std::int64_t count) const;

    /// These behave like the POSIX calls.
    std::int64_t read(void* out, std::int64_t count);
    std::int64_t seek(std::int64_t offset, int whence);

private:
    std::int64_t readAt(std::int64_t offset, std::span<char> out) const;

    Path m_path;
    std::shared_ptr<std::FILE> m_file;
    std::string m_identity;
    std::string m_header;
    std::int64_t m_offset = 0;
    std::int64_t m_size = 0;
    std::int64_t m_position = 0;
};

std::string littleEndian(std::uint64_t value, int bytes);
std::string bigEndian(std::uint64_t value, int bytes);
std::uint64_t fromLittleEndian(std::string_view bytes);
std::uint64_t fromBigEndian(std::string_view bytes);

} // namespace periphon::io
