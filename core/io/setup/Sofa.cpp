#include "io/setup/Sofa.h"

#include "base/Words.h"
#include "dsp/simd/Kernels.h"
#include "io/file/Lines.h"
#include "io/setup/sofa/SofaResponses.h"
#include "scene/model/Limits.h"

#include <mysofa.h>

#include <list>
#include <map>
#include <set>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

ConstSamples valuesOf(const MYSOFA_ARRAY& array)
{
    return {array.values, array.values != nullptr ? array.elements : 0};
}

std::string attributeOf(const MYSOFA_ATTRIBUTE* attribute, std::string_view name)
{
    for (; attribute != nullptr; attribute = attribute->next)
        if (attribute->name != nullptr && attribute->value != nullptr && attribute->name == name)
            return attribute->value;
    return {};
}

Text sofaShapeDefect(const MYSOFA_HRTF& set)
{
    const std::uint64_t responses = std::uint64_t(set.M) * set.R;
    const auto hasOneOrEach = [&](const MYSOFA_ARRAY& array, std::uint64_t width) {
        return valuesOf(array).size() == width || valuesOf(array).size() == width * set.M;
    };
    if (set.R != earCount)
        return Text::tr("it has %1 receivers, where a head has two ears").arg(set.R);
    if (set.E > 1 && valuesOf(set.DataIR).size() > responses * set.N)
        return Text::tr("each measurement has %1 emitters, and only sets with one can be used").arg(set.E);
    if (responses == 0 || set.N == 0 || valuesOf(set.DataIR).size() != responses * set.N)
        return Text::tr("it holds no impulse responses, one for each direction and ear");
    if (!hasOneOrEach(set.SourcePosition, 3))
        return Text::tr("it does not give a source position for each measurement");
    for (const MYSOFA_ARRAY& array : {set.ListenerPosition, set.ListenerView, set.ListenerUp})
        if (!valuesOf(array).empty() && !hasOneOrEach(array, 3))
            return Text::tr("it does not place the listener for each measurement");
    if (!valuesOf(set.DataDelay).empty() && !hasOneOrEach(set.DataDelay, earCount))
        return Text::tr("it does not give a delay for each ear");
    return {};
}

Text sofaValueDefect(const MYSOFA_HRTF& set)
{
    const ConstSamples rates = valuesOf(set.DataSamplingRate);
    const float rate = rates.empty() ? 0 : rates.front();
    if (!(rate >= limits::lowestRate && rate <= limits::highestRate))
        return Text::tr("its rate of %1 Hz is outside %2 to %3 Hz")
            .arg(rate)
            .arg(limits::lowestRate)
            .arg(limits::highestRate);
    if (std::ranges::count(rates, rate) != std::ssize(rates))
        return Text::tr("its measurements have different rates");
    if (float(set.N) / rate > limits::responseSeconds)
        return Text::tr("its responses are longer than %1 s").arg(limits::responseSeconds);
    for (const MYSOFA_ARRAY& array :
         {set.DataIR, set.SourcePosition, set.DataDelay, set.ListenerPosition, set.ListenerView, set.ListenerUp})
        if (!std::isfinite(sum(valuesOf(array))))
            return Text::tr("it holds NaN or infinity");
    if (peak(valuesOf(set.DataDelay)) > limits::responseDelaySeconds * rate)
        return Text::tr("its delays are longer than %1 s").arg(limits::responseDelaySeconds);
    return isSilent(valuesOf(set.DataIR)) ? Text::tr("its responses are silent") : Text();
}

/// libmysofa does not convert an array that has no "Type", and ListenerUp never has one, so it is done here.
class SofaPoints {
public:
    SofaPoints(const MYSOFA_ARRAY& array, const MYSOFA_ARRAY& typedBy, const Vector3& fallback)
        : m_values(valuesOf(array)), m_fallback(fallback),
          m_spherical(lowerCase(attributeOf(typedBy.attributes, "Type")) == "spherical" ||
                      (attributeOf(typedBy.attributes, "Type").empty() &&
                       lowerCase(attributeOf(typedBy.attributes, "Units")).starts_with("degree")))
    {
    }

    bool isSpherical() const { return m_spherical; }

