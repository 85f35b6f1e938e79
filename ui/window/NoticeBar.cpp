#include "ui/window/NoticeBar.h"

#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace periphon::ui {

NoticeBar::NoticeBar()
{
    m_column.setContentsMargins({});
    m_column.setSpacing(1);
}

void NoticeBar::post(const QString& subject, const QString& text, Tone tone, const Remedy& remedy, const Remedy& other)
{
    dismiss(subject);
    if (text.isEmpty())
        return;
    auto* notice = new QFrame;
    notice->setObjectName(tone == Tone::Problem ? "problem" : "notice");
    auto* row = new QHBoxLayout(notice);
    row->setContentsMargins(12, 4, 6, 4);
    auto* label = new QLabel(printableLines(text));
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    row->addWidget(label, 1);
    for (const Remedy& offer : {remedy, other}) {
        if (!offer.act)
            continue;
        auto* button = new QPushButton(offer.label);
        button->setObjectName(subject);
        connect(button, &QPushButton::clicked, this, offer.act);
        row->addWidget(button);
    }
    auto* close = new QToolButton;
    close->setIcon(theme::icon("close"));
    close->setToolTip(tr("Close"));
    close->setAccessibleName(close->toolTip());
    connect(close, &QToolButton::clicked, this, [this, subject] { dismiss(subject); });
    row->addWidget(close);
    m_column.addWidget(notice);
    m_notices[subject] = notice;
    constexpr int mostNotices = 2; // A third leaves a laptop's screen too little canvas.
    while (m_notices.size() > mostNotices && !m_news.empty())
        dismiss(m_news.takeFirst());
    if (tone == Tone::Information && !remedy.act)
        m_news << subject;
    if (tone == Tone::Problem)
        emit problemPosted();
}

void NoticeBar::dismiss(const QString& subject)
{
    m_news.removeOne(subject);
    if (QWidget* notice = m_notices.take(subject)) {
        if (notice->isAncestorOf(window()->focusWidget()))
            emit keyboardReleased();
        notice->hide();
        notice->deleteLater();
    }
}

QString NoticeBar::text(const QString& subject) const
{
    return m_notices.contains(subject) ? m_notices[subject]->findChild<QLabel*>()->text() : QString();
}

} // namespace periphon::ui
