#include "io/setup/ArrayFile.h"

#include "base/Words.h"
#include "io/text/Xml.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <sstream>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

std::optional<Vector3> capsuleFrom(std::string line)
{
    std::ranges::replace_if(
        line, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
    std::istringstream words(line);
    std::vector<double> numbers;
    for (std::string word; words >> word;) {
        const std::optional<double> number = parseNumber(word);
        if (!number || std::abs(*number) > limits::arrayMetres)
            return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers.size() == 3 ? std::optional(Vector3{numbers[0], numbers[1], numbers[2]}) : std::nullopt;
}

Text badCapsule(std::size_t before)
{
    return Text::tr("capsule %1 needs x, y and z, each within %2 m of the array's origin")
        .arg(before + 1)
        .arg(limits::arrayMetres);
}

} // namespace

std::vector<Vector3> readArray(const Path& file)
{
    return parseArray(readText(file), file);
}

std::vector<Vector3> parseArray(const std::string& text, const Path& file)
{
    const XmlFile xml(text, file);
    std::vector<Vector3> capsules;
    for (const pugi::xml_node& pos : xml.root().children("pos")) {
        if (capsules.size() == limits::capsules)
            throw xml.error(pos, Text::tr("the limit is %1 capsules").arg(limits::capsules));
        const auto metres = [&](const char* axis) {
            return xml.number(pos, axis, -limits::arrayMetres, limits::arrayMetres);
        };
        capsules.push_back({metres("x"), metres("y"), metres("z")});
    }
    if (capsules.empty())
        throw cannotRead(file, Text::tr("it has no \"pos\" elements"));
    return capsules;
}

std::vector<Vector3> parseCapsules(const std::string& text)
{
    std::vector<Vector3> capsules;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        if (const std::optional<Vector3> capsule = capsuleFrom(line))
            capsules.push_back(*capsule);
        else if (line.find_first_not_of(" \t\r") != std::string::npos)
            throw UsageError(badCapsule(capsules.size()));
    }
    return capsules;
}

std::string formatCapsules(const std::vector<Vector3>& capsules)
{
    const auto tidy = [](double metres) { return formatNumber(std::round(metres * 1e5) / 1e5 + 0.0); };
    std::string text;
    for (const Vector3& capsule : capsules)
        text += joined({tidy(capsule.x), tidy(capsule.y), tidy(capsule.z)}, " ") + "\n";
    return text;
}

} // namespace periphon::io
