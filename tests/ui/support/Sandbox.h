#pragma once

#include "support/Namespaces.h"

#include <QTemporaryDir>

namespace periphon::test {

/// Made before the application, it keeps the process from the user's screen, sound server and preferences.
class Sandbox {
public:
    Sandbox()
    {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        for (const char* name : {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME"})
            qputenv(name, m_home.path().toLocal8Bit());
        qputenv("PULSE_SERVER", "unix:" + m_home.filePath("pulse.socket").toLocal8Bit());
        qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        qputenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:");
        qputenv("LC_ALL", "C.UTF-8");
    }

private:
    QTemporaryDir m_home;
};

} // namespace periphon::test
