#include "ui/document/Recovery.h"

#include "io/scene/SceneFile.h"
#include "ui/support/Strings.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

namespace periphon::ui {

using namespace base;
using namespace io;

namespace {

QString recoveryFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/periphon/recovery";
}

void removeCopy(const QString& stem)
{
    for (const char* suffix : {".periphon", ".ini"})
        QFile::remove(stem + suffix);
}

} // namespace

/// A copy is written this long after an edit, so a drag does not write one for every step.
constexpr int copyDelayMs = 1000;

Recovery::Recovery(Document& document)
    : m_document(document), m_stem(recoveryFolder() + '/' + QUuid::createUuid().toString(QUuid::Id128)),
      m_lock(m_stem + ".lock")
{
    m_lock.setStaleLockTime(0); // the lock is stale only when its process has ended
    m_writer.setMaxThreadCount(1);
    m_due.setSingleShot(true);
    const auto schedule = [this] {
        if (!m_due.isActive())
            m_due.start(m_document.isModified() ? copyDelayMs : 0);
    };
    connect(&m_due, &QTimer::timeout, this, &Recovery::write);
    connect(&document, &Document::changed, this, schedule);
    connect(&document.history(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { m_due.start(clean ? 0 : copyDelayMs); });
}

Recovery::~Recovery()
{
    m_writer.waitForDone();
    removeCopy(m_stem);
}

void Recovery::write()
{
    m_writer.start([this, modified = m_document.isModified(), scene = m_document.scene(), title = m_document.title(),
                    file = toQt(m_document.file())] {
        if (!modified)
            return removeCopy(m_stem);
        QDir().mkpath(recoveryFolder());
        if (!m_lock.isLocked())
            m_lock.tryLock();
        QSettings about(m_stem + ".ini", QSettings::IniFormat);
        about.setValue("title", title);
        about.setValue("file", file);
        about.sync();
        try {
            writeScene(scene, toPath(m_stem + ".periphon"));
        } catch (const Error& error) {
            QMetaObject::invokeMethod(this, [this, cause = error.text()] { emit failed(cause); });
        }
    });
}

std::optional<Recovery::Remains> Recovery::find()
{
    for (const QFileInfo& copy : QDir(recoveryFolder()).entryInfoList({"*.periphon"}, QDir::Files, QDir::Time)) {
        const QString stem = copy.path() + '/' + copy.completeBaseName();
        QLockFile lock(stem + ".lock");
        lock.setStaleLockTime(0);
        if (lock.tryLock()) {
            const QSettings about(stem + ".ini", QSettings::IniFormat);
            return Remains{stem, about.value("title").toString(), about.value("file").toString()};
        }
    }
    return std::nullopt;
}

Warnings Recovery::recover(const Remains& remains)
{
    Warnings warnings;
    m_document.reset(readScene(toPath(remains.stem + ".periphon"), warnings, MissingFiles::Keep), toPath(remains.file),
                     remains.title);
    m_document.history().resetClean();
    write();
    m_writer.waitForDone();
    if (QFile::exists(m_stem + ".periphon"))
        discard(remains);
    return warnings;
}

void Recovery::discard(const Remains& remains)
{
    removeCopy(remains.stem);
}

} // namespace periphon::ui
