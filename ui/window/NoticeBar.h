#pragma once

#include <QMap>
#include <QVBoxLayout>
#include <QWidget>

namespace periphon::ui {

/// Messages above the canvas that stay until they are closed or stop being true. They block nothing. Where more
/// than two would stand, old news gives way; problems and offers never do.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Information, Problem };

    struct Remedy {
        QString label;
        std::function<void()> act;
    };

    NoticeBar();

    /// Replaces the notice on the same subject. An empty text only removes it.
    void post(const QString& subject, const QString& text, Tone tone = Tone::Problem, const Remedy& remedy = {},
              const Remedy& other = {});
    void dismiss(const QString& subject);

    /// The text of the notice on that subject, or an empty text if there is none.
    QString text(const QString& subject) const;

signals:
    void problemPosted();
    /// A notice that has the focus is about to go.
    void keyboardReleased();

private:
    QVBoxLayout m_column{this};
    QMap<QString, QWidget*> m_notices;
    QStringList m_news; // the subjects of the notices that only inform and offer nothing, the oldest first
};

} // namespace periphon::ui
