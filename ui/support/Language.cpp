#include "ui/support/Language.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

namespace periphon::ui {

void useLanguage(const QString& code)
{
    QStringList wishes = QLocale::system().uiLanguages();
    wishes.prepend(code);
    const auto known = std::ranges::find_if(
        wishes, [](const QString& wish) { return wish.startsWith("en") || wish.startsWith("es"); });
    const QString language = known == wishes.end() ? "en" : known->left(2);

    qDeleteAll(qApp->findChildren<QTranslator*>());
    for (const QString& catalogue : {QLibraryInfo::path(QLibraryInfo::TranslationsPath) + "/qtbase_" + language,
                                     ":/translations/periphon_" + language})
        if (auto* translator = new QTranslator(qApp); translator->load(catalogue))
            QCoreApplication::installTranslator(translator);
}

} // namespace periphon::ui
