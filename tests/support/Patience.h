#pragma once

#include <QTest>

/// Tests wait for conditions and never for a length of time, so that a slow machine only makes them slower.
namespace periphon::test {

/// A wait this long means that something hangs. It is the limit for every condition and every child process.
inline constexpr int patienceMilliseconds = 300'000;

/// Runs the event loop until the condition holds, or gives false.
template <typename Condition>
[[nodiscard]] bool waitUntil(Condition condition)
{
    return QTest::qWaitFor(condition, patienceMilliseconds);
}

} // namespace periphon::test

/// Stands in for Qt Test's own macros of this kind, which give up after five seconds.
#define CHECK_EVENTUALLY(...) QVERIFY2(periphon::test::waitUntil([&] { return bool(__VA_ARGS__); }), #__VA_ARGS__)
