#include "ui/import/AudioOpener.h"

#include "io/audio/Probe.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelNames.h"
#include "io/audio/film/SoundTracks.h"
#include "ui/import/TrackDialog.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Waiting.h"

#include <algorithm>
#include <iterator>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace io;

namespace {

Recording openFilesAs(const std::vector<Path>& files, std::optional<int> track, const std::optional<Format>& format,
                      Warnings& warnings)
{
    return files.size() == 1 ? openRecording(files.front(), format, warnings, {}, track)
                             : openChannelFiles(inChannelOrder(files, format), format, warnings);
}

/// It reads the sound if nothing else suggests a format.
FormatDialog::Question questionAbout(const Recording& recording, const std::optional<ChannelDoubt>& doubt)
{
    if (doubt && doubt->likelier)
        return {recording, doubt, {*doubt->likelier, Text::tr("the channels' levels are those of this format")}};
    if (recording.format == Format::unplaced(recording.channels))
        return {recording, doubt, guessFormat(recording)};
    return {recording, doubt, {recording.format}};
}

} // namespace

AudioOpener::Reading AudioOpener::Reading::of(const std::vector<Path>& files, std::optional<int> track)
{
    Reading reading;
    try {
        reading.recording = openFilesAs(files, track, std::nullopt, reading.warnings);
    } catch (const FormatNeeded& unknown) {
        return {unknown.recording(), {}, questionAbout(unknown.recording(), doubtAbout(unknown.recording()))};
    }
    const Recording& recording = reading.recording;
    const std::optional<ChannelDoubt> doubt = doubtAbout(recording);
    if (doubt && doubt->kind == ChannelDoubt::Kind::Matrixed)
        reading.warnings.push_back(
            Text::tr("%1. To hear that, choose \"Lt/Rt decoder\" as its upmixer in the inspector").arg(doubt->cause));
    else if (doubt && doubt->kind == ChannelDoubt::Kind::LeftOut)
        reading.warnings.push_back(doubt->warningFor(recording));
    else if (doubt)
        reading.question = questionAbout(recording, doubt);
    return reading;
}

std::vector<std::vector<Path>> AudioOpener::group(const std::vector<Path>& files) const
{
    return waitForFile(&m_window, files.front(), [files] { return groupChannelFiles(files); })
        .value_or(std::vector<std::vector<Path>>());
}

bool AudioOpener::open(const std::vector<Path>& files, bool moreFiles)
{
    const Path& file = files.front();
    const std::optional<std::vector<SoundTrack>> tracks =
        waitForFile(&m_window, file, [file] { return soundTracksOf(file); });
    if (!tracks)
        return false;
    if (files.size() > 1 || !TrackDialog::isNeededFor(*tracks))
        return openTrack(files, std::nullopt, moreFiles);
    TrackDialog dialog(file, *tracks, &m_window);
    return dialog.exec() != QDialog::Accepted || openTrack(files, m_chosenTracks[file] = dialog.track(), moreFiles);
}

bool AudioOpener::openTrack(const std::vector<Path>& files, std::optional<int> track, bool moreFiles)
{
    using Use = FormatDialog::Answer::Use;
    const std::optional<Reading> reading =
        waitForFile(&m_window, files.front(), [=] { return Reading::of(files, track); });
    if (!reading)
        return false;
    if (!reading->question) {
        std::ranges::copy(reading->warnings, std::back_inserter(m_messages));
        add(reading->recording);
    } else if (const std::optional<FormatDialog::Answer> answer = ask(*reading->question, moreFiles)) {
        if (answer->use == Use::Microphones)
            m_microphoneFiles.push_back(files.front());
        else if (answer->use == Use::EachChannel)
            addEachChannel(reading->recording.wholeFile());
        else
            add(openFilesAs(files, track, answer->format, m_messages));
    }
    return true;
}

std::optional<FormatDialog::Answer> AudioOpener::ask(const FormatDialog::Question& question, bool moreFiles)
{
    const std::pair subject{question.recording.channelsOfFile(),
                            question.doubt ? std::optional(question.doubt->kind) : std::nullopt};
    if (const auto known = m_forAll.find(subject); known != m_forAll.end())
        return known->second;
    FormatDialog dialog(question, moreFiles, &m_window);
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    if (dialog.isForAll())
        m_forAll[subject] = dialog.answer();
    return dialog.answer();
}

void AudioOpener::add(const Recording& recording)
{
    m_sources.push_back(Source::of(recording));
    if (!recording.channelFiles.empty())
        m_sources.back().name = nameOfChannelFiles(recording.files());
}

void AudioOpener::addEachChannel(const Recording& whole)
{
    const std::vector<std::string> names = ChannelNames(whole.file, whole.channels).names;
    for (int channel = 0; channel < whole.channels; ++channel) {
        Recording one = whole;
        one.pickedChannels = {channel};
        add(reopenRecording(one, Format::named("mono"), m_messages));
        m_sources.back().name =
            names[channel].empty() ? whole.file.stem().string() + " " + std::to_string(channel + 1) : names[channel];
    }
}

} // namespace periphon::ui
