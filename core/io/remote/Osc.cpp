#include "io/remote/Osc.h"

#include "io/file/FileView.h"

#include <lo/lo.h>

#include <cmath>
#include <memory>

namespace periphon::io {
namespace {

void addOscMessage(std::span<const char> bytes, std::vector<OscMessage>& messages)
{
    std::vector<char> data(bytes.begin(), bytes.end()); // liblo wants it writable
    const std::unique_ptr<void, decltype(&lo_message_free)> parsed(
        lo_message_deserialise(data.data(), data.size(), nullptr), lo_message_free);
    if (!parsed)
        return;
    OscMessage message{lo_get_path(data.data(), std::ssize(data)), {}};
    for (int i = 0; i < lo_message_get_argc(parsed.get()); ++i) {
        const auto type = static_cast<lo_type>(lo_message_get_types(parsed.get())[i]);
        if (lo_is_numerical_type(type) == 0)
            return;
        message.numbers.push_back(double(lo_hires_val(type, lo_message_get_argv(parsed.get())[i])));
        if (!std::isfinite(message.numbers.back()))
            return;
    }
    messages.push_back(std::move(message));
}

/// liblo opens bundles only in its own servers, which cannot be kept to the loopback interface.
void addOscPacket(std::span<const char> packet, int depth, std::vector<OscMessage>& messages)
{
    constexpr std::size_t bundleHeader = 16;
    if (packet.size() < 8)
        return;
    if (std::string_view(packet.data(), 8) != std::string_view("#bundle\0", 8))
        return addOscMessage(packet, messages);
    constexpr int deepestBundle = 8; // bounds the recursion
    if (depth >= deepestBundle)
        return;
    for (std::size_t at = bundleHeader; at + 4 <= packet.size();) {
        const std::size_t size = fromBigEndian({&packet[at], 4});
        at += 4;
        if (size > packet.size() - at)
            return;
        addOscPacket(packet.subspan(at, size), depth + 1, messages);
        at += size;
    }
}

} // namespace

std::vector<OscMessage> parseOsc(std::span<const char> packet)
{
    std::vector<OscMessage> messages;
    addOscPacket(packet, 0, messages);
    return messages;
}

} // namespace periphon::io
