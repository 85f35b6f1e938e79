#include "ui/canvas/PlanPicture.h"

#include "ui/support/Strings.h"

#include <QImageReader>
#include <QPainter>

#include <algorithm>
#include <span>

namespace periphon::ui {

using namespace base;
using namespace io;

namespace {

/// Turns the lightness over and keeps the hues, if most of the picture is nearly white.
void darkenPaper(QImage& picture)
{
    constexpr int paperGray = 200; // Scanned paper is at least this light.
    const std::span pixels(reinterpret_cast<QRgb*>(picture.bits()), std::size_t(picture.width()) * picture.height());
    if (2 * std::ranges::count_if(pixels, [](QRgb pixel) { return qGray(pixel) > paperGray; }) < std::ssize(pixels))
        return;
    for (QRgb& pixel : pixels) {
        const auto [least, most] = std::minmax({qRed(pixel), qGreen(pixel), qBlue(pixel)});
        const int shift = 255 - least - most;
        pixel = qRgb(qRed(pixel) + shift, qGreen(pixel) + shift, qBlue(pixel) + shift);
    }
}

} // namespace

QImage readPlanPicture(const Path& file)
{
    constexpr int longestSide = 4096;
    constexpr int mostMegapixels = 32; // Qt decodes no more than this.
    requireReadable(file);
    QImageReader reader(toQt(file));
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    if (!reader.canRead())
        throw cannotRead(file, Text::tr("it is not a picture of a known kind, such as PNG or JPEG"));
    if (const QSize size = reader.size(); double(size.width()) * size.height() > mostMegapixels * 1e6)
        throw cannotRead(file, Text::tr("the picture has more than %1 megapixels").arg(mostMegapixels));
    QImage read = reader.read();
    if (read.isNull())
        throw cannotRead(file, Text::tr("the picture is damaged"));
    if (std::max(read.width(), read.height()) > longestSide)
        read = read.scaled(longestSide, longestSide, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    QImage picture(read.size(), QImage::Format_RGB32);
    picture.fill(Qt::white); // What is transparent counts as paper.
    QPainter(&picture).drawImage(picture.rect(), read);
    darkenPaper(picture);
    return picture;
}

} // namespace periphon::ui
