#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/settings/Setting.h"
#include "space/speakers/ChannelRouting.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// How wide a name may be under the top of a ring, without touching it: the chord 8 pixels under the top, but at
/// least enough for a short name.
int chordUnder(double radius)
{
    return static_cast<int>(std::max(60.0, 2 * std::sqrt(16 * radius)));
}

/// Each bed is an arc as wide as its stage.
class BedLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        const std::vector<Stage> all = stages(context);
        for (const Stage& stage : all) {
            const bool selected = context.isSelected(*stage.source);
            const QColor color = context.colorOf(*stage.source);
            painter.fillPath(area(context, stage, 3), theme::faded(color, color.alphaF() * (selected ? 0.95 : 0.55)));
            for (const double side : {-1, 1})
                if (stage.adjustable)
                    drawKnob(painter, context.view.toScreen(context.onRing(stage.ring, side * stage.halfWidth)), color,
                             selected ? 5 : 3.5);
        }
        if (!all.empty())
            paintName(painter, context, all);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Stage& stage : stages(context)) {
            const Selection owner{Selection::Kind::Source, stage.source->id};
            const QString name = QString::fromStdString(stage.source->name);
            handles.push_back({owner, area(context, stage, 7), name, {}, {}});
            for (const double side : {-1, 1})
                if (stage.adjustable)
                    handles.push_back(
                        {owner, context.onRing(stage.ring, side * stage.halfWidth),
                         tr("Drag to change the stage of %1, now %2° wide").arg(name, numberText(2 * stage.halfWidth)),
                         tr("Change stage width"), [id = owner.id](Scene& scene, const Vector3&, const Vector3& to) {
                             setWidth(scene, id, to);
                         }});
        }
    }

private:
    // Radii are shares of the loudspeakers' distance. Beds take turns among a few rings, from the outermost in.
    static constexpr double outerRing = 0.76;
    static constexpr double ringSpacing = 0.055;
    static constexpr int ringCount = 4;
    /// In degrees. It keeps the arc of a bed with only a centre channel visible.
    static constexpr double leastHalfWidth = 6;

    struct Stage {
        const Source* source;
        double ring;
        double halfWidth;
        bool adjustable;
    };

    static std::vector<Stage> stages(const PaintContext& context)
    {
        std::vector<Stage> list;
        for (const Source& source : context.scene.sources) {
            if (source.kind() != Source::Kind::Bed || !context.view.isTop())
                continue;
            const Layout& layout = source.recording().format.layout;
            double halfWidth = leastHalfWidth;
            for (const int channel : layout.mainChannels())
                halfWidth = std::max(halfWidth, std::abs(wrapDegrees(layout[channel].azimuth)));
            const bool adjustable = layout.find("L") && layout.find("R") && needsUpmix(layout, context.scene.speakers);
            list.push_back({&source, outerRing - ringSpacing * double(list.size() % ringCount),
                            adjustable ? context.scene.resolved(source).upmix.width() / 2 : halfWidth, adjustable});
        }
        return list;
    }

    /// One name is drawn, under the innermost arc.
    static void paintName(QPainter& painter, const PaintContext& context, const std::vector<Stage>& all)
    {
        const Stage& innermost = *std::ranges::min_element(all, {}, &Stage::ring);
        const Source& named = context.sourceToName(*innermost.source);
        drawLabel(painter, context.view.toScreen(context.onRing(innermost.ring, 0)) + QPointF(0, 15),
                  painter.fontMetrics().elidedText(QString::fromStdString(named.name), Qt::ElideMiddle,
                                                   chordUnder(context.ringPixels(innermost.ring))),
                  context.colorOf(named));
    }

    static QPainterPath area(const PaintContext& context, const Stage& stage, double halfPixels)
    {
        const double half = halfPixels / context.ringPixels(1);
        return context.sector(stage.ring - half, stage.ring + half, -stage.halfWidth, stage.halfWidth);
    }

    static void setWidth(Scene& scene, SourceId id, const Vector3& end)
    {
        Source* source = scene.find(id);
        const bool inBand = scene.resolved(*source).upmix.style == UpmixParameters::Style::InBand;
        const Setting& setting = *findSetting(inBand ? "upmix.in_band_width" : "upmix.stage_width");
        setSetting(scene, source, setting.key,
                   std::clamp(2 * std::abs(azimuthOf(scene, end)), setting.range.low, setting.range.high));
    }
};

} // namespace

std::unique_ptr<Layer> bedLayer()
{
    return std::make_unique<BedLayer>();
}

} // namespace periphon::ui
