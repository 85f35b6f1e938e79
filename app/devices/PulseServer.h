#pragma once

#include <QByteArray>

/// Questions to the PulseAudio server that bypass Qt. In a build without libpulse, the answer is always yes.
namespace periphon::devices {

bool pulseServerAnswers();

/// Ask this before opening a device: Qt 6.4 waits for ever when it opens one that has just gone.
bool pulseServerHasSink(const QByteArray& name);

} // namespace periphon::devices
