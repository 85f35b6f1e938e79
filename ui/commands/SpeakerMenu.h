#pragma once

#include "ui/commands/FileActions.h"
#include "ui/playback/Playback.h"

#include <QMenu>

namespace periphon::ui {

class SpeakerMenu : public QMenu {
    Q_OBJECT

public:
    SpeakerMenu(Document& document, Playback& playback, FileActions& files, QWidget& window);

private:
    void add(const space::Speaker& speaker);
    void addRing();
    void exportLayout();

    Document& m_document;
    FileActions& m_files;
    QWidget& m_window;
};

} // namespace periphon::ui
