#include "io/file/FileView.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace periphon::io {
namespace {

/// Raises the limit on open files. A large scene may need more than the 1024 that most systems allow at first.
bool allowManyOpenFiles()
{
    rlimit files{};
    if (::getrlimit(RLIMIT_NOFILE, &files) != 0)
        return false;
    files.rlim_cur = std::max(files.rlim_cur, std::min<rlim_t>(files.rlim_max, 1 << 18));
    return ::setrlimit(RLIMIT_NOFILE, &files) == 0;
}

/// Opens without blocking, in case a pipe has taken the file's place.
OpenFile openToRead(const Path& file)
{
    [[maybe_unused]] static const bool allowed = allowManyOpenFiles();
    const int descriptor = ::open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return OpenFile(descriptor < 0 ? nullptr : ::fdopen(descriptor, "rb"));
}

} // namespace

FileView::FileView(const Path& file) : m_path(file), m_file(openToRead(file))
{
    struct stat status = {};
    if (!m_file || ::fstat(::fileno(m_file.get()), &status) != 0)
        return;
    m_size = status.st_size;
    for (const std::int64_t part : {std::int64_t(status.st_dev), std::int64_t(status.st_ino), m_size,
                                    std::int64_t(status.st_ctim.tv_sec), std::int64_t(status.st_ctim.tv_nsec)})
        m_identity += littleEndian(part, 8);
}

FileView FileView::part(std::string header, std::int64_t offset, std::int64_t size) const
{
    FileView view = *this;
    view.m_header = std::move(header);
    view.m_offset = offset;
    view.m_size = size;
    view.m_position = 0;
    return view;
}

std::string FileView::bytesAt(std::int64_t offset, std::int64_t count) const
{
    if (offset < 0 || offset >= size())
        return {};
    std::string bytes(std::clamp<std::int64_t>(count, 0, size() - offset), '\0');
    bytes.resize(readAt(offset, bytes));
    return bytes;
}

std::int64_t FileView::read(void* out, std::int64_t count)
{
    const std::int64_t done =
        readAt(m_position, {static_cast<char*>(out), std::size_t(std::max<std::int64_t>(count, 0))});
    m_position += done;
    return done;
}

std::int64_t FileView::seek(std::int64_t offset, int whence)
{
    const std::int64_t base = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? m_position : size();
    if (offset < -base || offset > INT64_MAX - base)
        return -1;
    m_position = base + offset;
    return m_position;
}

std::int64_t FileView::readAt(std::int64_t offset, std::span<char> out) const
{
    const std::int64_t wanted = std::min(std::int64_t(out.size()), size() - offset);
    std::int64_t done = offset < std::ssize(m_header) ? std::int64_t(m_header.copy(out.data(), wanted, offset)) : 0;
    while (done < wanted && m_file) {
        const ssize_t count = ::pread(::fileno(m_file.get()), out.data() + done, wanted - done,
                                      m_offset + offset + done - std::ssize(m_header));
        if (count == 0 || (count < 0 && errno != EINTR))
            break;
        done += std::max<ssize_t>(count, 0);
    }
    return done;
}

std::string littleEndian(std::uint64_t value, int bytes)
{
    std::string text;
    for (int i = 0; i < bytes; ++i)
        text += static_cast<char>(value >> 8 * i);
    return text;
}

std::string bigEndian(std::uint64_t value, int bytes)
{
    const std::string reversed = littleEndian(value, bytes);
    return {reversed.rbegin(), reversed.rend()};
}

std::uint64_t fromLittleEndian(std::string_view bytes)
{
    return fromBigEndian(std::string(bytes.rbegin(), bytes.rend()));
}

std::uint64_t fromBigEndian(std::string_view bytes)
{
    std::uint64_t value = 0;
    for (const char byte : bytes)
        value = value << 8 | std::uint8_t(byte);
    return value;
}

} // namespace periphon::io
