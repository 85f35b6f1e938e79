#pragma once

#include "support/Namespaces.h"
#include "support/Patience.h"

#include <QTest>

#include <memory>

namespace periphon::test {

using Factory = std::unique_ptr<QObject> (*)();

bool addTest(const char* name, Factory factory);

/// Runs the class named by the first argument, or else all of them. Other arguments are Qt Test's.
int runTests(QStringList arguments);

} // namespace periphon::test

#define PERIPHON_TEST(Class)                                                                                           \
    static const bool added##Class =                                                                                   \
        periphon::test::addTest(#Class, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); })

#define PERIPHON_CHECK(value, relation, bound)                                                                         \
    do {                                                                                                               \
        const double checkedValue = (value);                                                                           \
        const double checkedBound = (bound);                                                                           \
        QVERIFY2(                                                                                                      \
            checkedValue relation checkedBound,                                                                        \
            qPrintable(QString("%1 is %2, not " #relation " %3").arg(#value).arg(checkedValue).arg(checkedBound)));    \
    } while (false)

/// Comparisons of numbers that print the number when they fail. NaN fails all of them.
#define CHECK_BELOW(value, bound) PERIPHON_CHECK(value, <, bound)
#define CHECK_ABOVE(value, bound) PERIPHON_CHECK(value, >, bound)
#define CHECK_NEAR(value, target, tolerance) PERIPHON_CHECK(std::abs(double(value) - double(target)), <=, tolerance)
