#include "base/Random.h"
#include "support/Heads.h"
#include "ui/support/User.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSignalSpy>
#include <QSpinBox>
#include <QtEndian>

namespace periphon::test {

class HeadphoneWindowTest : public QObject {
    Q_OBJECT

    /// Written out from the OSC specification. Whole numbers go as integers.
    static QByteArray osc(const QByteArray& address, const std::vector<float>& values)
    {
        const auto padded = [](const QByteArray& text) { return text + QByteArray(4 - text.size() % 4, '\0'); };
        QByteArray types = ",";
        QByteArray data;
        for (const float value : values) {
            const bool whole = value == std::round(value);
            types += whole ? 'i' : 'f';
            const qint32 word = qToBigEndian(whole ? qint32(value) : std::bit_cast<qint32>(value));
            data.append(reinterpret_cast<const char*>(&word), 4);
        }
        return padded(address) + padded(types) + data;
    }

private slots:
    void aTrackerTurnsTheHeadLeftAndAFrontSourceIsHeardOnTheRight()
    {
        User user;
        user.sound.plugIn(FakeSoundSystem::sevenOne());
        user.drop(user.files.sound(noises(1, 48'000)), {1, 0, 0});
        User::choose(user.control<QComboBox>("listenOn"), "Headphones");
        user.press(Qt::Key_L);
        user.press(Qt::Key_Space);
        const auto rightOverLeft = [&] {
            const AudioBuffer ears = user.hear();
            return ratioDb(ears[1], ears[0]);
        };
        CHECK_NEAR(rightOverLeft(), 0, 1);

        // While the test holds the port, the tracker says that it is taken.
        QUdpSocket sender;
        QVERIFY(sender.bind(QHostAddress::LocalHost, 0, QAbstractSocket::DontShareAddress));
        const quint16 port = sender.localPort();
        Tracker& tracker = user.window.playback().tracker();
        QVERIFY(!tracker.isListening() && !tracker.address().wholeNetwork);
        user.clickInList({Selection::Kind::Listener});
        user.control<QSpinBox>("port").setValue(port);
        QTest::keyClick(&user.control<QCheckBox>("listen"), Qt::Key_Select);
        CHECK_SAYS(user.control<QLabel>("trackerStatus").text(), "Cannot listen");
        sender.close();
        QTest::keyClick(&user.control<QCheckBox>("listen"), Qt::Key_Select);
        QVERIFY(tracker.isListening());
        const auto send = [&](const QByteArray& packet) {
            QUdpSocket().writeDatagram(packet, QHostAddress::LocalHost, port);
        };

        Random random(1);
        for (int i = 0; i < 60; ++i) {
            QByteArray broken = (i % 2 == 0 ? QByteArray("#bundle\0", 8) : QByteArray()) +
                                osc("/ypr", {10.5F, 20, 30}).left(random.below(24));
            broken.append(random.below(2), char(random.below(256)));
            send(broken.left(23));
        }
        send(osc("/yaw", {NAN}));

        // Packets arrive in order, so the broken ones have been read when this one has. The status is noted at once,
        // because it changes back after a pause.
        const QSignalSpy turns(&tracker, &Tracker::headTurned);
        const QLabel& label = user.control<QLabel>("trackerStatus");
        QStringList statuses;
        const QObject watcher;
        connect(&tracker, &Tracker::understood, &watcher, [&] { statuses << label.text(); });
        send(osc("/pitch", {0}));
        CHECK_EVENTUALLY(!turns.empty());
        QVERIFY(tracker.head() == Orientation{});
        QCOMPARE(statuses, QStringList{"Receiving"});

        send(osc("/ypr", {90, 0, 0}));
        CHECK_EVENTUALLY(turns.size() == 2);
        CHECK_ABOVE(rightOverLeft(), 6);
        QTest::keyClick(&user.control<QCheckBox>("invert"), Qt::Key_Select);
        CHECK_BELOW(rightOverLeft(), -6);
        QTest::keyClick(&user.control<QPushButton>("recentre"), Qt::Key_Select);
        CHECK_NEAR(rightOverLeft(), 0, 1);
        QCOMPARE(user.window.document().history().count(), 1);

        const QByteArray object = osc("/adm/obj/1/xyz", {0.5F, 0, 0});
        send(osc("/adm/obj/1/aed", {45, 0, 1}));
        send(QByteArray("#bundle\0\0\0\0\0\0\0\0\1\0\0\0", 19) + char(object.size()) + object);
        CHECK_EVENTUALLY(user.scene().sources[0].path[0].value == (Vector3{0, -1, 0}));
        QCOMPARE(user.window.document().history().count(), 2);

        user.window.document().edit(
            {}, [&](Scene& scene) { scene.settings["binaural.sofa"] = user.files.text("head.sofa", "no").string(); });
        user.hear();
        CHECK_SAYS(user.notice("engine"), "head.sofa");
        send(osc("/adm/obj/1/aed", {90, 0, 0.5F}));
        CHECK_EVENTUALLY(user.scene().sources[0].path[0].value.y > 0);
        CHECK_BELOW(rightOverLeft(), -6);
    }

    void aMixTravelsAsAStreamAndIsComparedWithItsOriginal()
    {
        User user;
        const Path original = user.files.sound(noises(6, 48'000));
        user.window.files().open({original.c_str()});
        QCOMPARE(user.exported("Parametric").channels(), 2);
        user.window.files().open({(user.files / "export.wav").c_str()});
        user.answer([&](QDialog& dialog) {
            auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
            name->setText(original.c_str());
            QTest::keyClick(name, Qt::Key_Return);
        });
        QTest::keyClick(&user.control<QPushButton>("compare"), Qt::Key_Select);
        CHECK_EVENTUALLY(user.control<QLabel>("summary").text().contains("with the compensation"));
    }

    void aDamagedStreamIsOfferedAsPlainStereo()
    {
        User user;
        std::string bytes = bytesOf(
            parametricOf(user.files.scene(noises(6, 9000)), user.files / "good.wav").sources[0].recording().file);
        bytes[bytes.size() - 30] ^= 1;
        user.drop(user.files.text("bad.wav", bytes));
        CHECK_SAYS(user.notice("stream"), "bad.wav");
        for (QPushButton* button : user.window.findChildren<QPushButton*>())
            if (button->text().contains("plain"))
                QTest::mouseClick(button, Qt::LeftButton);
        QCOMPARE(user.scene().sources.at(0).recording().format.name(), std::string("stereo"));
    }
};

PERIPHON_TEST(HeadphoneWindowTest);

} // namespace periphon::test

#include "HeadphoneWindowTest.moc"
