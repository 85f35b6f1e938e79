#include "ui/support/Language.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

namespace periphon::ui {

void useLanguage(const QString& code)
{
    QStringList preferred = QLocale::system().uiLanguages();
    preferred.prepend(code);
    const auto known = std::ranges::find_if(
        preferred, [](const QString& name) { return name.startsWith("en") || name.startsWith("es"); });
    const QString language = known == preferred.end() ? "en" : known->left(2);

    qDeleteAll(qApp->findChildren<QTranslator*>());
    for (const QString& catalogue : {QLibraryInfo::path(QLibraryInfo::TranslationsPath) + "/qtbase_" + language,
                                     ":/translations/periphon_" + language})
        if (auto* translator = new QTranslator(qApp); translator->load(catalogue))
            QCoreApplication::installTranslator(translator);
}

} // namespace periphon::ui
