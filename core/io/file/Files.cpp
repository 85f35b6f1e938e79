#include "io/file/Files.h"

#include "base/Words.h"
#include "scene/model/Limits.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <utility>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

void appendUtf8(char32_t code, std::string& out)
{
    const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    out += static_cast<char>(leads[extra] | code >> 6 * extra);
    for (int i = extra - 1; i >= 0; --i)
        out += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

std::string fromUtf16(const std::string& bytes, bool bigEndian)
{
    const auto unit = [&](std::size_t at) {
        return char32_t(std::uint8_t(bytes[at + !bigEndian]) << 8 | std::uint8_t(bytes[at + bigEndian]));
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (code >> 10 == 0x36 && at + 3 < bytes.size()) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        appendUtf8(code, text);
    }
    return text;
}

Path resolvedPath(const Path& file)
{
    std::error_code failure;
    const Path resolved = std::filesystem::weakly_canonical(std::filesystem::absolute(file, failure), failure);
    return failure ? file : resolved;
}

} // namespace

Error cannotRead(const Path& file, const Text& cause)
{
    return Error(Text::tr("cannot read \"%1\": %2").arg(file).arg(cause));
}

Error cannotWrite(const Path& file, const Text& cause)
{
    return Error(Text::tr("cannot write \"%1\": %2").arg(file).arg(cause));
}

Text systemCause()
{
    switch (errno) {
    case ENOENT:
        return Text::tr("there is no such file or folder");
    case EACCES:
        return Text::tr("permission is denied");
    case ENOSPC:
        return Text::tr("the disk is full");
    case EROFS:
        return Text::tr("the disk is read-only");
    case EDQUOT:
        return Text::tr("your share of the disk is used up");
    case EFBIG:
        return Text::tr("the disk or the system allows no file this large");
    default:
        return Text::verbatim(std::generic_category().message(errno));
    }
}

void requireReadable(const Path& file)
{
    if (::access(file.c_str(), R_OK) != 0)
        throw cannotRead(file, systemCause());
    if (std::filesystem::is_directory(file))
        throw cannotRead(file, Text::tr("it is a folder"));
    if (!std::filesystem::is_regular_file(file))
        throw cannotRead(file, Text::tr("it is a pipe or a device, not a file"));
    if (std::filesystem::is_empty(file))
        throw cannotRead(file, Text::tr("the file is empty"));
}

std::string readText(const Path& file)
{
    requireReadable(file);
    const std::uintmax_t size = std::filesystem::file_size(file);
    if (size > limits::textFileBytes)
        throw cannotRead(file, periphon::base::Text::tr("it is larger than %1 MB").arg(limits::textFileBytes >> 20));
    std::string bytes(size, '\0');
    const OpenFile stream(std::fopen(file.c_str(), "rb"));
    if (!stream || std::fread(bytes.data(), 1, size, stream.get()) != size)
        throw cannotRead(file, systemCause());
    return decodeText(std::move(bytes));
}

std::string decodeText(std::string bytes)
{
    // All our formats start with an ASCII letter, so UTF-16 without a byte-order mark shows as a zero byte there.
    const bool bigEndian = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
    if (bigEndian || bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0'))
        bytes = fromUtf16(bytes, bigEndian);
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::size_t start = 0;
    while (std::string_view(bytes).substr(start).starts_with(mark))
        start += mark.size();
    bytes.erase(0, start);
    for (std::size_t at = 0; (at = bytes.find('\r', at)) != std::string::npos; ++at)
        if (bytes[at + 1] != '\n')
            bytes[at] = '\n';
    return bytes;
}

bool isSameFile(const Path& a, const Path& b)
{
    std::error_code failure;
    return std::filesystem::equivalent(a, b, failure) || resolvedPath(a) == resolvedPath(b);
}

std::string suffixOf(const Path& file)
{
    return lowerCase(file.extension().string());
}

AtomicFile::AtomicFile(Path target) : m_target(std::move(target)), m_resolved(resolvedPath(m_target))
{
    std::error_code failure;
    const std::filesystem::file_status earlier = std::filesystem::status(m_resolved, failure);
    if (exists(earlier) && !is_regular_file(earlier))
        throw cannotWrite(m_target, Text::tr("it is a folder, a pipe or a device, not a file"));
    if (exists(earlier) && ::access(m_resolved.c_str(), W_OK) != 0)
        throw cannotWrite(m_target, systemCause());

    if (!openNameless())
        takeHiddenName([&](const Path& name) {
            m_descriptor = ::open(name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            return m_descriptor >= 0;
        });
    if (exists(earlier))
        std::filesystem::permissions(m_temporary, earlier.permissions(), failure);
}

AtomicFile::~AtomicFile()
{
    ::close(m_descriptor);
    if (m_named && !m_committed)
        ::unlink(m_temporary.c_str());
}

/// A file without a name vanishes with the process, however that ends. Not every system or disk can make one.
bool AtomicFile::openNameless()
{
#ifdef O_TMPFILE
    m_descriptor = ::open(m_resolved.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    m_temporary = "/proc/self/fd/" + std::to_string(m_descriptor);
    if (m_descriptor >= 0 && ::access(m_temporary.c_str(), R_OK | W_OK) != 0)
        ::close(std::exchange(m_descriptor, -1));
#endif
    return m_descriptor >= 0;
}

void AtomicFile::takeHiddenName(const std::function<bool(const Path&)>& create)
{
    static std::atomic<int> made = 0;
    while (!m_named) {
        const Path name = m_resolved.parent_path() /
                          (".periphon-" + std::to_string(::getpid()) + "-" + std::to_string(made++) + ".part");
        m_named = create(name);
        if (m_named)
            m_temporary = name;
        else if (errno != EEXIST)
            throw cannotWrite(m_target, systemCause());
    }
}

std::int64_t AtomicFile::size() const
{
    return ::lseek(m_descriptor, 0, SEEK_END);
}

void AtomicFile::writeAt(std::int64_t offset, std::span<const char> bytes)
{
    while (!bytes.empty()) {
        const ssize_t written = ::pwrite(m_descriptor, bytes.data(), bytes.size(), offset);
        if (written <= 0)
            throw cannotWrite(m_target, systemCause());
        offset += written;
        bytes = bytes.subspan(written);
    }
}

void AtomicFile::flush()
{
    if (::fsync(m_descriptor) != 0 && errno != EINVAL)
        throw cannotWrite(m_target, systemCause());
}

void AtomicFile::commit()
{
    // linkat() cannot replace a file, so the new one is linked under a hidden name and then renamed.
    if (!m_named)
        takeHiddenName([&](const Path& name) {
            return ::linkat(AT_FDCWD, m_temporary.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
        });
    if (std::rename(m_temporary.c_str(), m_resolved.c_str()) != 0)
        throw cannotWrite(m_target, systemCause());
    m_committed = true;
}

void writeText(const Path& file, const std::string& text)
{
    AtomicFile out(file);
    out.append(text);
    out.flush();
    out.commit();
}

} // namespace periphon::io
