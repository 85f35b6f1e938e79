#include "devices/QtSoundSystem.h"

#include "devices/PulseServer.h"
#include "devices/SinkWriter.h"

#include <QCoreApplication>
#include <QMediaDevices>

#include <utility>

namespace periphon::devices {

using namespace base;
using namespace engine;

namespace {

/// A device that is plugged in shows in the list within this time.
constexpr int devicePollMilliseconds = 500;

/// Qt makes its own second try three seconds after it has lost the server. This leaves it time to finish.
constexpr int qtRetryMilliseconds = 3500;

/// An audio thread that has not ended after this long hangs in the sound system.
constexpr int hungThreadMilliseconds = 10'000;

/// Qt's channel configuration is the WAV mask shifted left by one.
constexpr int qtMaskShift = 1;

SoundDevice describeDevice(const QAudioDevice& device)
{
    return {device.id().toStdString(), device.description().toStdString(), device.preferredFormat().channelCount(),
            quint32(device.channelConfiguration()) >> qtMaskShift};
}

QAudioFormat qtFormatOf(const StreamFormat& format)
{
    QAudioFormat converted;
    converted.setSampleFormat(QAudioFormat::Float);
    converted.setSampleRate(format.rate);
    if (format.channelMask != 0)
        converted.setChannelConfig(QAudioFormat::ChannelConfig(format.channelMask << qtMaskShift));
    else
        converted.setChannelCount(format.channels);
    return converted;
}

/// Owns a writer that runs on the audio thread, and speaks to it only through that thread's queue of events.
class QtOutputStream : public OutputStream {
public:
    QtOutputStream(SinkWriter* writer, QThread* audioThread, SoundSystem::Notice lost) : m_writer(writer)
    {
        writer->moveToThread(audioThread);
        QObject::connect(writer, &SinkWriter::lost, &m_receiver, std::move(lost));
        // A thread that ends may skip its queue. The writer must stop while its sink can still be deleted later.
        QObject::connect(audioThread, &QThread::finished, writer, &SinkWriter::stop);
        QMetaObject::invokeMethod(writer, &SinkWriter::start);
    }

    ~QtOutputStream() override
    {
        QMetaObject::invokeMethod(m_writer, &SinkWriter::stop);
        m_writer->deleteLater();
    }

    Seconds latency() const override { return SinkWriter::bufferSeconds; }

private:
    SinkWriter* m_writer;
    QObject m_receiver; // a notice that is still on its way is dropped when this goes
};

} // namespace

QtSoundSystem::QtSoundSystem()
{
    connect(&m_poll, &QTimer::timeout, this, &QtSoundSystem::lookForChanges);
    m_audioThread->setObjectName("engine");
    m_audioThread->start(QThread::TimeCriticalPriority);
}

/// A thread that hangs is left behind, so that it does not keep the program alive.
QtSoundSystem::~QtSoundSystem()
{
    m_audioThread->quit();
    if (m_audioThread->wait(hungThreadMilliseconds))
        delete m_audioThread;
}

void QtSoundSystem::reconnect()
{
    m_serverAnswers = pulseServerAnswers();
    if (!m_serverAnswers)
        return;
    if (!m_poll.isActive()) {
        m_knownDefault = defaultOutput();
        m_knownOutputs = outputs();
        m_poll.start(devicePollMilliseconds);
        qApp->installEventFilter(this);
        // Sinks have a backend of their own, which the first sink makes. The filter sees it only if it lives here.
        canOpenSink();
    }
    if (!m_failedBackends.empty() && m_sinceFailure.hasExpired(qtRetryMilliseconds)) {
        if (!canOpenSink())
            for (QObject* backend : std::as_const(m_failedBackends))
                QMetaObject::invokeMethod(backend, "prepare");
        m_failedBackends.clear();
    }
}

std::vector<SoundDevice> QtSoundSystem::devices() const
{
    std::vector<SoundDevice> all;
    for (const QAudioDevice& output : outputs())
        all.push_back(describeDevice(output));
    return all;
}

std::optional<SoundDevice> QtSoundSystem::defaultDevice() const
{
    const QAudioDevice output = defaultOutput();
    return output.isNull() ? std::nullopt : std::optional(describeDevice(output));
}

std::unique_ptr<OutputStream> QtSoundSystem::open(const SoundDevice& device, const StreamFormat& format,
                                                  std::shared_ptr<StreamSource> source, Notice lost)
{
    QAudioDevice found; // if it stays null, the writer reports the loss
    for (const QAudioDevice& output : outputs())
        if (output.id().toStdString() == device.id)
            found = output;
    return std::make_unique<QtOutputStream>(new SinkWriter(found, qtFormatOf(format), std::move(source)), m_audioThread,
                                            std::move(lost));
}

QList<QAudioDevice> QtSoundSystem::outputs() const
{
    return m_serverAnswers ? QMediaDevices::audioOutputs() : QList<QAudioDevice>();
}

QAudioDevice QtSoundSystem::defaultOutput() const
{
    return m_serverAnswers ? QMediaDevices::defaultAudioOutput() : QAudioDevice();
}

void QtSoundSystem::lookForChanges()
{
    const QAudioDevice defaultBefore = std::exchange(m_knownDefault, defaultOutput());
    const QList<QAudioDevice> outputsBefore = std::exchange(m_knownOutputs, outputs());
    if (m_changed && (m_knownDefault != defaultBefore || m_knownOutputs != outputsBefore))
        m_changed();
}

bool QtSoundSystem::canOpenSink() const
{
    const QAudioDevice output = defaultOutput();
    return pulseServerHasSink(output.id()) &&
           Sink(new QAudioSink(output, output.preferredFormat()))->start() != nullptr;
}

/// The only call that Qt queues for a backend is the news that the server has gone.
bool QtSoundSystem::eventFilter(QObject* receiver, QEvent* event)
{
    if (event->type() == QEvent::MetaCall && receiver->inherits("QPulseAudioEngine")) {
        m_failedBackends.insert(receiver);
        m_sinceFailure.start();
    }
    return false;
}

} // namespace periphon::devices
