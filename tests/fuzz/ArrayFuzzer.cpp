#include "Fuzzer.h"
#include "io/setup/ArrayFile.h"

/// An array that opens, from XML or from typed lines, can be shown as lines and taken back.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    const std::string text = decodeText(bytes);
    const std::vector<Vector3> capsules = text.starts_with('<') ? parseArray(text, "array.xml") : parseCapsules(text);
    const std::vector<Vector3> again = surely([&] { return parseCapsules(formatCapsules(capsules)); });
    require(again.size() == capsules.size(), "no capsule is lost");
    for (std::size_t i = 0; i < capsules.size(); ++i)
        require((again[i] - capsules[i]).length() < 1e-4, "each capsule keeps its place");
}
