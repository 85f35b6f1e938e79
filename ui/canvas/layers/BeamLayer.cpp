#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/edits/MicrophoneEdits.h"
#include "scene/model/Beams.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// Draws microphones with their lobes, and the angles at which beams cross. The point layer draws the spots themselves.
class BeamLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        for (const Aim& aim : aims(context))
            paintLobe(painter, context, aim);
        for (const Source& source : context.scene.sources)
            if (source.kind() == Source::Kind::Beam)
                paintMicrophone(painter, context, source);
    }

    void paintLabels(QPainter& painter, const PaintContext& context) const override
    {
        for (const Source& source : context.scene.sources) {
            if (source.kind() == Source::Kind::Beam)
                drawLabelNear(painter, context, context.view.toScreen(source.path.front().value), 11, 90,
                              QString::fromStdString(source.name), theme::beam);
            else if (source.kind() == Source::Kind::Spot && context.view.isTop())
                paintState(painter, context, source);
        }
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Aim& aim : aims(context)) {
            const std::optional<SourceId> spot = aim.spot != nullptr ? std::optional(aim.spot->id) : std::nullopt;
            handles.push_back(
                {{Selection::Kind::Source, aim.beam->id},
                 aim.knob,
                 (spot ? tr("Drag to aim %1; the spot follows the crossing") : tr("Drag to aim %1"))
                     .arg(QString::fromStdString(aim.beam->name)),
                 tr("Aim beam"),
                 [id = aim.beam->id, spot, seconds = context.seconds](Scene& scene, const Vector3&, const Vector3& to) {
                     aimBeam(scene, id, spot, to, seconds);
                 }});
        }
        for (const Source& beam : context.scene.sources)
            if (beam.kind() == Source::Kind::Beam)
                handles.push_back(
                    {{Selection::Kind::Source, beam.id},
                     beam.path.front().value,
                     tr("%1\nDrag it to where the microphone stood").arg(QString::fromStdString(beam.name)),
                     tr("Move microphone"),
                     {},
                     true});
    }

