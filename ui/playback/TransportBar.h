#pragma once

#include "ui/playback/Playback.h"

#include <QComboBox>
#include <QLabel>
#include <QSlider>
#include <QToolBar>

namespace periphon::ui {

/// The tool bar for playing and seeking, and for choosing the layout, the device and what to listen on.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    TransportBar(Document& document, Playback& playback);

    /// The actions that the Transport menu lists.
    QList<QAction*> commands() const { return m_commands; }

signals:
    void layoutFileWanted();
    void startPageWanted();

private:
    QAction* addCommand(const QString& text, const QKeySequence& key, const QString& icon = {});
    void addLoopCommands();
    void addChoosers();
    void addComparison();
    void showTime();
    void showState();
    void listDevices();

    Document& m_document;
    Playback& m_playback;
    QList<QAction*> m_commands;
    QAction* m_play;
    QAction* m_loop;
    QAction* m_record;
    QLabel* m_clock = new QLabel;
    QSlider* m_position = new QSlider(Qt::Horizontal);
    QComboBox* m_layout = new QComboBox;
    QComboBox* m_listenOn = new QComboBox;
    QComboBox* m_device = new QComboBox;
};

} // namespace periphon::ui
