#pragma once

#include "engine/analysis/Waveform.h"

#include <QThreadPool>
#include <QTimer>

namespace periphon::ui {

/// The waveforms that the tracks ask for, read in the background: of each recording all of it, and one closer look.
class Waveforms : public QObject {
    Q_OBJECT

public:
    /// Either may be null, or not yet whole.
    struct Pair {
        std::shared_ptr<engine::Waveform> whole;
        std::shared_ptr<engine::Waveform> closer;

        std::optional<engine::Waveform::Extent> extent(base::FrameCount first, base::FrameCount last) const;
    };

    Waveforms();
    ~Waveforms() override;

    /// For drawing that part of the recording, in its own seconds.
    const Pair& of(const scene::Recording& recording, const scene::TimeRange& part, double secondsPerPixel);
    void keepOnlyThoseOf(const scene::Scene& scene);

signals:
    void grew();

private:
    /// The reading stops when nobody else holds the waveform.
    void read(QThreadPool& pool, const std::shared_ptr<engine::Waveform>& waveform);

    std::map<std::filesystem::path, Pair> m_known;
    QThreadPool m_wholeReader;
    QThreadPool m_closeReader;
    QTimer m_growing;
};

} // namespace periphon::ui
