#include "ui/canvas/layers/Layer.h"

#include "ui/widgets/Theme.h"

#include <algorithm>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// Shows whom the joint method has found in the playhead's stretch, and joins each spot to the one that it plays.
class TalkerLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        for (const Talker& talker : talkersOf(context)) {
            const QPointF at = context.view.toScreen(talker.place);
            painter.setPen(QPen(theme::spot, 1.5));
            for (const Source* spot : talker.spots)
                painter.drawLine(at, context.view.toScreen(spot->path.at(context.seconds)));
            drawTalker(painter, at);
            context.keepClear(at, 8);
        }
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Talker& talker : talkersOf(context)) {
            const Source* spot = talker.spots.empty() ? nullptr : talker.spots.front();
            handles.push_back(
                {spot != nullptr ? Selection{Selection::Kind::Source, spot->id} : Selection{},
                 knobArea(context.view.toScreen(talker.place)),
                 spot != nullptr ? tr("A talker was found here\n%1 plays them").arg(QString::fromStdString(spot->name))
                                 : tr("A talker was found here\nDrag a spot onto them to hear them"),
                 {},
                 {}});
        }
    }

private:
    struct Talker {
        Vector3 place;
        std::vector<const Source*> spots = {}; // that play them
    };

    /// Spots on the same microphones find the same talkers, who are listed once.
    static std::vector<Talker> talkersOf(const PaintContext& context)
    {
        constexpr double sameMetres = 0.01;
        std::vector<Talker> talkers;
        for (const Source& spot : context.scene.sources) {
            const SpotMoment moment = context.momentOf(spot).value_or(SpotMoment{});
            for (const Vector3& place : moment.talkers) {
                auto known = std::ranges::find_if(
                    talkers, [&](const Talker& talker) { return (talker.place - place).length() < sameMetres; });
                if (known == talkers.end())
                    known = talkers.insert(known, Talker{place});
                if (moment.played == place)
                    known->spots.push_back(&spot);
            }
        }
        return talkers;
    }
};

} // namespace

void drawTalker(QPainter& painter, const QPointF& at)
{
    QPainterPath figure; // a head over shoulders
    figure.addEllipse(at - QPointF(0, 3), 3, 3);
    figure.moveTo(at + QPointF(5.5, 6));
    figure.arcTo(QRectF(at + QPointF(-5.5, 0.8), QSizeF(11, 10.4)), 0, 180);
    figure.closeSubpath();
    painter.strokePath(figure, QPen(theme::canvas, 2.5));
    painter.fillPath(figure, theme::text);
}

std::unique_ptr<Layer> talkerLayer()
{
    return std::make_unique<TalkerLayer>();
}

} // namespace periphon::ui
