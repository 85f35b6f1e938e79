#include "benchmarks/Scenes.h"
#include "devices/QtSoundSystem.h"
#include "ui/support/Sandbox.h"
#include "ui/support/SoundServer.h"
#include "ui/support/User.h"
#include "ui/timeline/TimePanel.h"
#include "ui/widgets/Theme.h"

#include <QElapsedTimer>

#include <sys/resource.h>

namespace periphon::test {
namespace {

/// Unlike QTest::qWait, it sleeps until there is something to do.
void runFor(int milliseconds)
{
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

template <typename Work>
double millisecondsOf(Work work)
{
    QElapsedTimer clock;
    clock.start();
    work();
    return 1e-6 * double(clock.nsecsElapsed());
}

/// The window, playing the live scene to 7.1.4. The scene is quiet but for a tone from L and a hum on the LFE.
class Performance {
public:
    static constexpr int humPeriod = 480;

    Performance()
    {
        Scene scene = bigScene(user.files, 64);
        for (Source& source : scene.sources.editAll())
            source.gainDb = source.microphone() != nullptr ? 0 : -40;
        AudioBuffer hum(6, loopFrames);
        copy(tone(loopFrames, 48'000.0 / humPeriod), hum[3]);
        scene.add(user.files.source(hum));
        scene.add(user.files.point(tone(loopFrames, 1000), Vector3::towards(30))).settings = {
            {"send.level_db", silenceDb}};
        user.window.resize(1920, 1080);
        user.window.document().reset(scene, {}, "Live");
        user.press(Qt::Key_L);
        user.press(Qt::Key_Space);
        runFor(3000);
        if (!user.window.playback().isPlaying())
            qFatal("The scene does not play");
    }

    void grabTone() const { QTest::mousePress(&user.canvas(), Qt::LeftButton, {}, pixelAt(30)); }
    void moveTone(double azimuth) const { QTest::mouseMove(&user.canvas(), pixelAt(azimuth)); }
    void releaseTone() const
    {
        moveTone(30);
        QTest::mouseRelease(&user.canvas(), Qt::LeftButton, {}, pixelAt(30));
    }

    devices::QtSoundSystem system;
    User user{system};

private:
    QPoint pixelAt(double azimuth) const { return user.canvas().view().toScreen(Vector3::towards(azimuth)).toPoint(); }
};

class Recorder {
public:
    Recorder(const QString& channel, int milliseconds) { SoundServer::listen(m_process, channel, false, milliseconds); }
    ~Recorder()
    {
        m_process.terminate();
        m_process.waitForFinished();
    }

    /// What has come since the last call.
    Floats take()
    {
        m_process.waitForReadyRead(1);
        Floats samples(m_process.bytesAvailable() / sizeof(float));
        m_process.read(reinterpret_cast<char*>(samples.data()), std::ssize(samples) * qint64(sizeof(float)));
        return samples;
    }

private:
    QProcess m_process;
};

/// The counters are the mean milliseconds for a whole picture; `zoom` includes drawing the displays' maps anew.
void painting(benchmark::State& state)
{
    const Performance live;
    auto& time = *live.user.window.findChild<TimePanel*>();
    int turn = 0;
    while (state.KeepRunning()) {
        runFor(30);
        const auto count = [&](const char* name, auto work) {
            state.counters[name] += millisecondsOf(work) / double(state.max_iterations);
        };
        count("canvas", [&] { live.user.canvas().repaint(); });
        count("displays", [&] { time.repaint(); });
        count("zoom", [&] {
            time.axis().show(0, 3.9 + 0.1 * (++turn % 2));
            time.repaint();
        });
    }
}
BENCHMARK(painting)->Iterations(200);

/// Milliseconds from a move of the mouse until a recorder on the device has the tone 12 dB under its full level in R.
void dragToSound(benchmark::State& state)
{
    const Performance live;
    Recorder right("front-right", 5);
    live.grabTone();
    for (int turn = 0; state.KeepRunning(); ++turn) {
        live.moveTone(30);
        runFor(400 + turn);
        right.take();
        const double delay = millisecondsOf([&] {
            live.moveTone(-30);
            for (const QDeadlineTimer patience(2000); peak(right.take()) < 0.05 && !patience.hasExpired();)
                QCoreApplication::processEvents();
        });
        state.counters["mean"] += delay / double(state.max_iterations);
        state.counters["worst"] = std::max<double>(state.counters["worst"], delay);
    }
    live.releaseTone();
}
BENCHMARK(dragToSound)->Iterations(50);

/// Ten minutes, with a drag and an export going on all the time. A dropout is a tenth of a second in which the hum
/// differs from its last period.
void tenMinutes(benchmark::State& state)
{
    Performance live;
    Recorder lfe("lfe", 20);
    Floats heard;
    const ExportOrder order{{{live.user.scene(), *Format::named("7.1.4"), live.user.files / "mix.wav"}},
                            {.measure = true}};
    auto& exporting = *live.user.window.findChild<ExportStatus*>();
    while (state.KeepRunning()) {
        live.grabTone();
        for (const QDeadlineTimer end(600'000); !end.hasExpired(); runFor(16)) {
            live.moveTone(double(end.remainingTime()) / 20);
            if (!exporting.isRunning()) {
                exporting.start(order);
                state.counters["exports"] += 1;
            }
            std::ranges::copy(lfe.take(), std::back_inserter(heard));
        }
        live.releaseTone();
    }
    live.user.waitForExport();
    std::set<std::size_t> dropouts;
    for (std::size_t n = 48'000; n < heard.size(); ++n)
        if (std::abs(heard[n] - heard[n - Performance::humPeriod]) > 0.02)
            dropouts.insert(n / 4800);
    state.counters["seconds"] = double(heard.size()) / 48'000;
    state.counters["level"] = peak(heard);
    state.counters["dropouts"] = double(dropouts.size());
}
BENCHMARK(tenMinutes)->Iterations(1);

/// The share of a core that all threads take together, painting included: while it plays, and once it has stopped.
void load(benchmark::State& state)
{
    const auto share = [] {
        const std::clock_t before = std::clock();
        runFor(15'000);
        return double(std::clock() - before) / CLOCKS_PER_SEC / 15;
    };
    Performance live;
    while (state.KeepRunning()) {
        state.counters["playing"] = share();
        live.user.press(Qt::Key_Space);
        runFor(5000);
        state.counters["idle"] = share();
    }
}
BENCHMARK(load)->Iterations(1);

/// Plays the file that PERIPHON_RECORDING names until its displays are whole. Run it alone: `megabytes` is the
/// process's peak.
void longFile(benchmark::State& state)
{
    const QString file = qEnvironmentVariable("PERIPHON_RECORDING");
    if (file.isEmpty())
        return state.SkipWithError("PERIPHON_RECORDING names no file");
    devices::QtSoundSystem system;
    User user(system);
    const Playback& playback = user.window.playback();
    while (state.KeepRunning()) {
        state.counters["open"] = millisecondsOf([&] {
            user.window.welcome({file});
            user.press(Qt::Key_Space);
            while (playback.isPlaying() && playback.activity().peak == 0)
                runFor(1);
        });
        state.counters["displays"] = millisecondsOf([&] {
            while (user.window.findChild<Displays*>()->isAnalyzing())
                runFor(100);
        });
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["megabytes"] = double(usage.ru_maxrss) / 1024;
}
BENCHMARK(longFile)->Iterations(1);

} // namespace
} // namespace periphon::test

int main(int argc, char** argv)
{
    const periphon::test::Sandbox sandbox;
    benchmark::Initialize(&argc, argv);
    const QApplication application(argc, argv);
    const periphon::test::SoundServer server(true);
    periphon::ui::theme::apply();
    benchmark::RunSpecifiedBenchmarks();
    QTest::qWait(100); // lets Qt's PulseAudio thread finish before the statics go
}
