#include "ui/canvas/layers/Layer.h"

#include "scene/edits/MicrophoneEdits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <algorithm>

namespace periphon::ui {

using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Draws what helps to place and turn microphones: the rose of the directions that each hears, the knob that turns it,
/// and the distances between them.
class BearingLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop())
            return;
        painter.setPen(QPen(theme::faded(theme::dimText, 0.5), 1, Qt::DotLine));
        for (const Span& span : spans(context))
            painter.drawLine(span.line);
        for (const Source& microphone : context.scene.sources) {
            if (const Rose* rose = context.measurements.roseOf(microphone.id))
                paintRose(painter, context, microphone, *rose);
            if (canTurn(microphone))
                paintNose(painter, context, microphone);
        }
    }

    void paintLabels(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop())
            return;
        for (const Source& microphone : context.scene.sources)
            if (canTurn(microphone) && context.isSelected(microphone))
                drawLabelNear(painter, context, noseOf(context, microphone).p2(), 7, -90 - yawOf(context, microphone),
                              tr("%1°").arg(numberText(yawOf(context, microphone))), theme::text);
        for (const Span& span : spans(context))
            drawLabelNear(painter, context, span.line.center(), 2, 90 - span.line.angle(),
                          tr("%1 m").arg(numberText(span.metres, 2)), theme::dimText);
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Source& microphone : context.scene.sources) {
            if (!context.view.isTop() || !canTurn(microphone))
                continue;
            QPainterPathStroker stroker;
            stroker.setWidth(20);
            stroker.setCapStyle(Qt::RoundCap);
            const QLineF nose = noseOf(context, microphone);
            QPainterPath stem(nose.pointAt(0.4));
            stem.lineTo(nose.p2());
            handles.push_back(
                {{Selection::Kind::Source, microphone.id},
                 stroker.createStroke(stem),
                 tr("The front of %1\nDrag to turn it until its petals point at the talkers")
                     .arg(QString::fromStdString(microphone.name)),
                 tr("Turn microphone"),
                 [id = microphone.id, origin = microphone.path.front().value,
                  yaw = yawOf(context, microphone)](Scene& scene, const Vector3& from, const Vector3& to) {
                     turnMicrophone(scene, id, yaw + (to - origin).azimuth() - (from - origin).azimuth());
                 }});
        }
    }

private:
    static constexpr double nosePixels = 40;
    static constexpr double hubPixels = 10;
    static constexpr double petalPixels = 62;

    struct Span {
        QLineF line;
        double metres;
    };

    static double yawOf(const PaintContext& context, const Source& microphone)
    {
        return context.scene.resolved(microphone).field.yaw;
    }

    static QPointF pixelFrom(const PaintContext& context, const Source& microphone, double azimuth, double pixels)
    {
        return context.view.toScreen(microphone.path.front().value +
                                     Vector3::towards(azimuth) * (pixels / context.view.pixelsPerMetre));
    }

    static QLineF noseOf(const PaintContext& context, const Source& microphone)
    {
        return {pixelFrom(context, microphone, 0, 0),
                pixelFrom(context, microphone, yawOf(context, microphone), nosePixels)};
    }

    static const Source* selectedMicrophone(const PaintContext& context)
    {
        const auto found = std::ranges::find_if(context.scene.sources, [&](const Source& source) {
            return source.microphone() != nullptr && context.isSelected(source);
        });
        return found == context.scene.sources.end() ? nullptr : &*found;
    }

    /// The distances from the selected microphone, or else from the first.
    static std::vector<Span> spans(const PaintContext& context)
    {
        const Source* from = selectedMicrophone(context);
        if (const auto first = std::ranges::find(context.scene.sources, Source::Kind::Beam, &Source::kind);
            from == nullptr && first != context.scene.sources.end())
            from = &*first;
        std::vector<Span> list;
        if (from == nullptr)
            return list;
        const Vector3 origin = from->path.front().value;
        for (const Source* other : referencesOf(context.scene, *from))
            list.push_back({{context.view.toScreen(origin), context.view.toScreen(other->path.front().value)},
                            (other->path.front().value - origin).length()});
        return list;
    }

    /// While a microphone is selected, every rose's peaks go on as rays, which meet at the talkers when all are turned
    /// rightly.
    static void paintRose(QPainter& painter, const PaintContext& context, const Source& microphone, const Rose& rose)
    {
        const double yaw = yawOf(context, microphone);
        const bool placing = selectedMicrophone(context) != nullptr;
        const std::array shares = rose.shares();
        QPolygonF petals;
        for (int degree = 0; degree < Rose::degreeCount; ++degree)
            petals << pixelFrom(context, microphone, yaw + degree, hubPixels + petalPixels * std::sqrt(shares[degree]));
        painter.setPen(QPen(theme::faded(theme::heard, placing ? 0.9 : 0.5), 1));
        painter.setBrush(theme::faded(theme::heard, placing ? 0.4 : 0.2));
        painter.drawPolygon(petals);
        if (!placing)
            return;
        painter.setPen(QPen(theme::faded(theme::heard, context.isSelected(microphone) ? 0.7 : 0.4), 1));
        for (const double peak : rose.peaks())
            painter.drawLine(
                pixelFrom(context, microphone, 0, 0),
                pixelFrom(context, microphone, yaw + peak, context.frame.width() + context.frame.height()));
    }

    static void paintNose(QPainter& painter, const PaintContext& context, const Source& microphone)
    {
        const QLineF nose = noseOf(context, microphone);
        const QColor color = context.isSelected(microphone) ? theme::text : theme::beam;
        painter.setPen(QPen(color, 2));
        painter.drawLine(nose);
        painter.save();
        painter.translate(nose.p2());
        painter.rotate(-nose.angle());
        painter.setBrush(color);
        painter.drawPolygon(QPolygonF({{5, 0}, {-5, 4.5}, {-5, -4.5}}));
        painter.restore();
        context.keepClear(nose.p2(), 6);
    }
};

} // namespace

std::unique_ptr<Layer> bearingLayer()
{
    return std::make_unique<BearingLayer>();
}

} // namespace periphon::ui
