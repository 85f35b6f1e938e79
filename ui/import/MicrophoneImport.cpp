#include "ui/import/MicrophoneImport.h"

#include "ui/import/ImportSheet.h"
#include "ui/widgets/Waiting.h"

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace io;

namespace {

/// Files that cannot be used are left out, each with a message.
ImportPlan planImport(const std::vector<Path>& paths, const std::map<Path, int>& tracks, bool oneArray,
                      Warnings& messages)
{
    std::vector<ImportPlan::File> files;
    int channels = 0;
    for (const Path& path : paths) {
        try {
            files.push_back(
                ImportPlan::File::open(path, tracks.contains(path) ? std::optional(tracks.at(path)) : std::nullopt));
            channels += files.back().recording.channels;
        } catch (const Error& error) {
            messages.push_back(error.text());
        }
    }
    if (channels > ImportSheet::mostChannels)
        throw Error(Text::tr("the files have %1 channels, and at most %2 can be added at once")
                        .arg(channels)
                        .arg(ImportSheet::mostChannels));
    ImportPlan plan(std::move(files));
    if (oneArray)
        plan.regroup(ImportPlan::Grouping::OneArray);
    else
        plan.guessGroups();
    plan.guessFormats();
    return plan;
}

} // namespace

std::vector<Source> askForMicrophones(QWidget& window, const std::vector<Path>& files, bool oneArray,
                                      Warnings& messages, const std::map<Path, int>& tracks)
{
    if (files.empty())
        return {};
    try {
        const std::optional<ImportPlan> plan = waitForFile(&window, files.front(), messages, [=](Warnings& said) {
            return planImport(files, tracks, oneArray, said);
        });
        if (!plan || plan->files().empty())
            return {};
        ImportSheet sheet(*plan, &window);
        if (sheet.exec() != QDialog::Accepted)
            return {};
        return waitForFile(&window, files.front(), messages,
                           [chosen = sheet.plan()](Warnings& said) { return chosen.microphones(said); })
            .value_or(std::vector<Source>());
    } catch (const Error& error) {
        messages.push_back(error.text());
        return {};
    }
}

} // namespace periphon::ui
