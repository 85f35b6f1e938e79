#include "io/audio/film/Timecode.h"

#include "io/audio/codecs/Ffmpeg.h"

#include <array>
#include <charconv>
#include <cmath>

namespace periphon::io {

using namespace base;

namespace {

double pictureRateOf(const AVStream& stream)
{
    const AVRational rate = stream.avg_frame_rate.num > 0 ? stream.avg_frame_rate : stream.r_frame_rate;
    return rate.den > 0 ? av_q2d(rate) : 0;
}

} // namespace

std::optional<Seconds> secondsOfTimecode(std::string_view timecode, double pictureRate)
{
    constexpr double highestRate = 1000;
    if (!(pictureRate >= 1 && pictureRate <= highestRate))
        return std::nullopt;
    std::array<int, 4> fields{};
    bool drops = false;
    const char* at = timecode.data();
    const char* const end = at + timecode.size();
    for (int& field : fields) {
        const std::from_chars_result read = std::from_chars(at, end, field);
        const bool isLast = &field == &fields.back();
        if (read.ec != std::errc() || field < 0 || (read.ptr == end) != isLast)
            return std::nullopt;
        if (!isLast && std::string_view(":;.,").find(*read.ptr) == std::string_view::npos)
            return std::nullopt;
        drops = isLast ? drops : *read.ptr != ':';
        at = isLast ? end : read.ptr + 1;
    }
    const auto [hours, minutes, seconds, pictures] = fields;
    const int base = int(std::lround(pictureRate));
    if (hours > 23 || minutes > 59 || seconds > 59 || pictures >= base)
        return std::nullopt;

    // Drop-frame leaves out two numbers for each 30 of its rate in every minute but each tenth.
    drops = drops && base % 30 == 0;
    const int wholeMinutes = 60 * hours + minutes;
    const int dropped = drops ? base / 15 * (wholeMinutes - wholeMinutes / 10) : 0;
    const int count = (60 * wholeMinutes + seconds) * base + pictures - dropped;
    // A rate that was measured from rounded time stamps is only near the true one.
    const bool isSlowed = drops || (base % 6 == 0 && pictureRate < base * 0.9995);
    return count * (isSlowed ? 1.001 : 1.0) / base;
}

std::optional<Seconds> timecodeOf(const FileView& file)
{
    ffmpeg::Input input(file);
    if (!input)
        return std::nullopt;
    const char* timecode = ffmpeg::tagIn(input->metadata, "timecode");
    for (const AVStream* stream : std::span(input->streams, input->nb_streams)) {
        const char* own = ffmpeg::tagIn(stream->metadata, "timecode");
        // QuickTime's track of timecode has a rate of its own, which may be half that of the pictures.
        if (own != nullptr && stream->codecpar->codec_type == AVMEDIA_TYPE_DATA && pictureRateOf(*stream) > 0)
            return secondsOfTimecode(own, pictureRateOf(*stream));
        timecode = timecode != nullptr ? timecode : own;
    }
    if (timecode == nullptr)
        return std::nullopt;
    const std::string text = timecode;
    input.completeStreams();
    const AVStream* picture = input.picture();
    return picture != nullptr ? secondsOfTimecode(text, pictureRateOf(*picture)) : std::nullopt;
}

} // namespace periphon::io
