#pragma once

#include "base/Error.h"

#include <cstdio>
#include <memory>
#include <span>

namespace periphon::io {

using Path = std::filesystem::path;

base::Error cannotRead(const Path& file, const base::Text& cause);
base::Error cannotWrite(const Path& file, const base::Text& cause);

/// What errno says.
base::Text systemCause();

/// Throws unless it is a regular file with something in it that may be read.
void requireReadable(const Path& file);

/// As UTF-8 without a byte-order mark, from UTF-8 or UTF-16. Every line ends in a line feed.
std::string readText(const Path& file);
std::string decodeText(std::string bytes);

/// Whether two names lead to one file, which need not exist yet.
bool isSameFile(const Path& a, const Path& b);

/// In lower case, with its dot.
std::string suffixOf(const Path& file);

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

/// A new file that takes its name only when it is whole. Until commit(), an earlier file of that name is untouched.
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

private:
    bool openNameless();
    void takeHiddenName(const std::function<bool(const Path&)>& create);

    Path m_target;
    Path m_resolved;
    Path m_temporary;
    int m_descriptor = -1;
    bool m_named = false;
    bool m_committed = false;
};

void writeText(const Path& file, const std::string& text);

} // namespace periphon::io
