#include "scene/edits/Links.h"
#include "scene/model/Limits.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

#include <algorithm>
#include <cmath>

namespace periphon::ui {

using namespace scene;

namespace {

/// Links a microphone with the scene's first other one that has a recording, and with all that are linked with that.
void joinFirstRecorder(Scene& scene, SourceId id)
{
    const auto other = std::ranges::find_if(scene.sources, [id](const Source& source) {
        return source.id != id && source.microphone() != nullptr && source.hasRecording();
    });
    if (other == scene.sources.end())
        return;
    const std::set<SourceId> group = withLinked(scene, {id, other->id});
    linkMicrophones(scene, {group.begin(), group.end()});
}

bool hasSeveralRecorders(const Scene& scene)
{
    return std::ranges::count_if(scene.sources, [](const Source& source) {
               return source.microphone() != nullptr && source.hasRecording();
           }) > 1;
}

} // namespace

void addRecorderRows(Form& form, const Source& microphone)
{
    const SourceId id = microphone.id;
    // The slider reaches two minutes, or further in a long scene.
    const double reach =
        1000 * std::ceil(std::min(limits::seconds, std::max({120.0, 2 * form.document().scene().seconds(),
                                                             2 * std::abs(microphone.span().start)})));
    form.addHeading(Inspector::tr("Recorder"));
    form.addNumber(
        {"start", Inspector::tr("Starts at"), Inspector::tr("When this recorder was started, in the scene's time.")},
        {-reach, reach, "ms"},
        {[id](const Scene& scene) { return 1000 * scene.find(id)->span().start; },
         [id](Scene& scene, double milliseconds) { moveWithLinked(scene, id, milliseconds / 1000); }},
        0);
    form.addNumber({"clock", Inspector::tr("Clock"),
                    Inspector::tr("By how many millionths this recorder's clock ran fast. Synchronise measures it.")},
                   {-limits::clockPpm, limits::clockPpm, "ppm"},
                   {[id](const Scene& scene) { return scene.find(id)->clips().front().clockPpm; },
                    [id](Scene& scene, double ppm) {
                        for (Clip& clip : scene.find(id)->track()->clips)
                            clip.clockPpm = ppm;
                    }},
                   0);
    form.addSwitch({"inverted", Inspector::tr("Invert polarity"),
                    Inspector::tr("Corrects a microphone or a cable that was wired in reverse.")},
                   {[id](const Scene& scene) { return scene.find(id)->clips().front().inverted; },
                    [id](Scene& scene, bool on) {
                        for (Clip& clip : scene.find(id)->track()->clips)
                            clip.inverted = on;
                    }});
    form.addSwitch({"linked", Inspector::tr("Linked"),
                    Inspector::tr("Linked microphones move in time together, so they stay in step."),
                    hasSeveralRecorders},
                   {[id](const Scene& scene) { return isLinked(scene, id); },
                    [id](Scene& scene, bool on) { on ? joinFirstRecorder(scene, id) : unlinkMicrophone(scene, id); }});
}

} // namespace periphon::ui
