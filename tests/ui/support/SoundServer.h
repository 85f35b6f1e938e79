#pragma once

#include "support/Scratch.h"

#include <QProcess>

namespace periphon::test {

/// A PulseAudio of the test's own, on the socket that PULSE_SERVER names, with a 7.1 device and a stereo one.
class SoundServer {
public:
    /// With heights, the first device is 7.1.4.
    explicit SoundServer(bool heights = false)
    {
        if (heights)
            m_map += ",top-front-left,top-front-right,top-rear-left,top-rear-right";
        const QString socket = qEnvironmentVariable("PULSE_SERVER").mid(5);
        m_server.start("pulseaudio",
                       {"-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "-L",
                        "module-null-sink sink_name=out format=float32le rate=48000 norewinds=1 channel_map=" + m_map,
                        "-L", "module-null-sink sink_name=phones rate=48000 norewinds=1 channels=2", "-L",
                        "module-native-protocol-unix auth-anonymous=1 socket=" + socket});
        m_ready = waitUntil([] { return run("pactl", {"set-default-sink", "out"}); });
    }

    SoundServer(const SoundServer&) = delete;
    SoundServer& operator=(const SoundServer&) = delete;

    ~SoundServer()
    {
        m_server.terminate();
        m_server.waitForFinished(patienceMilliseconds);
    }

    bool isReady() const { return m_ready; }

    /// Starts to record those channels of a device, as floats.
    static void listen(QProcess& recorder, const QString& channels, bool phones = false, int milliseconds = 20)
    {
        recorder.start("parec",
                       {"-d", phones ? "phones.monitor" : "out.monitor", "--raw", "--format=float32le", "--rate=48000",
                        "--no-remix", "--latency-msec=" + QString::number(milliseconds),
                        "--channels=" + QString::number(channels.count(',') + 1), "--channel-map=" + channels});
    }

    /// A quarter of a second of what a device is playing.
    AudioBuffer record(bool phones = false) const
    {
        const int channels = phones ? 2 : int(m_map.count(',')) + 1;
        const int bytes = 12'000 * channels * 4;
        QProcess recorder;
        listen(recorder, phones ? "front-left,front-right" : m_map, phones);
        Floats samples(bytes / 4);
        if (waitUntil([&] { return recorder.bytesAvailable() >= bytes || recorder.state() == QProcess::NotRunning; }))
            recorder.read(reinterpret_cast<char*>(samples.data()), bytes);
        recorder.terminate();
        recorder.waitForFinished(patienceMilliseconds);
        return deinterleaved(samples, channels);
    }

    /// Adds a device with those channels.
    static bool plugIn(const QString& channels)
    {
        return run("pactl", {"load-module", "module-null-sink", "sink_name=added",
                             "sink_properties=device.description=Added", "channel_map=" + channels});
    }

    static bool unplug()
    {
        return run("sh",
                   {"-c", "pactl unload-module $(pactl list short modules | awk '/sink_name=added/ { print $1 }')"});
    }

private:
    static bool run(const QString& program, const QStringList& words)
    {
        QProcess process;
        process.start(program, words);
        return process.waitForFinished(patienceMilliseconds) && process.exitCode() == 0;
    }

    QString m_map = "front-left,front-right,front-center,lfe,rear-left,rear-right,side-left,side-right";
    QProcess m_server;
    bool m_ready = false;
};

} // namespace periphon::test
