#include "ui/widgets/Theme.h"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

namespace periphon::ui::theme {

using namespace scene;

namespace {

QByteArray resource(const QString& name)
{
    QFile file(":/" + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

QColor colorOf(Source::Kind kind)
{
    return std::array{point, bed, field, beam, spot}[static_cast<int>(kind)];
}

QColor faded(QColor color, double opacity)
{
    color.setAlphaF(float(std::clamp(opacity, 0.0, 1.0)));
    return color;
}

QIcon icon(const QString& name, const QColor& color)
{
    static QHash<QString, QIcon> made;
    QIcon& result = made[name + color.name()];
    if (!result.isNull())
        return result;
    QSvgRenderer drawing(resource("icons/" + name + ".svg").replace("currentColor", color.name().toLatin1()));
    for (const int size : {16, 20, 32, 40, 64}) {
        QPixmap picture(size, size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        drawing.render(&painter);
        painter.end();
        result.addPixmap(picture);
        result.addPixmap(picture, QIcon::Selected);
    }
    return result;
}

QIcon iconOf(Source::Kind kind)
{
    return icon(std::array{"point", "bed", "field", "beam", "spot"}[static_cast<int>(kind)], colorOf(kind));
}

QFont smallFont()
{
    QFont font = QApplication::font();
    font.setPointSizeF(0.85 * font.pointSizeF());
    return font;
}

void apply()
{
    QApplication::setStyle("Fusion");
    QFont font = QApplication::font();
    font.setFamilies({"Inter", font.family()});
    QApplication::setFont(font);

    QPalette palette(text, control, line, canvas, line, text, text, canvas, panel);
    palette.setColor(QPalette::AlternateBase, panel);
    palette.setColor(QPalette::Highlight, QColor(0x2b, 0x55, 0x70));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, dimText);
    palette.setColor(QPalette::Link, accent);
    for (const QPalette::ColorRole role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, dimText.darker(130));
    QApplication::setPalette(palette);
    qApp->setStyleSheet(resource("theme.qss"));
    QApplication::setWindowIcon(QIcon(":/icons/periphon.svg"));
}

} // namespace periphon::ui::theme
