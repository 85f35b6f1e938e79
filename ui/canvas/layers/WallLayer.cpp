#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/settings/Setting.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon {
namespace {

class WallLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::Canvas)

public:
    void paint(QPainter& painter, const Sight& sight) const override
    {
        const RoomParameters room = sight.scene.resolved().room;
        if (!room.hasEchoes(RoomParameters::EchoSource::Walls))
            return;
        painter.setPen(QPen(theme::faded(theme::room, sight.isSelected({Selection::Kind::Room}) ? 1 : 0.6), 3));
        painter.setBrush(theme::faded(theme::room, 0.05));
        painter.drawRect(outline(sight, room));
    }

    void addHandles(const Sight& sight, std::vector<Handle>& handles) const override
    {
        const RoomParameters room = sight.scene.resolved().room;
        if (!room.hasEchoes(RoomParameters::EchoSource::Walls))
            return;
        const QRectF box = outline(sight, room);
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
        if (sight.view.isTop()) {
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
    static QRectF outline(const Sight& sight, const RoomParameters& room)
    {
        return QRectF(sight.view.toScreen(room.lowCorner()), sight.view.toScreen(room.highCorner())).normalized();
    }
};

} // namespace

std::unique_ptr<Layer> wallLayer()
{
    return std::make_unique<WallLayer>();
}

} // namespace periphon
