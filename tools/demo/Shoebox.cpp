#include "Shoebox.h"

#include "Instruments.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Fft.h"
#include "space/ambisonics/Ambisonics.h"

#include <bit>
#include <vector>

namespace periphon::demo {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// One coordinate of an image source, from the microphone.
struct Image {
    double offset;
    int reflections;
};

std::vector<Image> imagesAlong(double Vector3::*axis, const Shoebox& room, const Vector3& source,
                               const Vector3& microphone)
{
    const double low = room.lowCorner.*axis;
    const double size = room.highCorner.*axis - low;
    const int most = static_cast<int>(room.reverbSeconds * speedOfSound / size) + 1;
    std::vector<Image> images;
    for (int cell = -most; cell <= most; ++cell) {
        const double within = cell % 2 == 0 ? source.*axis - low : size - (source.*axis - low);
        images.push_back({low + cell * size + within - microphone.*axis, std::abs(cell)});
    }
    return images;
}

AudioBuffer responseOf(const Shoebox& room, const Vector3& source, const Vector3& microphone)
{
    // Eyring's formula gives what a wall keeps of the amplitude. A mean free path is four volumes over the surface.
    const Vector3 size = room.highCorner - room.lowCorner;
    const double freePath = 2 / (1 / size.x + 1 / size.y + 1 / size.z);
    const double kept = gainFromDb(-60 * freePath / speedOfSound / room.reverbSeconds);
    const std::vector<Image> across = imagesAlong(&Vector3::y, room, source, microphone);
    const std::vector<Image> up = imagesAlong(&Vector3::z, room, source, microphone);
    AudioBuffer response(fieldChannels, static_cast<int>(room.reverbSeconds * rate));
    Random random(4);
    for (const Image& x : imagesAlong(&Vector3::x, room, source, microphone)) {
        for (const Image& y : across) {
            for (const Image& z : up) {
                const Vector3 path{x.offset, y.offset, z.offset};
                const int frame = static_cast<int>(std::lround(path.length() / speedOfSound * rate));
                if (frame >= response.frames())
                    continue;
                // Late echoes that were all positive would add up to a thump.
                const int reflections = x.reflections + y.reflections + z.reflections;
                const double gain = (reflections > 2 ? random.sign() : 1) * std::pow(kept, reflections) / path.length();
                for (int component = 0; component < fieldChannels; ++component)
                    response[component][frame] += float(gain) * encodeDirection(path.unit())[component];
            }
        }
    }
    return response;
}

} // namespace

void Shoebox::record(ConstSamples sound, const Vector3& source, const Vector3& microphone, AudioBuffer& field) const
{
    const AudioBuffer response = responseOf(*this, source, microphone);
    const int size = static_cast<int>(std::bit_ceil(sound.size() + response.frames()));
    Fft fft(size);
    enum { Sound, Response, Product, Count };
    Spectra spectra(Count, size / 2 + 1);
    const auto transform = [&](ConstSamples signal, int into) {
        clear(fft.time());
        copy(signal, fft.time().first(signal.size()));
        fft.forward(spectra[into]);
    };
    transform(sound, Sound);
    for (int component = 0; component < fieldChannels; ++component) {
        transform(response[component], Response);
        clear(spectra[Product]);
        addProduct(spectra[Sound], spectra[Response], spectra[Product]);
        fft.inverse(spectra[Product]);
        place(fft.time(), 0, 1.0 / size, field[component]);
    }
}

} // namespace periphon::demo
