#pragma once

#include "ui/window/start/Jobs.h"

#include <QScrollArea>
#include <QVBoxLayout>

namespace periphon::ui {

/// The jobs, the demos and the recent files. It only says what was chosen.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    StartPage();

signals:
    void jobChosen(const periphon::ui::Job& job);
    void demoChosen(const QString& name);
    void fileChosen(const QString& file);
    void openingWanted();
    void left();

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeCard(const Job& job);
    void addLink(QVBoxLayout& list, const QString& text, const QString& tip, const std::function<void()>& act);

    QVBoxLayout* m_recent = new QVBoxLayout;
};

} // namespace periphon::ui
