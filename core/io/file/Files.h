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

bool isGone(const Path& file);

/// The absolute name that all symbolic links lead to, also where no file is yet.
Path resolvedPath(const Path& file);

/// A value that is equal for all names of one file, which need not exist yet.
using FileIdentity = std::string;
FileIdentity identityOf(const Path& file);

/// Whether two names lead to one file, which need not exist yet.
bool isSameFile(const Path& a, const Path& b);

/// In lower case, with its dot.
std::string suffixOf(const Path& file);

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

/// Replaces the file as an AtomicFile does.
void writeText(const Path& file, const std::string& text);

} // namespace periphon::io