    /// `unmeasured` stands for a distance of 0 beside two angles.
    Vector3 at(std::size_t measurement, double unmeasured) const
    {
        if (m_values.empty())
            return m_fallback;
        const ConstSamples p = m_values.subspan(3 * measurement % m_values.size());
        return m_spherical ? Vector3::towards(p[0], p[1]) * (p[2] != 0 ? p[2] : unmeasured) : Vector3{p[0], p[1], p[2]};
    }

private:
    ConstSamples m_values;
    Vector3 m_fallback;
    bool m_spherical;
};

/// Sets that were measured in rooms mostly turn the head, and leave the loudspeaker where it is.
std::vector<Vector3> sourcesFromTheHead(const MYSOFA_HRTF& set)
{
    constexpr Vector3 zenith{0, 0, 1};
    const SofaPoints sources(set.SourcePosition, set.SourcePosition, {});
    const SofaPoints places(set.ListenerPosition, set.ListenerPosition, {});
    const SofaPoints views(set.ListenerView, set.ListenerView, {1, 0, 0});
    const bool upIsTyped = !attributeOf(set.ListenerUp.attributes, "Type").empty();
    const SofaPoints ups(set.ListenerUp, upIsTyped ? set.ListenerUp : set.ListenerView, zenith);
    std::vector<Vector3> offsets;
    for (std::size_t m = 0; m < set.M; ++m) {
        const Vector3 offset = sources.at(m, 1) - places.at(m, 0);
        const Vector3 front = views.at(m, 1).unit();
        // An up of (0, 0, 1) beside a view in degrees is meant as x, y and z.
        const Vector3 up = !upIsTyped && ups.isSpherical() && ups.at(m, 1) == Vector3{1, 0, 0} ? zenith : ups.at(m, 1);
        const Vector3 across = up.cross(front);
        const Vector3 left = across.length() > 1e-6 ? across.unit() : Vector3::towards(front.azimuth() + 90);
        offsets.push_back({offset.dot(front), offset.dot(left), offset.dot(front.cross(left))});
    }
    return offsets;
}

/// The indices of the measurements, in the order of the file.
std::set<int> farthestInEachDirection(const std::vector<Vector3>& offsets)
{
    std::map<std::array<long, 3>, int> farthest;
    for (int m = 0; m < std::ssize(offsets); ++m) {
        const Vector3 cell = offsets[m].unit() * 2000;
        int& kept =
            farthest.try_emplace({std::lround(cell.x), std::lround(cell.y), std::lround(cell.z)}, m).first->second;
        if (offsets[m].length() > 1.01 * offsets[kept].length())
            kept = m;
    }
    std::set<int> numbers;
    for (const auto& entry : farthest)
        numbers.insert(entry.second);
    return numbers;
}

ConstSamples responseIn(const MYSOFA_HRTF& set, int response)
{
    return valuesOf(set.DataIR).subspan(std::size_t(response) * set.N, set.N);
}

/// Many published sets place their first receiver on the right by mistake, so the ears are swapped only if the levels
/// agree.
bool startsWithTheRightEar(const MYSOFA_HRTF& set, const std::vector<Vector3>& offsets)
{
    const ConstSamples receivers = valuesOf(set.ReceiverPosition);
    if (receivers.size() != 6 || SofaPoints(set.ReceiverPosition, set.ReceiverPosition, {}).at(0, 1).y >= 0)
        return false;
    double leftness = 0;
    for (int m = 0; m < std::ssize(offsets); ++m)
        leftness +=
            offsets[m].unit().y * (peak(responseIn(set, earCount * m)) - peak(responseIn(set, earCount * m + 1)));
    return leftness < 0;
}

Text withConvention(const Text& defect, const std::string& convention)
{
    return convention.empty() ? defect : Text::tr("%1 (its convention is %2)").arg(defect).arg(excerptOf(convention));
}

