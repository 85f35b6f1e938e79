#include "ui/window/start/StartPage.h"

#include "ui/support/Preferences.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace periphon::ui {

namespace {

QLabel* labelOf(const QString& text, const char* style, double size = 1)
{
    auto* label = new QLabel(text);
    label->setObjectName(style);
    label->setIndent(0);
    QFont font = label->font();
    font.setPointSizeF(size * font.pointSizeF());
    label->setFont(font);
    return label;
}

} // namespace

StartPage::StartPage()
{
    setAccessibleName(tr("Start Page"));
    auto* cards = new QVBoxLayout;
    cards->setSpacing(8);
    cards->addWidget(labelOf(tr("What do you want to do?"), "title", 1.6));
    cards->addSpacing(8);
    for (const Job& job : jobs())
        cards->addWidget(makeCard(job));

    auto* links = new QVBoxLayout;
    links->setSpacing(2);
    const auto addHeading = [links](const QString& text) { links->addWidget(labelOf(text, "heading")); };
    links->addSpacing(36);
    addHeading(tr("Demos"));
    addLink(*links, tr("A film, a flute and a garden"),
            tr("An upmixed bed, a moving source and a sound field in one room."), [this] { emit demoChosen("Demo"); });
    addLink(*links, tr("Three talkers and a spot"), tr("Two simulated microphones pick out one of three talkers."),
            [this] { emit demoChosen("Talkers"); });
    addHeading(tr("Your files"));
    addLink(*links, tr("Open…"), {}, [this] { emit openingWanted(); });
    links->addLayout(m_recent);
    links->addStretch();
    addLink(*links, tr("Back to the scene"), "Esc", [this] { emit left(); });

    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setHorizontalSpacing(32);
    grid->addLayout(cards, 1, 1);
    grid->addLayout(links, 1, 2);
    grid->setColumnMinimumWidth(2, 34 * fontMetrics().averageCharWidth());
    for (const int edge : {0, 3}) {
        grid->setColumnStretch(edge, 1);
        grid->setRowStretch(edge, edge == 0 ? 2 : 3);
    }
    setWidget(page);
    setWidgetResizable(true);
}

QWidget* StartPage::makeCard(const Job& job)
{
    auto* card = new QPushButton;
    card->setObjectName("card");
    card->setAccessibleName(job.title);
    card->setAccessibleDescription(job.summary);
    card->setCursor(Qt::PointingHandCursor);
    auto* icon = new QLabel;
    icon->setPixmap(theme::icon(job.icon, job.color).pixmap(32));
    auto* grid = new QGridLayout(card);
    grid->setContentsMargins(18, 16, 22, 16);
    grid->setHorizontalSpacing(18);
    grid->setVerticalSpacing(3);
    grid->addWidget(icon, 0, 0, 2, 1);
    grid->addWidget(labelOf(job.title, "title", 1.15), 0, 1);
    grid->addWidget(labelOf(job.summary, "hint"), 1, 1);
    grid->setColumnStretch(1, 1);
    grid->setSizeConstraint(QLayout::SetMinimumSize);
    connect(card, &QPushButton::clicked, this, [this, job] { emit jobChosen(job); });
    return card;
}

void StartPage::addLink(QVBoxLayout& list, const QString& text, const QString& tip, const std::function<void()>& act)
{
    auto* link = new QPushButton(
        fontMetrics().elidedText(text, Qt::ElideMiddle, 34 * fontMetrics().averageCharWidth()).replace('&', "&&"));
    link->setObjectName("link");
    link->setToolTip(tip.isEmpty() ? tip : plainTip(tip));
    link->setCursor(Qt::PointingHandCursor);
    connect(link, &QPushButton::clicked, this, act);
    list.addWidget(link);
}

void StartPage::showEvent(QShowEvent* /*event*/)
{
    while (const std::unique_ptr<QLayoutItem> item{m_recent->takeAt(0)})
        delete item->widget();
    for (const QString& file : Preferences().recentFiles().mid(0, 7))
        addLink(*m_recent, QFileInfo(file).fileName(), file, [this, file] { emit fileChosen(file); });
}

void StartPage::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape)
        emit left();

    else
        QScrollArea::keyPressEvent(event);
}

} // namespace periphon::ui
