#include "io/file/Files.h"

#include "base/Words.h"
#include "io/file/AtomicFile.h"
#include "scene/model/Limits.h"

#include <sys/stat.h>
#include <unistd.h>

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
    case ENAMETOOLONG:
        return Text::tr("its name is too long");
    case ELOOP:
        return Text::tr("its links lead in a circle");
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

bool isGone(const Path& file)
{
    std::error_code failure;
    return !std::filesystem::exists(file, failure);
}

Path resolvedPath(const Path& file)
{
    constexpr int mostLinks = 40; // as many as Linux follows
    std::error_code failure;
    Path resolved = std::filesystem::absolute(file, failure);
    // weakly_canonical() stops at a link that leads to nothing, so those are followed here.
    for (int links = 0; links < mostLinks && std::filesystem::is_symlink(resolved, failure); ++links)
        resolved = resolved.parent_path() / std::filesystem::read_symlink(resolved, failure);
    const Path canonical = std::filesystem::weakly_canonical(resolved, failure);
    return failure ? resolved : canonical;
}

FileIdentity identityOf(const Path& file)
{
    struct stat status = {};
    if (::stat(file.c_str(), &status) != 0)
        return resolvedPath(file).string();
    return std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino);
}

bool isSameFile(const Path& a, const Path& b)
{
    return identityOf(a) == identityOf(b);
}

std::string suffixOf(const Path& file)
{
    return lowerCase(file.extension().string());
}

void writeText(const Path& file, const std::string& text)
{
    AtomicFile out(file);
    out.append(text);
    out.flush();
    out.commit();
}

} // namespace periphon::io
