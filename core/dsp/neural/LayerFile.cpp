#include "dsp/neural/LayerFile.h"

#include <bit>
#include <cmath>
#include <stdexcept>

namespace periphon::dsp {

namespace {

/// A damaged count must not ask for much memory.
constexpr int mostLayers = 64;

class LayerReader {
public:
    explicit LayerReader(std::span<const unsigned char> bytes) : m_unread(bytes) {}

    bool atEnd() const { return m_unread.empty(); }

    int count(std::uint32_t least, std::uint32_t most)
    {
        const std::uint32_t value = word();
        requireOfModel(value >= least && value <= most);
        return static_cast<int>(value);
    }

    QuantizedLayer layer()
    {
        QuantizedLayer read;
        read.outputs = count(1, QuantizedLayer::widest);
        read.inputs = count(1, QuantizedLayer::widest);
        for (Floats* values : {&read.scales, &read.biases}) {
            for (int row = 0; row < read.outputs; ++row) {
                values->push_back(std::bit_cast<float>(word()));
                requireOfModel(std::isfinite(values->back()));
            }
        }
        for (const unsigned char byte : take(read.outputs * read.inputs))
            read.weights.push_back(static_cast<std::int8_t>(byte < 128 ? byte : byte - 256));
        return read;
    }

private:
    std::span<const unsigned char> take(std::size_t size)
    {
        requireOfModel(size <= m_unread.size());
        const auto taken = m_unread.first(size);
        m_unread = m_unread.subspan(size);
        return taken;
    }

    std::uint32_t word()
    {
        const auto bytes = take(4);
        return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t(bytes[3]) << 24;
    }

    std::span<const unsigned char> m_unread;
};

} // namespace

std::vector<QuantizedLayer> readLayers(std::span<const unsigned char> bytes)
{
    LayerReader reader(bytes);
    std::vector<QuantizedLayer> layers(reader.count(1, mostLayers));
    for (QuantizedLayer& layer : layers)
        layer = reader.layer();
    requireOfModel(reader.atEnd());
    return layers;
}

void requireOfModel(bool condition)
{
    if (!condition)
        throw std::invalid_argument("The network's model is damaged");
}

} // namespace periphon::dsp
