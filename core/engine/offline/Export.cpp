#include "engine/offline/Export.h"

#include "engine/delivery/Normalizing.h"
#include "engine/delivery/Provenance.h"
#include "engine/delivery/Remux.h"
#include "engine/offline/Bounce.h"
#include "engine/offline/Outputs.h"
#include "scene/model/Beams.h"

#include <bit>
#include <list>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

namespace {

class Exporter {
public:
    Exporter(const std::vector<ExportFile>& files, const Delivery& delivery, int threads, const Progress& progress)
        : m_files(files), m_delivery(delivery), m_threads(threads), m_progress(progress), m_passes(double(files.size()))
    {
        for (std::size_t i = 0; i < files.size(); ++i)
            m_passes += needsMeasuring(i) ? 1 : 0;
    }

    ExportReport run()
    {
        for (const ExportFile& job : m_files)
            if (isFilmName(job.file) && !m_delivery.measureOnly)
                for (const Text& warning : checkRemux(job, m_delivery))
                    warn(warning);
        double gainDb = 0;
        for (std::size_t i = 0; i < m_files.size(); ++i) {
            if (needsMeasuring(i))
                gainDb = gainToNormalize(m_files[i]);
            write(prepared(m_files[i], m_files[i].scene, gainDb));
        }
        m_progress(1);
        AtomicFile::commitAll(m_finished);
        return m_report;
    }

private:
    bool needsMeasuring(std::size_t i) const
    {
        return m_delivery.lufs && (i == 0 || !m_files[i].mix || m_files[i].mix != m_files[i - 1].mix);
    }

    /// Whether the limiter may keep a file under the wanted loudness. A stem is not meant to reach that by itself.
    bool mayFallShort(const ExportFile& job) const { return m_delivery.lufs && m_delivery.limit && !job.mix; }

    ExportFile prepared(const ExportFile& job, Scene scene, double gainDb) const
    {
        scene.statedRate = rateOf(job, m_delivery);
        scene.settings["output.gain_db"] = scene.resolved().outputDb + gainDb;
        return {std::move(scene), job.format, job.file, job.mix};
    }

    /// Each pass but the last leaves its slow analysis for the next.
    Waiting waiting() const { return {m_progress.again(), m_done + 1 < m_passes}; }

    Progress progressOfPass()
    {
        return [this](double share) { m_progress((m_done + share) / m_passes); };
    }

    void pass(Bounce& bounce, const Bounce::Sink& sink)
    {
        bounce.run(sink, progressOfPass());
        ++m_done;
    }

    double gainToNormalize(const ExportFile& job)
    {
        const double gainDb = normalizingGain(prepared(job, job.mix ? *job.mix : job.scene, 0), m_delivery, m_threads,
                                              waiting(), progressOfPass(), m_report.warnings);
        ++m_done;
        return gainDb;
    }

    void write(const ExportFile& job)
    {
        Delivery delivery = m_delivery;
        delivery.measure = delivery.measure || mayFallShort(job);
        Bounce bounce(job, delivery, m_threads, waiting(), holdsIntegers(job.file, delivery.encoding));
        if (delivery.measureOnly) {
            pass(bounce, [](ConstSamples /*samples*/) {});
            return report(job, bounce);
        }
        Encoding encoding = encodingFor(job, m_delivery, bounce.frames());
        const std::vector<Path> names = namesOf(job, m_delivery);
        std::vector<AudioWriter*> writers;
        writers.reserve(names.size());
        for (const Path& name : names) {
            if (names.size() > 1)
                encoding.part = {job.format, static_cast<int>(writers.size())};
            writers.push_back(&m_writers.emplace_back(name, formatOfEach(job, names.size()), job.scene.rate(),
                                                      bounce.frames(), encoding));
        }
        Floats one;
        pass(bounce, [&](ConstSamples samples) {
            if (writers.size() == 1)
                return writers.front()->write(samples);
            one.resize(samples.size() / writers.size());
            for (std::size_t channel = 0; channel < writers.size(); ++channel) {
                for (std::size_t frame = 0; frame < one.size(); ++frame)
                    one[frame] = samples[frame * writers.size() + channel];
                writers[channel]->write(one);
            }
        });
        for (AudioWriter* writer : writers) {
            AtomicFile& file = *m_finished.emplace_back(&writer->finish());
            bounce.appendParameters(file);
            file.flush();
        }
        report(job, bounce);
    }

    void report(const ExportFile& job, const Bounce& bounce)
    {
        for (const Shared<Recording>& recording : job.scene.media())
            if (recording->isMissing())
                warn(Text::tr("\"%1\" is missing, so it is not in the export").arg(recording->file));
        for (const Source& source : job.scene.sources) {
            if (source.isUnfinished())
                warn(Text::tr("the array \"%1\" is not in the export, as its capsules are not given").arg(source.name));
            if (const Text fallback = jointFallback(job.scene, source);
                !fallback.empty() && job.scene.isAudible(source))
                warn(fallback);
        }
        for (const Text& warning : bounce.warnings())
            warn(warning);
        if (m_delivery.measure)
            m_report.levels.push_back({job.file, bounce.loudness()});
        constexpr double toleranceDb = 0.2; // what EBU R 128 allows for errors of measurement
        if (const double lacking =
                mayFallShort(job)
                    ? std::round(10 * (*m_delivery.lufs - anchorLoudness(bounce.loudness(), m_delivery))) / 10
                    : 0;
            lacking > toleranceDb && std::isfinite(lacking))
            warn(Text::tr("the limiter leaves \"%1\" %2 dB under the wanted loudness").arg(job.file).arg(lacking));
        if (suffixOf(job.file) == ".flac" && !m_delivery.separateChannels && job.format.channels() > 2 &&
            std::popcount(job.format.layout.mask()) < job.format.channels())
            warn(Text::tr("other programs may take the channels of \"%1\" for a standard surround layout, as it is "
                          "FLAC; WAV is safer")
                     .arg(job.file));
        if (bounce.peak() == 0)
            warn(Text::tr("\"%1\" holds only silence").arg(job.file));
        if (bounce.peak() <= 1)
            return;
        const double overload = std::ceil(10 * dbFromPower(square(bounce.peak()))) / 10;
        m_report.overloadDb = std::max(m_report.overloadDb, overload);
        warn((holdsIntegers(job.file, m_delivery.encoding)
                  ? Text::tr("\"%1\" is clipped: its peaks are %2 dB above full scale")
                  : Text::tr("\"%1\" peaks %2 dB above full scale; it is not clipped, but will be when it is played or "
                             "converted"))
                 .arg(job.file)
                 .arg(overload));
    }

    void warn(const Text& warning)
    {
        if (std::ranges::count(m_report.warnings, warning.english(), &Text::english) == 0)
            m_report.warnings.push_back(warning);
    }

    const std::vector<ExportFile>& m_files;
    const Delivery& m_delivery;
    int m_threads;
    RepeatableProgress m_progress;
    double m_passes;
    double m_done = 0;
    std::list<AudioWriter> m_writers;
    std::vector<AtomicFile*> m_finished;
    ExportReport m_report;
};

} // namespace

ExportReport exportFiles(const std::vector<ExportFile>& files, int threads, const Progress& progress,
                         const Delivery& delivery)
{
    std::ranges::for_each(filesWritten(files, delivery), requireWritable);
    return Exporter(files, delivery, threads, progress).run();
}

} // namespace periphon::engine