private:
    // A lobe reaches this share of the way to its target, so that it does not cover the spot.
    static constexpr double lobeShare = 0.62;
    static constexpr double longestLobePixels = 130;
    /// Sound from beside the aim can be louder than that from the aim. The drawing is cut off at this gain.
    static constexpr double highestDrawnGain = 1.5;

    struct Aim {
        const Source* beam;
        const Source* spot; // null if the microphone has an aim of its own
        Vector3 target;
        Vector3 knob; // at the tip of the lobe
    };

    /// Each microphone shows one beam: the one for the selected spot, or else the one for its first spot.
    static std::vector<Aim> aims(const PaintContext& context)
    {
        std::vector<Aim> list;
        for (const Source& beam : context.scene.sources) {
            if (beam.kind() != Source::Kind::Beam)
                continue;
            std::vector<const Source*> spots = spotsOf(context.scene, beam);
            if (spots.empty() || (beam.microphone()->aim && microphoneOf(beam) == MicrophoneKind::Directional))
                spots = {nullptr};
            const auto selected = std::ranges::find_if(
                spots, [&](const Source* spot) { return spot != nullptr && context.isSelected(*spot); });
            const Source* spot = selected != spots.end() ? *selected : spots.front();
            const Vector3 origin = beam.path.front().value;
            const Vector3 target = aimOf(context.scene, beam, spot, context.seconds);
            const double length =
                std::min(lobeShare * (target - origin).length(), longestLobePixels / context.view.pixelsPerMetre);
            list.push_back({&beam, spot, target, origin + (target - origin).unit() * length});
        }
        return list;
    }

    /// The spot slides along its other beam to where the new aim crosses that. If they no longer cross, it stays.
    static void aimBeam(Scene& scene, SourceId id, std::optional<SourceId> spotId, const Vector3& through,
                        Seconds seconds)
    {
        Source& beam = *scene.find(id);
        const Vector3 origin = beam.path.front().value;
        const Vector3 axis = (through - origin).unit();
        Source* spot = spotId ? scene.find(*spotId) : nullptr;
        if (spot == nullptr) {
            beam.microphone()->aim = rounded(origin + axis * (aimOf(scene, beam, nullptr, seconds) - origin).length());
            return;
        }
        const Vector3 place = spot->path.at(seconds);
        std::vector<const Source*> others = beamsOf(scene, *spot);
        std::erase(others, &beam);
        if (others.empty())
            return moveSource(*spot, seconds, origin + axis * (place - origin).length());
        const Vector3 otherOrigin = others.front()->path.front().value;
        const Vector3 otherAxis = (place - otherOrigin).unit();
        const Vector3 normal = axis.cross(otherAxis);
        const double along = (otherOrigin - origin).cross(otherAxis).dot(normal) / normal.dot(normal);
        const double alongOther = (otherOrigin - origin).cross(axis).dot(normal) / normal.dot(normal);
        constexpr double leastSine = 0.05;    // beams within 3° of parallel cross too far away to follow
        constexpr double nearestMetres = 0.1; // the crossing must lie in front of both microphones
        if (normal.length() > leastSine && along > nearestMetres && alongOther > nearestMetres)
            moveSource(*spot, seconds, otherOrigin + otherAxis * alongOther);
    }

    static void paintLobe(QPainter& painter, const PaintContext& context, const Aim& aim)
    {
        const Vector3 origin = aim.beam->path.front().value;
        const auto gainAt = directivityOf(context.scene, *aim.beam, aim.target, context.beamHz);
        const double range = (aim.target - origin).length();
        const double length = (aim.knob - origin).length();
        QPolygonF lobe;
        for (int degree = 0; degree < 360; ++degree) {
            const Vector3 direction = context.view.shift({std::cos(radians(degree)), std::sin(radians(degree))}).unit();
            lobe << context.view.toScreen(
                origin + direction * (length * std::min(highestDrawnGain, gainAt(origin + direction * range))));
        }
        const bool highlighted =
            context.isSelected(*aim.beam) || (aim.spot != nullptr && context.isSelected(*aim.spot));
        painter.setPen(QPen(theme::faded(theme::beam, highlighted ? 1 : 0.55), 1));
        painter.setBrush(theme::faded(theme::beam, highlighted ? 0.18 : 0.08));
        painter.drawPolygon(lobe);
        painter.setPen(QPen(theme::faded(theme::beam, highlighted ? 0.8 : 0.35), 1, Qt::DashLine));
        painter.drawLine(context.view.toScreen(origin), context.view.toScreen(aim.target));
        drawKnob(painter, context.view.toScreen(aim.knob), theme::beam, highlighted ? 5 : 3.5);
        context.keepClear(context.view.toScreen(aim.knob), 5);
    }

    static void paintMicrophone(QPainter& painter, const PaintContext& context, const Source& beam)
    {
        const Vector3 origin = beam.path.front().value;
        const QPointF at = context.view.toScreen(origin);
        const Rotation turn(context.scene.resolved(beam).field);
        painter.setPen(QPen(theme::beam, 3, Qt::SolidLine, Qt::RoundCap));
        for (const Vector3& capsule : beam.recording().format.capsules)
            painter.drawPoint(context.view.toScreen(origin + turn(capsule)));
        // From the side, a short line shows the microphone's front. From the top, the bearing layer's arrow does.
        if (canTurn(beam) && !context.view.isTop())
            painter.drawLine(at, context.view.toScreen(origin + turn({13 / context.view.pixelsPerMetre, 0, 0})));
        painter.setPen(QPen(context.isSelected(beam) ? theme::text : theme::beam, 2));
        painter.setBrush(beam.hasRecording() ? theme::beam : theme::canvas);
        painter.drawRoundedRect(QRectF(at - QPointF(6, 6), QSizeF(12, 12)), 3, 3);
        context.keepClear(at, 8);
    }

    /// The angle at which a spot's beams cross and how well they agree, or why it does not play a talker.
    static void paintState(QPainter& painter, const PaintContext& context, const Source& spot)
    {
        const std::optional<double> angle = crossingAngle(context.scene, spot, context.seconds);
        const bool good = spotProblem(context.scene, spot, context.seconds).empty();
        QString text =
            !angle ? (good ? tr("one microphone") : tr("needs two beams"))
                   : (good || !context.isSelected(spot) ? tr("%1°") : tr("%1°, poor crossing")).arg(numberText(*angle));
        using State = SpotMoment::State;
        const std::optional<SpotMoment> joint = context.momentOf(spot);
        const engine::SpotAgreement* measured = context.measurements.agreementOf(spot.id);
        QColor color = good ? theme::dimText : theme::alarm;
        if (joint && joint->state == State::Waiting) {
            text = tr("analysing…");
            color = theme::dimText;
        } else if (joint && joint->state == State::NoTalker) {
            text = tr("no talker here");
            color = theme::alarm;
        } else if (context.measurements.disagrees(spot.id)) {
            text = tr("beams disagree");
            color = theme::alarm;
        } else if (measured != nullptr && measured->agreement.holds()) {
            text += "  " + gradeDots(measured->agreement.grade());
        }
        drawLabelNear(painter, context, context.view.toScreen(spot.path.at(context.seconds)), 15, 90, text, color);
    }
};

} // namespace

std::unique_ptr<Layer> beamLayer()
{
    return std::make_unique<BeamLayer>();
}

} // namespace periphon::ui
