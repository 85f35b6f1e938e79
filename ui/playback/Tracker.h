#pragma once

#include "io/remote/Tracking.h"
#include "ui/document/Document.h"

#include <QUdpSocket>

namespace periphon::ui {

/// Takes OSC from a head tracker or a controller. It listens only once the user turns it on; no scene can.
class Tracker : public QObject {
    Q_OBJECT

public:
    struct Address {
        int port = 9000;
        bool wholeNetwork = false; ///< else only this computer may send
    };

    Tracker(Document& document, std::function<double()> playhead);

    void setListening(bool listening);
    bool isListening() const { return m_socket.state() == QAbstractSocket::BoundState; }
    void setAddress(const Address& address);
    const Address& address() const { return m_address; }

    /// Why it could not listen, if it could not.
    const QString& problem() const { return m_problem; }

    void invert(int axis, bool inverted);
    bool isInverted(int axis) const { return m_pose.inverted[axis]; }
    void recentre();

    /// Nothing unless it is listening, and a head has been reported.
    std::optional<space::Orientation> head() const;

signals:
    void headTurned();
    void understood(); ///< a message
    void stateChanged();

private:
    void receive();

    Document& m_document;
    std::function<double()> m_playhead;
    Address m_address;
    QString m_problem;
    io::HeadPose m_pose;
    bool m_hasHead = false;
    QUdpSocket m_socket;
};

} // namespace periphon::ui
