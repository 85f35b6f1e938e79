#include "io/audio/film/MonoTracks.h"

#include "dsp/simd/Kernels.h"

#include <algorithm>

namespace periphon::io {

using namespace base;
using namespace dsp;

namespace {

/// Programs label any mono track as a centre, so that alone says nothing. One title that ends like a label is chance.
ChannelLabels labelsOfRun(std::span<const MonoTrack> run)
{
    ChannelLabels labels;
    std::vector<std::string> titles;
    for (const MonoTrack& track : run) {
        labels.push_back(track.label);
        titles.push_back(track.title);
    }
    if (std::ranges::count(labels, "") + std::ranges::count(labels, "C") < std::ssize(run))
        return labels;
    labels = labelsOfNames(titles);
    return std::ranges::count(labels, "") + 2 <= std::ssize(run) ? labels : ChannelLabels();
}

void addLabelledBeds(std::span<const MonoTrack> run, const ChannelLabels& labels, std::vector<MonoBed>& beds)
{
    beds.emplace_back();
    for (std::size_t at = 0; at < run.size(); ++at) {
        const std::string& label = labels[at];
        ChannelLabels& earlier = beds.back().labels;
        const auto taken = std::ranges::find(earlier, label);
        const std::string side = label.substr(0, 1) + "ss";
        // QuickTime's surrounds are the back pair unless rear surrounds follow them.
        if (taken != earlier.end() && (label == "Lb" || label == "Rb") && std::ranges::count(earlier, side) == 0)
            *taken = side;
        else if (taken != earlier.end() || label.empty() || label == "Lt" ||
                 (!earlier.empty() && earlier.back() == "Rt"))
            beds.emplace_back();
        if (!label.empty()) {
            beds.back().tracks.push_back(run[at].track);
            beds.back().labels.push_back(label);
        }
    }
}

class MonoBedReader : public CodecReader {
public:
    explicit MonoBedReader(std::vector<std::unique_ptr<CodecReader>> channels) : m_channels(std::move(channels))
    {
        m_header = m_channels.front()->header();
        m_header.channels = static_cast<int>(m_channels.size());
        m_header.order = {};
        m_header.needsVersionTwo = true;
        m_header.openingChannels = {0};
        for (const std::unique_ptr<CodecReader>& channel : m_channels) {
            m_header.frames = std::max(m_header.frames, channel->header().frames);
            m_header.cutShort = m_header.cutShort || channel->header().cutShort;
        }
    }

    FrameCount read(Samples interleaved) override
    {
        const int channels = m_header.channels;
        clear(interleaved);
        FrameCount longest = 0;
        for (int channel = 0; channel < channels; ++channel) {
            CodecReader& reader = *m_channels[channel];
            m_mono.resize(
                std::clamp<FrameCount>(reader.header().frames - m_position, 0, std::ssize(interleaved) / channels));
            const FrameCount count = reader.seek(m_position) ? reader.read(m_mono) : 0;
            for (FrameCount frame = 0; frame < count; ++frame)
                interleaved[frame * channels + channel] = m_mono[frame];
            longest = std::max(longest, count);
        }
        m_position += longest;
        return longest;
    }

    bool seek(FrameCount frame) override
    {
        m_position = frame;
        return true;
    }

    bool hasGaps() const override { return std::ranges::any_of(m_channels, &CodecReader::hasGaps); }

private:
    std::vector<std::unique_ptr<CodecReader>> m_channels;
    FrameCount m_position = 0;
    Floats m_mono;
};

} // namespace

std::vector<MonoBed> monoBeds(const std::vector<MonoTrack>& tracks, bool isMasterContainer)
{
    const auto areApart = [](const MonoTrack& one, const MonoTrack& next) {
        return next.track != one.track + 1 || next.rate != one.rate || next.language != one.language ||
               next.isLossless != one.isLossless;
    };
    std::vector<MonoBed> beds;
    for (auto first = tracks.begin(); first != tracks.end();) {
        const auto last = std::adjacent_find(first, tracks.end(), areApart);
        const std::span run(first, last == tracks.end() ? last : std::next(last));
        first += std::ssize(run);
        if (const ChannelLabels labels = labelsOfRun(run); !labels.empty()) {
            addLabelledBeds(run, labels, beds);
        } else if (run.front().isLossless && (isMasterContainer || run.size() >= 6)) {
            beds.emplace_back();
            for (const MonoTrack& track : run)
                beds.back().tracks.push_back(track.track);
        }
    }
    std::erase_if(beds, [](const MonoBed& bed) { return bed.tracks.size() < 2; });
    return beds;
}

std::unique_ptr<CodecReader> monoBedReader(std::vector<std::unique_ptr<CodecReader>> channels, const Path& file)
{
    for (const std::unique_ptr<CodecReader>& channel : channels)
        if (channel->header().channels != 1 || channel->header().rate != channels.front()->header().rate)
            throw cannotRead(file, Text::tr("its mono tracks do not fit together; choose one of them"));
    return std::make_unique<MonoBedReader>(std::move(channels));
}

} // namespace periphon::io
