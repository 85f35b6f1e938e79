#pragma once

#include "io/remote/Tracking.h"
#include "ui/document/Document.h"

#include <QUdpSocket>

namespace periphon::ui {

/// Takes OSC from a head tracker or a controller. Only the user can turn it on; a scene file cannot.
class Tracker : public QObject {
    Q_OBJECT

public:
    struct Address {
        int port = 9000;
        bool wholeNetwork = false; ///< if false, only this computer may send
    };

    Tracker(Document& document, std::function<base::Seconds()> playhead);

    void setListening(bool listening);
    bool isListening() const { return m_socket.state() == QAbstractSocket::BoundState; }
    void setAddress(const Address& address);
    const Address& address() const { return m_address; }

    /// Why it could not listen, if it could not.
    const QString& problem() const { return m_problem; }

    void invert(int axis, bool inverted);
    bool isInverted(int axis) const { return m_pose.inverted[axis]; }
    void recentre();

    /// The head's orientation. It is empty unless the tracker is listening and has received one.
    std::optional<space::Orientation> head() const;

signals:
    void headTurned();
    void understood(); ///< a message has turned the head or moved a source
    void stateChanged();

private:
    void receive();

    Document& m_document;
    std::function<base::Seconds()> m_playhead;
    Address m_address;
    QString m_problem;
    io::HeadPose m_pose;
    bool m_hasHead = false;
    QUdpSocket m_socket;
};

} // namespace periphon::ui
