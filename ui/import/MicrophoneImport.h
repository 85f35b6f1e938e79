#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

#include <QWidget>

#include <map>

namespace periphon::ui {

/// Asks on the import sheet which microphones the files hold. The sheet starts from a guess, or from one array, and
/// with those tracks of films. Gives none if the user cancels.
std::vector<scene::Source> askForMicrophones(QWidget& window, const std::vector<io::Path>& files, bool oneArray,
                                             base::Warnings& messages, const std::map<io::Path, int>& tracks = {});

} // namespace periphon::ui
