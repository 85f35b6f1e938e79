#include "support/Suite.h"

/// For the programs that bring no main() of their own.
int main(int argc, char** argv)
{
    const QCoreApplication application(argc, argv);
    return periphon::test::runTests(QCoreApplication::arguments());
}
