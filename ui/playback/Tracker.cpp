#include "ui/playback/Tracker.h"

#include <QNetworkDatagram>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace io;

Tracker::Tracker(Document& document, std::function<Seconds()> playhead)
    : m_document(document), m_playhead(std::move(playhead))
{
    connect(&m_socket, &QUdpSocket::readyRead, this, &Tracker::receive);
}

void Tracker::setListening(bool listening)
{
    m_socket.close();
    m_problem.clear();
    m_hasHead = false;
    if (listening && !m_socket.bind(m_address.wholeNetwork ? QHostAddress::Any : QHostAddress::LocalHost,
                                    m_address.port, QAbstractSocket::DontShareAddress))
        m_problem = tr("Cannot listen on port %1: %2").arg(m_address.port).arg(m_socket.errorString());
    emit headTurned();
    emit stateChanged();
}

void Tracker::setAddress(const Address& address)
{
    m_address = address;
    setListening(isListening());
}

void Tracker::invert(int axis, bool inverted)
{
    m_pose.inverted[axis] = inverted;
    emit headTurned();
}

void Tracker::recentre()
{
    m_pose.recentre();
    emit headTurned();
}

std::optional<Orientation> Tracker::head() const
{
    return m_hasHead ? std::optional(m_pose.orientation()) : std::nullopt;
}

void Tracker::receive()
{
    std::vector<OscMessage> others;
    bool turned = false;
    while (m_socket.hasPendingDatagrams()) {
        const QByteArray packet = m_socket.receiveDatagram().data();
        for (const OscMessage& message : parseOsc({packet.constData(), std::size_t(packet.size())})) {
            if (m_pose.take(message))
                turned = m_hasHead = true;
            else
                others.push_back(message);
        }
    }
    bool moved = false;
    if (!others.empty())
        m_document.editRemotely(tr("Move by OSC"), [&](Scene& scene) {
            for (const OscMessage& message : others)
                moved = moveObject(message, m_playhead(), scene) || moved;
        });
    if (turned)
        emit headTurned();
    if (turned || moved)
        emit understood();
}

} // namespace periphon::ui
