#include "ui/commands/FileReports.h"

#include "scene/edits/SceneRate.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace base;
using namespace scene;

FileReports::FileReports(Document& document, NoticeBar& notices) : m_document(document), m_notices(notices)
{
    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        if (change.affectsList() || change.affectsAny({SceneChange::Aspect::Media}))
            withdrawOutdated();
        if (change.settings || change.affectsList() || change.affectsAny({SceneChange::Aspect::Media}))
            offerRate();
    });
    connect(&document, &Document::replaced, this, &FileReports::offerRate);
}

void FileReports::report(const Warnings& messages)
{
    m_reported.clear();
    for (const Text& message : messages)
        m_reported.push_back({message});
    showReport();
    // The edit that a message is about may still be under way.
    QMetaObject::invokeMethod(this, &FileReports::noteSubjects, Qt::QueuedConnection);
}

void FileReports::showReport()
{
    constexpr int mostShown = 4;
    QStringList lines;
    for (const Reported& reported : m_reported)
        lines << sentence(reported.message);
    lines.removeDuplicates();
    if (lines.size() > mostShown)
        lines = lines.first(mostShown) << tr("And %1 more.").arg(lines.size() - mostShown);
    m_notices.post("files", lines.join('\n'));
}

void FileReports::noteSubjects()
{
    const std::vector<Shared<Recording>> media = m_document.scene().media();
    for (Reported& reported : m_reported) {
        const std::string text = reported.message.english();
        reported.subjects.clear();
        for (const Shared<Recording>& recording : media)
            if (text.find('"' + recording->file.string() + '"') != std::string::npos)
                reported.subjects.push_back(*recording);
    }
}

void FileReports::withdrawOutdated()
{
    if (m_notices.text("files").isEmpty())
        return m_reported.clear();
    const std::vector<Shared<Recording>> media = m_document.scene().media();
    const auto isInScene = [&](const Recording& subject) {
        return std::ranges::any_of(media, [&](const Shared<Recording>& recording) { return *recording == subject; });
    };
    const auto isOutdated = [&](const Reported& reported) {
        return !std::ranges::all_of(reported.subjects, isInScene);
    };
    if (std::erase_if(m_reported, isOutdated) > 0)
        showReport();
}

void FileReports::offerRate()
{
    const std::optional<int> rate = rateThatKeepsTreble(m_document.scene());
    if (!rate)
        return m_notices.dismiss("rate");
    m_notices.post("rate", sentence(lostTreble(m_document.scene())), NoticeBar::Tone::Problem,
                   {tr("Use %1 Hz").arg(*rate), [this] { m_document.edit(tr("Change sample rate"), keepTreble); }});
}

} // namespace periphon::ui
