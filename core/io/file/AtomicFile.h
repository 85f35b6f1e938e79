#pragma once

#include "io/file/Files.h"
#include "io/file/Interrupts.h"

#include <optional>

namespace periphon::io {

/// Throws if it is plain already that no file can be given this name. It makes none.
void requireWritable(const Path& file);

/// The most bytes that the name of a file beside this one may have.
std::size_t longestNameBeside(const Path& file);

/// A new file that takes its name only when it is whole. Until commit(), an earlier file of that name is untouched.
/// The new one gets the earlier one's owner, rights and attributes. A symbolic link is written through.
class AtomicFile {
public:
    explicit AtomicFile(Path target);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    const Path& target() const { return m_target; }
    int descriptor() const { return m_descriptor; }
    std::int64_t size() const;

    void writeAt(std::int64_t offset, std::span<const char> bytes);
    void append(std::span<const char> bytes) { writeAt(size(), bytes); }

    /// A name by which this process can open the file before it is committed.
    const Path& temporary() const { return m_temporary; }

    /// Makes sure that all is on the disk. After this, commit() needs space only for the name.
    void flush();
    void commit();

    /// Commits all of the files or none. If one fails, the earlier files that were replaced are put back.
    static void commitAll(std::span<AtomicFile* const> files);

private:
    bool openNameless();
    Path hiddenName(const std::function<bool(const Path&)>& create) const;
    void prepare();
    void keepEarlier();
    void takeName();
    void rollBack();

    Path m_target;
    Path m_resolved;
    Path m_temporary;
    Path m_earlier; // the hidden name of the file that this replaces, while a set is committed
    int m_descriptor = -1;
    std::optional<Unfinished> m_hidden; // while the file has a hidden name
    bool m_committed = false;
};

} // namespace periphon::io
