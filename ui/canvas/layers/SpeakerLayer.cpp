#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// Draws the listener, and the loudspeakers that stand around them.
class SpeakerLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.showsListener())
            return;
        for (int channel = 0; channel < context.scene.speakers.size(); ++channel) {
            paintSpeaker(painter, context, channel);
            context.keepClear(context.view.toScreen(placeOfSpeaker(context.scene, channel)), 6);
        }
        paintListener(painter, context);
        context.keepClear(context.listener(), 11);
    }

    void paintLabels(QPainter& painter, const PaintContext& context) const override
    {
        for (int channel = 0; context.showsListener() && channel < context.scene.speakers.size(); ++channel)
            paintName(painter, context, channel);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        if (!context.showsListener())
            return;
        const Layout& layout = context.scene.speakers;
        for (int channel = 0; channel < layout.size(); ++channel)
            handles.push_back({{Selection::Kind::Speaker, channel},
                               placeOfSpeaker(context.scene, channel),
                               tr("Loudspeaker %1: azimuth %2°, elevation %3°")
                                   .arg(speakerName(layout, channel), numberText(layout[channel].azimuth),
                                        numberText(layout[channel].elevation)),
                               tr("Move loudspeaker"),
                               {},
                               true});
        handles.push_back({{Selection::Kind::Listener},
                           context.scene.listener.position,
                           tr("The listener; the loudspeakers move along"),
                           tr("Move listener"),
                           {},
                           true});
        if (showsNose(context))
            handles.push_back({{Selection::Kind::Listener},
                               noseOf(context),
                               tr("Drag to turn the head; it is heard on headphones"),
                               tr("Turn head"),
                               [](Scene& scene, const Vector3&, const Vector3& to) {
                                   scene.listener.orientation.yaw = azimuthOf(scene, to);
                               }});
    }

private:
    static constexpr double noseKnobPixels = 34; // from the middle of the head

    static bool showsNose(const PaintContext& context)
    {
        return context.view.isTop() && context.isSelected({Selection::Kind::Listener});
    }

    static Vector3 noseOf(const PaintContext& context)
    {
        return context.scene.listener.position +
               Vector3::towards(context.head.yaw) * (noseKnobPixels / context.view.pixelsPerMetre);
    }

    static void paintSpeaker(QPainter& painter, const PaintContext& context, int channel)
    {
        const Speaker& speaker = context.scene.speakers[channel];
        const QPointF at = context.view.toScreen(placeOfSpeaker(context.scene, channel));
        const double glow =
            channel < std::ssize(context.activity.speakers) ? brightness(context.activity.speakers[channel]) : 0;
        const double radius = 12 + 26 * glow;
        QRadialGradient shine(at, radius);
        shine.setStops({{0, theme::faded(theme::speaker, 1.1 * glow)}, {1, theme::faded(theme::speaker, 0)}});
        painter.setPen(Qt::NoPen);
        painter.setBrush(shine);
        painter.drawEllipse(at, radius, radius);

        const bool selected = context.isSelected({Selection::Kind::Speaker, channel});
        const double size = std::abs(speaker.elevation) > 20 || speaker.lfe ? 0.75 : 1;
        painter.save();
        painter.translate(at);
        painter.rotate(-QLineF(at, context.listener()).angle());
        painter.scale(size, size);
        painter.setPen(QPen(selected ? theme::text
                                     : theme::faded(theme::speaker, context.scene.isSpeakerAudible(channel) ? 1 : 0.3),
                            (selected ? 2 : 1.4) / size, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(theme::speaker.darker(static_cast<int>(520 - 400 * glow)));
        if (speaker.lfe)
            painter.drawRoundedRect(QRectF(-8, -8, 16, 16), 3, 3);
        else
            painter.drawPolygon(QPolygonF({{-8, -5}, {-1, -5}, {7, -10}, {7, 10}, {-1, 5}, {-8, 5}}));
        painter.restore();
    }

    /// The name goes outside the ring if there is room, or else beside the loudspeaker or inside the ring. If it would
    /// cover another name or a loudspeaker in all these places, it is left out.
    static void paintName(QPainter& painter, const PaintContext& context, int channel)
    {
        const Speaker& speaker = context.scene.speakers[channel];
        const QPointF at = context.view.toScreen(placeOfSpeaker(context.scene, channel));
        const QString name = speakerName(context.scene.speakers, channel) +
                             (context.view.isTop() ? elevationMark(speaker.elevation) : QString());
        const double angle = radians(QLineF(context.listener(), at).angle());
        const QSizeF size = labelSize(painter, name);
        const QPointF away(std::cos(angle) * (17 + size.width() / 2), -std::sin(angle) * (14 + size.height() / 2));
        const QPointF aside(std::copysign(14 + size.width() / 2, away.x()), 0);
        for (const QPointF& centre : {at + away, at + aside, at - aside, at - away})
            if (drawLabelIfFree(painter, centre, name, theme::dimText, context.taken))
                return;
    }

    static void paintListener(QPainter& painter, const PaintContext& context)
    {
        const bool selected = context.isSelected({Selection::Kind::Listener});
        const Orientation& head = context.head;
        if (showsNose(context)) {
            painter.setPen(QPen(theme::text, 1));
            painter.drawLine(context.listener(), context.view.toScreen(noseOf(context)));
            drawKnob(painter, context.view.toScreen(noseOf(context)), theme::text, 4);
        }
        painter.save();
        painter.translate(context.listener());
        painter.rotate(context.view.isTop() ? -head.yaw : 90 - head.pitch);
        painter.setPen(QPen(selected ? theme::text : theme::dimText, selected ? 2 : 1.4));
        painter.setBrush(theme::control);
        painter.drawPolygon(QPolygonF({{-4, -10}, {0, -16}, {4, -10}}));
        if (context.view.isTop())
            painter.drawRoundedRect(QRectF(-13, -3.5, 26, 7), 3, 3);
        painter.drawEllipse(QPointF(), 10, 11);
        painter.restore();
    }
};

} // namespace

std::unique_ptr<Layer> speakerLayer()
{
    return std::make_unique<SpeakerLayer>();
}

} // namespace periphon::ui
