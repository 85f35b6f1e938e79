#include "support/Suite.h"

#include <limits>
#include <map>

namespace periphon::test {
namespace {

std::map<QString, Factory>& factories()
{
    static std::map<QString, Factory> known;
    return known;
}

} // namespace

bool addTest(const char* name, Factory factory)
{
    return factories().emplace(name, factory).second;
}

int runTests(QStringList arguments)
{
    const QString only = arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    if (!only.isEmpty() && !factories().contains(only)) {
        qCritical("There is no test class %s", qPrintable(only));
        return 2;
    }
    // Qt Test would end a function after five minutes, which a busy machine can need. CTest has the limit for a hang.
    if (!qEnvironmentVariableIsSet("QTEST_FUNCTION_TIMEOUT"))
        qputenv("QTEST_FUNCTION_TIMEOUT", QByteArray::number(std::numeric_limits<int>::max()));
    int failures = 0;
    for (const auto& [name, factory] : factories())
        if (only.isEmpty() || name == only)
            failures += QTest::qExec(factory().get(), arguments);
    return failures == 0 ? 0 : 1;
}

} // namespace periphon::test
