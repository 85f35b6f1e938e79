#pragma once

#include "methods/spot/Localizer.h"
#include "ui/commands/FileActions.h"
#include "ui/commands/RecorderSync.h"
#include "ui/support/Worker.h"

#include <QMenu>
#include <QTimer>

namespace periphon::ui {

/// Microphones and spots, and the work that reads their recordings in the background.
class SceneMenu : public QMenu {
    Q_OBJECT

public:
    SceneMenu(Document& document, FileActions& files, NoticeBar& notices);

    QAction& findAction() const { return *m_find; }
    QAction& synchronizeAction() const { return *m_synchronize; }

signals:
    /// The map is null when there is none, or when it is out of date.
    void mapChanged(std::shared_ptr<const periphon::methods::FloorMap> map);

private:
    void add(const QString& editName, const scene::Source& source);
    void addSpot();
    void follow();
    void startMap();
    void wantSpots();
    void startSearch();
    void stopSearch();
    void placeSpots();

    Document& m_document;
    FileActions& m_files;
    NoticeBar& m_notices;
    QAction* m_addSpot;
    QAction* m_find;
    QAction* m_showMap;
    QAction* m_synchronize;
    std::vector<scene::Source> m_mapped;
    std::shared_ptr<methods::FloorMap> m_map;
    bool m_spotsWanted = false;
    std::shared_ptr<std::vector<space::Vector3>> m_found; // The searcher writes it until it is done.
    QTimer m_settle;
    Worker m_mapper;
    Worker m_searcher;
    RecorderSync m_sync;
};

} // namespace periphon::ui
