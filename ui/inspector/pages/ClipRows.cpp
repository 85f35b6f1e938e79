#include "scene/model/Limits.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

namespace periphon::ui {

using namespace scene;

void addClipRows(Form& form, const Source& source)
{
    const SourceId id = source.id;
    const double whole = source.recording().seconds();
    const double longest = std::min(limits::seconds, std::max(600.0, std::ceil(4 * form.document().scene().seconds())));
    const auto span = [id](const Scene& scene) { return scene.find(id)->span(); };
    const auto fade = [=](double Clip::*member) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return scene.find(id)->track()->clips.front().*member; },
                [=](Scene& scene, double seconds) {
                    scene.find(id)->track()->clips.front().*member =
                        std::min(seconds, roundedTime(span(scene).length()));
                }};
    };
    form.addHeading(Inspector::tr("Clip"));
    form.addNumber(
        {"clip.start", Inspector::tr("Starts at"), Inspector::tr("In the scene's time. The keyframes move along.")},
        {0, longest, "s"},
        {[=](const Scene& scene) { return span(scene).start; },
         [=](Scene& scene, double seconds) { moveClip(*scene.find(id), seconds); }},
        0);
    form.addNumber({"clip.length", Inspector::tr("Length"),
                    Inspector::tr("Only a clip that repeats can be longer than its recording.")},
                   {limits::shortestClip, longest, "s", Setting::Scale::Logarithmic},
                   {[=](const Scene& scene) { return span(scene).length(); },
                    [=](Scene& scene, double seconds) {
                        scene.find(id)->track()->clips.front().trimEnd(span(scene).start + seconds);
                    }},
                   whole);
    form.addNumber(
        {"clip.offset", Inspector::tr("Skip"), Inspector::tr("How much of the recording's beginning is left out.")},
        {0, std::max(0.02, whole - limits::shortestClip), "s"},
        {[=](const Scene& scene) { return scene.find(id)->track()->clips.front().offset; },
         [=](Scene& scene, double seconds) { scene.find(id)->track()->clips.front().offset = seconds; }},
        0);
    const QString help = Inspector::tr("Two fades that cross keep the power.");
    form.addNumber({"clip.fadeIn", Inspector::tr("Fade in"), help}, {0, 60, "s"}, fade(&Clip::fadeIn), 0);
    form.addNumber({"clip.fadeOut", Inspector::tr("Fade out"), help}, {0, 60, "s"}, fade(&Clip::fadeOut), 0);
    form.addSwitch({"clip.repeat", Inspector::tr("Repeat"),
                    Inspector::tr("What the clip plays now repeats when the clip is made longer.")},
                   {[=](const Scene& scene) { return scene.find(id)->track()->clips.front().repeat.has_value(); },
                    [=](Scene& scene, bool on) { scene.find(id)->track()->clips.front().setRepeating(on); }});
}

} // namespace periphon::ui
