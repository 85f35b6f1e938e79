#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/settings/Setting.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Draws the room's walls, if they make its echoes.
class WallLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        const RoomParameters room = context.scene.resolved().room;
        if (!room.hasEchoes(RoomParameters::EchoSource::Walls))
            return;
        painter.setPen(QPen(theme::faded(theme::room, context.isSelected({Selection::Kind::Room}) ? 1 : 0.6), 3));
        painter.setBrush(theme::faded(theme::room, 0.05));
        painter.drawRect(outline(context, room));
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        const RoomParameters room = context.scene.resolved().room;
        if (!room.hasEchoes(RoomParameters::EchoSource::Walls))
            return;
        const QRectF box = outline(context, room);
        const auto add = [&](const char* key, const QPointF& a, const QPointF& b, const Vector3& outward) {
            QPainterPath area;
            area.addRect(QRectF(a, b).normalized().adjusted(-6, -6, 6, 6));
            const Setting* setting = findSetting(key);
            handles.push_back(
                {{Selection::Kind::Room},
                 area,
                 translated(setting->label),
                 tr("Move wall"),
                 [=](Scene& scene, const Vector3& from, const Vector3& to) {
                     const double metres = std::get<double>(setting->read(scene.resolved())) + (to - from).dot(outward);
                     setSetting(scene, nullptr, key,
                                std::clamp(std::round(metres * 100) / 100, setting->range.low, setting->range.high));
                 }});
        };
        if (context.view.isTop()) {
            add("room.front", box.topLeft(), box.topRight(), {1, 0, 0});
            add("room.back", box.bottomLeft(), box.bottomRight(), {-1, 0, 0});
            add("room.left", box.topLeft(), box.bottomLeft(), {0, 1, 0});
            add("room.right", box.topRight(), box.bottomRight(), {0, -1, 0});
        } else {
            add("room.front", box.topRight(), box.bottomRight(), {1, 0, 0});
            add("room.back", box.topLeft(), box.bottomLeft(), {-1, 0, 0});
            add("room.height", box.topLeft(), box.topRight(), {0, 0, 1});
        }
    }

private:
    static QRectF outline(const PaintContext& context, const RoomParameters& room)
    {
        return QRectF(context.view.toScreen(room.lowCorner()), context.view.toScreen(room.highCorner())).normalized();
    }
};

} // namespace

std::unique_ptr<Layer> wallLayer()
{
    return std::make_unique<WallLayer>();
}

} // namespace periphon::ui
