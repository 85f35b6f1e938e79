#include "ui/document/FollowedJob.h"

#include "ui/support/Strings.h"

#include <QCoreApplication>

#include <cmath>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

namespace {

class StretchMarks {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::SlowAnalyses)

public:
    static SlowMark ready() { return {SlowMark::Kind::Ready, {}, {}, tr("Analysed")}; }
    static SlowMark failed(const Text& cause)
    {
        return {SlowMark::Kind::Failure, {}, tr("Not analysed"), sentence(cause)};
    }
};

} // namespace

int FollowedJob::stretchAt(Seconds seconds) const
{
    return job->stretches().stretchAt(std::llround(seconds * rate));
}

TimeRange FollowedJob::timeOf(const FrameRange& range) const
{
    return {double(range.start) / rate, double(range.end) / rate};
}

std::shared_ptr<const SlowResult> FollowedJob::find(int stretch) const
{
    return request ? request->find(stretch) : nullptr;
}

Text FollowedJob::failure(int stretch) const
{
    return request ? request->failure(stretch) : Text();
}

std::vector<SlowMark> FollowedJob::marks() const
{
    const SlowMark ready = StretchMarks::ready();
    std::vector<SlowMark> all;
    for (int stretch = 0; stretch < job->stretches().count(); ++stretch) {
        const Text cause = failure(stretch);
        SlowMark mark = !cause.empty() ? StretchMarks::failed(cause) : find(stretch) ? ready : waiting;
        mark.range = timeOf(job->stretches()[stretch]);
        appendMark(mark, all);
    }
    return all;
}

} // namespace periphon::ui