/// For the files that libmysofa cannot read: those with many chunks or much data, and those without impulse responses.
MeasuredHead readSofaAsNetCdf(const Path& file)
{
    NetCdfVariables variables =
        readNetCdf(file,
                   {"Data.IR", "Data.SOS", "Data.Real", "Data.Imag", "Data.SamplingRate", "Data.Delay", "N",
                    "SourcePosition", "ReceiverPosition", "ListenerPosition", "ListenerView", "ListenerUp"},
                   {"SOFAConventions", "Type", "Units"});
    if (const Text defect = addImpulseResponses(variables); !defect.empty())
        throw cannotRead(file, withConvention(defect, variables[""].attributes["SOFAConventions"]));

    std::list<MYSOFA_ATTRIBUTE> attributes;
    std::list<std::string> names;
    const auto arrayOf = [&](const char* name) {
        NetCdfVariable& variable = variables[name];
        MYSOFA_ARRAY array{variable.values.data(), unsigned(variable.values.size()), nullptr};
        for (auto& [key, value] : variable.attributes)
            array.attributes = &attributes.emplace_back(
                MYSOFA_ATTRIBUTE{array.attributes, names.emplace_back(key).data(), value.data()});
        return array;
    };
    // The responses are by measurement, receiver and tap, and in some conventions by emitter too.
    std::vector<std::size_t> shape = variables["Data.IR"].shape;
    shape.resize(4, 1);
    MYSOFA_HRTF set{};
    set.M = unsigned(shape[0]);
    set.R = unsigned(shape[1]);
    set.N = unsigned(std::max(shape[2], shape[3]));
    set.E = unsigned(std::min(shape[2], shape[3]));
    set.attributes = arrayOf("").attributes;
    set.DataIR = arrayOf("Data.IR");
    set.DataSamplingRate = arrayOf("Data.SamplingRate");
    set.DataDelay = arrayOf("Data.Delay");
    set.SourcePosition = arrayOf("SourcePosition");
    set.ReceiverPosition = arrayOf("ReceiverPosition");
    set.ListenerPosition = arrayOf("ListenerPosition");
    set.ListenerView = arrayOf("ListenerView");
    set.ListenerUp = arrayOf("ListenerUp");
    return headOf(set, file);
}

} // namespace

MeasuredHead readSofa(const Path& file)
{
    const Path name = file.empty() ? Path("libmysofa/default.sofa") : file;
    if (!file.empty()) {
        requireReadable(file);
        if (!isHdf5(file))
            throw cannotRead(file, Text::tr("it is not a SOFA file, or is damaged"));
    }
    int failure = MYSOFA_OK;
    const std::unique_ptr<MYSOFA_HRTF, decltype(&mysofa_free)> set(
        mysofa_load(file.empty() ? nullptr : std::filesystem::absolute(file).c_str(), &failure), mysofa_free);
    if (set && failure == MYSOFA_OK && !valuesOf(set->DataIR).empty())
        return headOf(*set, name);
    if (file.empty())
        throw cannotRead(name, failure == ENOENT ? Text::tr("there is no such file or folder")
                                                 : Text::tr("it is cut short or damaged"));
    return readSofaAsNetCdf(file);
}

MeasuredHead headOf(const MYSOFA_HRTF& set, const Path& file)
{
    if (const Text defect = sofaShapeDefect(set); !defect.empty())
        throw cannotRead(file, withConvention(defect, attributeOf(set.attributes, "SOFAConventions")));
    if (const Text defect = sofaValueDefect(set); !defect.empty())
        throw cannotRead(file, defect);
    const std::vector<Vector3> offsets = sourcesFromTheHead(set);
    const std::set<int> used = farthestInEachDirection(offsets);
    if (used.size() < 2)
        throw cannotRead(file, Text::tr("all its measurements are from one direction"));

    const bool swapped = startsWithTheRightEar(set, offsets);
    const ConstSamples delays = valuesOf(set.DataDelay);
    // The responses' scale is arbitrary, and an extreme one would overflow their powers.
    const double toUnity = 1.0 / peak(valuesOf(set.DataIR));
    MeasuredHead head{set.DataSamplingRate.values[0], {}, AudioBuffer(earCount * int(used.size()), int(set.N)), {}};
    for (const int measurement : used) {
        head.directions.push_back(offsets[measurement].unit());
        for (int ear = 0; ear < earCount; ++ear) {
            const int response = earCount * measurement + (swapped ? 1 - ear : ear);
            std::ranges::transform(responseIn(set, response), head.responses[int(head.delays.size())].begin(),
                                   [&](float sample) { return float(sample * toUnity); });
            head.delays.push_back(delays.empty() ? 0 : delays[response % delays.size()] / head.rate);
        }
    }
    return head;
}

} // namespace periphon::io
