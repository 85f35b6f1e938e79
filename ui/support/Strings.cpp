#include "ui/support/Strings.h"

#include "base/Letters.h"

#include <QCoreApplication>
#include <QFile>
#include <QLocale>

namespace periphon::ui {

using namespace base;
using namespace space;

QString translated(const Text& text)
{
    return printableLines(QString::fromStdString(text.translated([](const char* pattern) {
        return QCoreApplication::translate("periphon::base::Text", pattern).toStdString();
    })));
}

QString printableLines(const QString& text)
{
    QStringList lines = text.split('\n');
    for (QString& line : lines)
        line = QString::fromStdString(printable(line.toStdString()));
    return lines.join('\n');
}

QString sentence(const Text& text)
{
    const QString words = translated(text);
    return words.left(1).toUpper() + words.mid(1) + (words.endsWith('.') ? "" : ".");
}

QString plainTip(const QString& text)
{
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString toQt(const std::filesystem::path& path)
{
    return QFile::decodeName(path.c_str());
}

std::filesystem::path toPath(const QString& name)
{
    return QFile::encodeName(name).toStdString();
}

QString fileList(const std::vector<std::filesystem::path>& files)
{
    constexpr std::size_t mostNamed = 4;
    QStringList names;
    for (std::size_t index = 0; index < std::min(mostNamed, files.size()); ++index)
        names << toQt(files[index].filename());
    return files.size() <= mostNamed
               ? names.join(", ")
               : translated(
                     Text::tr("%1 and %2 more").arg(names.join(", ").toStdString()).arg(files.size() - mostNamed));
}

QString numberText(double value, int decimals)
{
    const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    return QLocale().toString(roundsToZero ? 0.0 : value, 'f', decimals).replace('-', u'−');
}

QString clockText(Seconds seconds, int decimals)
{
    const qint64 parts = std::llround(std::pow(10, decimals));
    const qint64 total = std::llround(std::max(0.0, seconds) * double(parts));
    const qint64 whole = total / parts;
    const auto digits = [](qint64 value, int count) { return QString::number(value).rightJustified(count, '0'); };
    return (whole >= 3600 ? QString::number(whole / 3600) + ':' : QString()) + digits(whole / 60 % 60, 2) + ':' +
           digits(whole % 60, 2) +
           (decimals > 0 ? QLocale().decimalPoint() + digits(total % parts, decimals) : QString());
}

QString gradeDots(double grade)
{
    constexpr int count = 4;
    const int filled = static_cast<int>(grade * count);
    return QString("●").repeated(filled) + QString("○").repeated(count - filled);
}

QString speakerName(const Layout& layout, int channel)
{
    return layout[channel].label.empty() ? QString::number(channel + 1) : QString::fromStdString(layout[channel].label);
}

QString levelText(double db)
{
    constexpr double silentDb = -150; // below the last bit of a 24-bit file
    return db > silentDb ? numberText(db, 1) : "–";
}

} // namespace periphon::ui
