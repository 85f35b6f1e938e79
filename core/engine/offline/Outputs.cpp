#include "engine/offline/Outputs.h"

#include "base/Letters.h"
#include "base/Words.h"
#include "engine/delivery/Remux.h"
#include "io/scene/SceneMedia.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace scene;
using namespace io;

namespace {

/// What a stem's name leaves free: enough for its own number, and for a channel's number and the start of its label.
constexpr std::size_t spareNameBytes = 20;

/// The part as it stands in a name, within all but `spare` of the bytes that the file's own name leaves.
std::string partOfName(const Path& file, const std::string& part, std::size_t spare)
{
    // Windows and its disks forbid these. In a name without a suffix, a dot would start one.
    const std::string_view forbidden = file.has_extension() ? "/\\:*?\"<>|" : "/\\:*?\"<>|.";
    std::string name = withoutControls(part, [](char32_t /*code*/) { return "_"; });
    std::ranges::replace_if(
        name, [&](char letter) { return forbidden.find(letter) != std::string_view::npos; }, '_');
    // A few bytes always stay, which tell channels apart. If they do not fit, the name is refused.
    constexpr std::size_t fewest = 4;
    const std::size_t used = file.filename().native().size() + 1 + spare;
    return std::string(leadingLetters(name, std::max(longestNameBeside(file), used + fewest) - used));
}

Path withPart(const Path& file, const std::string& part)
{
    return file.parent_path() / (file.stem().string() + "-" + part + file.extension().string());
}

std::set<FileIdentity> inputsOf(const std::vector<ExportFile>& files)
{
    std::set<Path> names;
    const Scene* mix = nullptr;
    for (const ExportFile& job : files)
        if (std::exchange(mix, job.mix.get()) != job.mix.get() || !job.mix) // the stems of a mix have the same files
            std::ranges::copy(filesOf(job.scene), std::inserter(names, names.end()));
    std::set<FileIdentity> inputs;
    std::ranges::transform(names, std::inserter(inputs, inputs.end()), identityOf);
    return inputs;
}

} // namespace

Path namedAfter(const Path& file, const std::string& part)
{
    return withPart(file, partOfName(file, part, 0));
}

std::vector<Path> namedAfterEach(const Path& file, const std::vector<std::string>& parts)
{
    // Each name goes to the first that has it by itself, so no number takes a later part's own name.
    std::vector<std::string> wanted;
    std::map<std::u32string, std::size_t> holders;
    for (const std::string& part : parts) {
        wanted.push_back(partOfName(file, part, spareNameBytes));
        holders.try_emplace(caseless(wanted.back()), wanted.size() - 1);
    }
    std::vector<Path> names;
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        std::string name = wanted[index];
        for (int number = 2; holders.try_emplace(caseless(name), index).first->second != index; ++number)
            name = wanted[index] + "-" + std::to_string(number);
        names.push_back(withPart(file, name));
    }
    return names;
}

int rateOf(const ExportFile& job, const Delivery& delivery)
{
    return delivery.rate.value_or(suffixOf(job.file) == ".opus" ? 48'000 : job.scene.rate());
}

std::vector<Path> namesOf(const ExportFile& job, const Delivery& delivery)
{
    const Format& format = job.format;
    if (!delivery.separateChannels || format.channels() == 1)
        return {job.file};
    if (format.isStream())
        throw UsageError(cannotWrite(job.file, Text::tr("the channels of a stream belong in one file")).text());
    std::vector<Path> names;
    for (int channel = 0; channel < format.channels(); ++channel) {
        const std::string label = format.convention()
                                      ? std::string(1, (format.kind == Format::Kind::Fuma ? "WXYZ" : "WYZX")[channel])
                                      : format.layout[channel].label;
        const std::string number = (channel < 9 ? "0" : "") + std::to_string(channel + 1);
        names.push_back(namedAfter(job.file, label.empty() ? number : joined({number, label}, "-")));
    }
    return names;
}

Format formatOfEach(const ExportFile& job, std::size_t files)
{
    return files == 1 ? job.format : *Format::named("mono");
}

std::vector<Path> filesWritten(const std::vector<ExportFile>& files, const Delivery& delivery)
{
    std::vector<Path> written;
    std::set<FileIdentity> inputs = inputsOf(files);
    for (const ExportFile& job : files) {
        if (job.scene.frames() == 0)
            throw cannotWrite(job.file, Text::tr("the scene has no sound"));
        if (delivery.measureOnly)
            continue;
        const std::vector<Path> names = namesOf(job, delivery);
        checkEncoding(job.file, formatOfEach(job, names.size()), rateOf(job, delivery), delivery.encoding);
        if (isFilmName(job.file))
            inputs.insert(identityOf(filmOutputOf(job, delivery).picture));
        written.insert(written.end(), names.begin(), names.end());
    }
    std::set<FileIdentity> outputs;
    for (const Path& name : written) {
        const FileIdentity identity = identityOf(name);
        if (!outputs.insert(identity).second)
            throw UsageError(Text::tr("\"%1\" is named for two outputs").arg(name));
        if (!isGone(name) && inputs.contains(identity))
            throw UsageError(cannotWrite(name, Text::tr("it is one of the inputs")).text());
    }
    return written;
}

} // namespace periphon::engine
