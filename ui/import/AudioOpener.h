#pragma once

#include "io/audio/channels/ChannelMeaning.h"
#include "scene/model/Source.h"
#include "ui/dialogs/FormatDialog.h"

#include <QCoreApplication>

#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace periphon::ui {

/// Makes sources of the audio files that are opened or dropped together, and asks for a film's track and what the
/// channels are where the files leave that open.
class AudioOpener {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::AudioOpener)

public:
    /// What the user should know is added to `messages`.
    AudioOpener(QWidget& window, base::Warnings& messages) : m_window(window), m_messages(messages) {}

    /// Mono files that are the channels of one bed or field make one list, and every other file a list by itself. There
    /// is none if the user will not wait.
    std::vector<std::vector<io::Path>> group(const std::vector<io::Path>& files) const;
    /// Opens one of those lists, or throws. It returns false if the user will not wait.
    bool open(const std::vector<io::Path>& files, bool moreFiles);

    /// At no place yet.
    const std::vector<scene::Source>& sources() const { return m_sources; }
    /// The files that the user wants to see on the import sheet.
    const std::vector<io::Path>& microphoneFiles() const { return m_microphoneFiles; }
    /// The tracks that the user has chosen of films.
    const std::map<io::Path, int>& chosenTracks() const { return m_chosenTracks; }

private:
    /// What some files are when no format is stated. If that is not known, the recording's channels are unplaced.
    struct Reading {
        static Reading of(const std::vector<io::Path>& files, std::optional<int> track);

        scene::Recording recording = {};
        base::Warnings warnings = {};
        std::optional<FormatDialog::Question> question = {};
    };

    bool openTrack(const std::vector<io::Path>& files, std::optional<int> track, bool moreFiles);
    std::optional<FormatDialog::Answer> ask(const FormatDialog::Question& question, bool moreFiles);
    void add(const scene::Recording& recording);
    void addEachChannel(const scene::Recording& whole);

    QWidget& m_window;
    base::Warnings& m_messages;
    std::vector<scene::Source> m_sources;
    std::vector<io::Path> m_microphoneFiles;
    std::map<io::Path, int> m_chosenTracks;
    /// The answers for all files, by the number of channels and the reason for asking.
    std::map<std::pair<int, std::optional<io::ChannelDoubt::Kind>>, FormatDialog::Answer> m_forAll;
};

} // namespace periphon::ui
