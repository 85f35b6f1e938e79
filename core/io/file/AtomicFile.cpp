#include "io/file/AtomicFile.h"

#include "base/Cancel.h"
#include "io/file/Access.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <climits>
#include <set>
#include <utility>

namespace periphon::io {

using namespace base;

namespace {

bool mayAccess(const Path& file, int how)
{
    return ::faccessat(AT_FDCWD, file.c_str(), how, AT_EACCESS) == 0;
}

/// In a sticky folder such as /tmp, only its owner and the file's may replace a file.
bool isGuardedBy(const Path& folder, const struct stat& file)
{
    struct stat status = {};
    const uid_t user = ::geteuid();
    return ::stat(folder.c_str(), &status) == 0 && (status.st_mode & S_ISVTX) != 0 && user != 0 &&
           user != status.st_uid && user != file.st_uid;
}

} // namespace

void requireWritable(const Path& file)
{
    // The system follows the links here, so its own rules about which of them may be followed hold.
    struct stat earlier = {};
    const bool exists = ::stat(file.c_str(), &earlier) == 0;
    if (!exists && (errno != ENOENT || !file.has_filename()))
        throw cannotWrite(file, systemCause());
    if (exists && !S_ISREG(earlier.st_mode))
        throw cannotWrite(file, Text::tr("it is a folder, a pipe or a device, not a file"));
    const Path resolved = resolvedPath(file);
    if ((exists && !mayAccess(file, W_OK)) || !mayAccess(resolved.parent_path(), W_OK | X_OK))
        throw cannotWrite(file, systemCause());
    if (exists && isGuardedBy(resolved.parent_path(), earlier))
        throw cannotWrite(file, Text::tr("in this folder, only its owner may replace it"));
}

std::size_t longestNameBeside(const Path& file)
{
    // Disks that count letters report more than NAME_MAX bytes, but such names could not be copied to others.
    const long stated = ::pathconf((file.parent_path() / ".").c_str(), _PC_NAME_MAX);
    return stated > 0 && stated < NAME_MAX ? stated : NAME_MAX;
}

AtomicFile::AtomicFile(Path target) : m_target(std::move(target)), m_resolved(resolvedPath(m_target))
{
    requireWritable(m_target);
    if (openNameless())
        return;
    // Others can see a hidden file, so it stays private until it gets the earlier file's rights.
    const mode_t mode = isGone(m_resolved) ? 0666 : 0600;
    m_hidden.emplace();
    m_temporary = hiddenName([&](const Path& name) {
        m_descriptor = ::open(name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        return m_descriptor >= 0;
    });
}

AtomicFile::~AtomicFile()
{
    ::close(m_descriptor);
    if (m_hidden)
        ::unlink(m_temporary.c_str());
}

/// A file without a name vanishes with the process, however that ends. Not every system or disk can make one.
bool AtomicFile::openNameless()
{
#ifdef O_TMPFILE
    m_descriptor = ::open(m_resolved.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    m_temporary = "/proc/self/fd/" + std::to_string(m_descriptor);
    if (m_descriptor >= 0 && !mayAccess(m_temporary, R_OK | W_OK))
        ::close(std::exchange(m_descriptor, -1));
#endif
    return m_descriptor >= 0;
}

/// Tries names beside the target until `create` succeeds with one.
Path AtomicFile::hiddenName(const std::function<bool(const Path&)>& create) const
{
    static std::atomic<int> made = 0;
    while (true) {
        Path name = m_resolved.parent_path() /
                    (".periphon-" + std::to_string(::getpid()) + "-" + std::to_string(made++) + ".part");
        if (create(name))
            return name;
        if (errno != EEXIST)
            throw cannotWrite(m_target, systemCause());
    }
}

std::int64_t AtomicFile::size() const
{
    return ::lseek(m_descriptor, 0, SEEK_END);
}

void AtomicFile::writeAt(std::int64_t offset, std::span<const char> bytes)
{
    while (!bytes.empty()) {
        const ssize_t written = ::pwrite(m_descriptor, bytes.data(), bytes.size(), offset);
        if (written <= 0)
            throw cannotWrite(m_target, systemCause());
        offset += written;
        bytes = bytes.subspan(written);
    }
}

void AtomicFile::flush()
{
    // Gigabytes may still wait in memory, and fsync() could not be cancelled while it wrote them all.
    constexpr std::int64_t pieceBytes = 32 << 20;
    constexpr unsigned wholly = SYNC_FILE_RANGE_WAIT_BEFORE | SYNC_FILE_RANGE_WRITE | SYNC_FILE_RANGE_WAIT_AFTER;
    for (std::int64_t start = 0; start + pieceBytes < size(); start += pieceBytes) {
        throwIfCancelled();
        if (::sync_file_range(m_descriptor, start, pieceBytes, wholly) != 0 && errno != EINVAL && errno != ENOSYS)
            throw cannotWrite(m_target, systemCause());
    }
    if (::fsync(m_descriptor) != 0 && errno != EINVAL)
        throw cannotWrite(m_target, systemCause());
}

void AtomicFile::commit()
{
    AtomicFile* const self = this;
    commitAll({&self, 1});
}

void AtomicFile::commitAll(std::span<AtomicFile* const> files)
{
    const Unfinished committing;
    for (AtomicFile* file : files)
        file->prepare();
    try {
        std::set<FileIdentity> written;
        for (AtomicFile* file : files) {
            // Only the disk knows which names it takes for the same.
            if (written.contains(identityOf(file->m_resolved)))
                throw UsageError(Text::tr("\"%1\" is named for two outputs").arg(file->m_target));
            if (file != files.back())
                file->keepEarlier();
            written.insert(identityOf(file->m_temporary));
            file->takeName();
        }
    } catch (...) {
        for (AtomicFile* file : files)
            file->rollBack();
        throw;
    }
    for (AtomicFile* file : files)
        if (!file->m_earlier.empty())
            ::unlink(file->m_earlier.c_str());
}

/// Does all that needs no change to the earlier file. linkat() cannot replace a file, so a hidden name comes first.
void AtomicFile::prepare()
{
    requireWritable(m_target);
    copyAccess(m_resolved, m_descriptor);
    if (m_hidden)
        return;
    m_temporary = hiddenName([&](const Path& name) {
        return ::linkat(AT_FDCWD, m_temporary.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    });
    m_hidden.emplace();
}

/// A second link leaves the earlier file in its place. On a disk without links it is moved aside.
void AtomicFile::keepEarlier()
{
    if (isGone(m_resolved))
        return;
    m_earlier = hiddenName([&](const Path& name) {
        return ::link(m_resolved.c_str(), name.c_str()) == 0 ||
               (errno != EEXIST && std::rename(m_resolved.c_str(), name.c_str()) == 0);
    });
}

void AtomicFile::takeName()
{
    if (std::rename(m_temporary.c_str(), m_resolved.c_str()) != 0)
        throw cannotWrite(m_target, systemCause());
    m_committed = true;
    m_hidden.reset();
}

/// If the earlier file cannot be put back, it at least stays under its hidden name.
void AtomicFile::rollBack()
{
    if (m_earlier.empty() && m_committed)
        ::unlink(m_resolved.c_str());
    if (!m_earlier.empty() && std::rename(m_earlier.c_str(), m_resolved.c_str()) == 0)
        ::unlink(m_earlier.c_str()); // rename() does nothing to two links to one file
}

} // namespace periphon::io
