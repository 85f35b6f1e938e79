#include "io/file/WrittenPath.h"

#include "base/Words.h"

#include <cstdlib>

namespace periphon::io {

using namespace base;

namespace {

/// In a path that was pasted from Windows, JSON has taken the "\t" of "\take.wav" for a tab.
std::string withSlashes(const std::string& name)
{
    std::string slashed;
    for (const char letter : name) {
        if (const std::size_t escape = std::string_view("\b\f\n\r\t").find(letter); escape != std::string_view::npos)
            slashed += {'/', "bfnrt"[escape]};
        else
            slashed += letter == '\\' ? '/' : letter;
    }
    return slashed;
}

/// Simplifies a path, but keeps a ".." that follows a symbolic link.
Path tidied(const Path& file)
{
    return isSameFile(file, file.lexically_normal()) ? file.lexically_normal() : file;
}

std::optional<Path> entryInAnyCase(const Path& folder, const Path& name)
{
    if (!isGone(folder / name))
        return folder / name;
    const std::string wanted = lowerCase(name.string());
    std::vector<Path> alike;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end; entry.increment(failure))
        if (lowerCase(entry->path().filename().string()) == wanted)
            alike.push_back(entry->path());
    return alike.size() == 1 ? std::optional(alike.front()) : std::nullopt;
}

} // namespace

Path writtenPath(const Path& folder, const std::string& name)
{
    return tidied(folder / (isGone(folder / name) ? withHome(withSlashes(name)) : name));
}

std::string withHome(const std::string& name)
{
    const char* home = std::getenv("HOME");
    return home != nullptr && name.starts_with("~/") ? home + name.substr(1) : name;
}

std::optional<Path> pathAsOnWindows(const Path& folder, const std::string& name)
{
    const std::string slashed = withSlashes(name);
    const bool elsewhere = name.starts_with('\\') || slashed.find(":/") == 1;
    const Path whole = elsewhere ? Path(slashed).relative_path() : Path(slashed);
    for (auto first = whole.begin(); first != whole.end(); ++first) {
        std::optional<Path> found = folder;
        for (auto part = first; part != whole.end(); ++part) {
            found = entryInAnyCase(*found, *part);
            if (!found)
                break;
        }
        if (found || !elsewhere)
            return found ? std::optional(tidied(*found)) : std::nullopt;
    }
    return std::nullopt;
}

} // namespace periphon::io
