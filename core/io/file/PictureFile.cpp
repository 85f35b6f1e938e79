#include "io/file/PictureFile.h"

#include "io/file/FileView.h"
#include "io/file/Lines.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace periphon::io {

using namespace std::string_view_literals;

namespace {

bool hasPictureSignature(std::string_view start)
{
    constexpr std::array signatures{
        "\x89PNG\r\n\x1A\n"sv, "\xFF\xD8\xFF"sv, "GIF87a"sv, "GIF89a"sv, "II*\0"sv, "MM\0*"sv, "/* XPM */"sv};
    return std::ranges::any_of(signatures, [&](std::string_view signature) { return start.starts_with(signature); }) ||
           (start.size() >= 12 && start.starts_with("RIFF") && start.substr(8, 4) == "WEBP");
}

/// These signatures are too short to go by, so the next field must make sense too.
bool isWindowsPicture(std::string_view start)
{
    if (start.size() < 22)
        return false;
    constexpr std::uint64_t longestInfoHeader = 124;
    if (start.starts_with("BM"))
        return fromLittleEndian(start.substr(14, 4)) <= longestInfoHeader;
    // The first image of an icon or cursor follows a directory with 16 bytes for each.
    return (start.starts_with("\0\0\1\0"sv) || start.starts_with("\0\0\2\0"sv)) &&
           fromLittleEndian(start.substr(18, 4)) == 6 + 16 * fromLittleEndian(start.substr(4, 2));
}

/// Netpbm and XBM state the width in words.
bool isTextPicture(std::string_view start)
{
    std::istringstream words{std::string(start)};
    std::string kind;
    std::string word;
    int width = 0;
    int height = 0;
    words >> kind;
    if (kind == "#define")
        return words >> word >> width && word.ends_with("_width");
    while ((words >> std::ws).peek() == '#')
        std::getline(words, word);
    return kind.size() == 2 && kind[0] == 'P' && kind[1] >= '1' && kind[1] <= '6' && words >> width >> height;
}

/// The first element must be <svg>. Declarations and comments may come before it.
bool isSvg(std::string_view start)
{
    const std::string text = decodeText(std::string(start));
    std::string_view rest = trimmed(text);
    while (rest.starts_with("<?") || rest.starts_with("<!")) {
        const std::size_t next = rest.find('<', rest.starts_with("<!--") ? rest.find("-->") : 1);
        rest.remove_prefix(std::min(next, rest.size()));
    }
    return rest.starts_with("<svg");
}

/// The start of what a gzip file holds, or nothing.
std::string gunzippedStart(std::string_view start)
{
    constexpr int gzipOnly = 16 + MAX_WBITS;
    std::string packed(start);
    std::string text(pictureStartBytes, '\0');
    z_stream stream{};
    if (inflateInit2(&stream, gzipOnly) != Z_OK)
        return {};
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = packed.size();
    stream.next_out = reinterpret_cast<Bytef*>(text.data());
    stream.avail_out = text.size();
    inflate(&stream, Z_SYNC_FLUSH);
    text.resize(stream.total_out);
    inflateEnd(&stream);
    return text;
}

} // namespace

bool startsAsPicture(std::string_view start)
{
    return hasPictureSignature(start) || isWindowsPicture(start) || isTextPicture(start) || isSvg(start) ||
           isSvg(gunzippedStart(start));
}

} // namespace periphon::io
