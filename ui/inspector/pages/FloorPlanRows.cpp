#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

namespace periphon::ui {

using namespace space;
using namespace scene;

void addFloorPlanRows(Form& form)
{
    const Form::Condition hasPlan = [](const Scene& scene) { return scene.floorPlan.has_value(); };
    const auto bound = [](auto field) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return field(*scene.floorPlan); },
                [=](Scene& scene, double value) {
                    if (scene.floorPlan)
                        field(*scene.floorPlan) = value;
                }};
    };
    form.addHeading(Inspector::tr("Floor plan"));
    form.addNumber({"planWidth", Inspector::tr("Width"), Inspector::tr("Of the whole picture."), hasPlan},
                   {FloorPlan::leastWidth, 999, "m", Setting::Scale::Logarithmic},
                   bound([](auto& plan) -> auto& { return plan.width; }));
    form.addRequest({"planScale", Inspector::tr("Set the Scale"),
                     Inspector::tr("Drag along something in the picture whose length you know."), hasPlan},
                    Form::Request::MeasurePlan);
    const QString ofCentre = Inspector::tr("Of the picture's centre, from the origin.");
    form.addNumber({"planX", Inspector::tr("Forward"), ofCentre, hasPlan}, {-50, 50, "m"},
                   bound([](auto& plan) -> auto& { return plan.centre.x; }), 0);
    form.addNumber({"planY", Inspector::tr("Left"), ofCentre, hasPlan}, {-50, 50, "m"},
                   bound([](auto& plan) -> auto& { return plan.centre.y; }), 0);
    form.addNumber({"planTurn", Inspector::tr("Turn"), Inspector::tr("Positive to the left."), hasPlan},
                   {-180, 180, "°"}, bound([](auto& plan) -> auto& { return plan.turn; }), 0);
    form.addNumber({"planOpacity", Inspector::tr("Opacity"), Inspector::tr("At 0 the picture is hidden."), hasPlan},
                   {0, 1}, bound([](auto& plan) -> auto& { return plan.opacity; }), FloorPlan{}.opacity);
}

} // namespace periphon::ui
