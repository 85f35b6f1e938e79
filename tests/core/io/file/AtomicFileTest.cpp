#include "io/audio/AudioWriter.h"
#include "support/Scratch.h"

#include <QScopeGuard>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

namespace periphon::test {

class AtomicFileTest : public QObject {
    Q_OBJECT

private slots:
    /// So there is nothing to leave behind, however the process ends.
    void anUnfinishedFileHasNoName()
    {
        const Scratch files;
        const int nameless = ::open((files / "").c_str(), O_TMPFILE | O_RDWR, 0600);
        if (nameless < 0)
            QSKIP("This disk cannot hold files without a name");
        ::close(nameless);
        const Path file = files.text("mix.wav", "earlier");
        std::filesystem::permissions(file, std::filesystem::perms(0640));
        AtomicFile out(file);
        out.append(std::string("later"));
        out.flush();
        QCOMPARE(files.fileCount(), 1);
        QCOMPARE(bytesOf(file), std::string("earlier"));
        out.commit();
        QCOMPARE(files.fileCount(), 1);
        QCOMPARE(bytesOf(file), std::string("later"));
        QVERIFY(std::filesystem::status(file).permissions() == std::filesystem::perms(0640));
    }

    /// The disk fills up in the header, in the audio, and at the very last byte.
    void aFullDiskLeavesTheEarlierFile()
    {
        const Scratch files;
        const Floats samples = noise(40'000, 1);
        for (const std::string name : {"a.wav", "a.flac", "a.opus"}) {
            const auto write = [&] {
                AudioWriter writer(files / name, *Format::named("stereo"), 48'000, 20'000, {Encoding::Depth::Int24});
                writer.write(samples);
                writer.finish().commit();
            };
            write();
            const std::string earlier = bytesOf(files / name);
            const int count = files.fileCount();
            for (const std::size_t room : {std::size_t(10), earlier.size() / 2, earlier.size() - 1}) {
                const QString failure = failureOf([&] {
                    rlimit usual{};
                    ::getrlimit(RLIMIT_FSIZE, &usual);
                    const rlimit small{room, usual.rlim_max};
                    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
                    const auto restore = qScopeGuard([&] {
                        ::setrlimit(RLIMIT_FSIZE, &usual);
                        std::signal(SIGXFSZ, handler);
                    });
                    ::setrlimit(RLIMIT_FSIZE, &small);
                    write();
                });
                CHECK_SAYS(failure, (name + "\": the disk or the system allows no file this large").c_str());
                QVERIFY(bytesOf(files / name) == earlier);
                QCOMPARE(files.fileCount(), count);
            }
        }
    }

    void aFolderThatCannotBeWrittenIsNamed()
    {
        const Scratch files;
        CHECK_SAYS(failureOf([&] { writeText(files / "none/a.txt", "a"); }),
                   "a.txt\": there is no such file or folder");
        // The superuser may write anywhere, so becomes another for the moment.
        std::filesystem::permissions(files / "", std::filesystem::perms(0555));
        const bool changed = ::geteuid() == 0 && ::seteuid(65'534) == 0;
        const bool writable = ::geteuid() == 0;
        const QString failure = failureOf([&] { writeText(files / "a.txt", "a"); });
        QVERIFY(!changed || ::seteuid(0) == 0);
        if (writable)
            QSKIP("No folder is read-only for this user");
        CHECK_SAYS(failure, "a.txt\": permission is denied");
    }
};

PERIPHON_TEST(AtomicFileTest);

} // namespace periphon::test

#include "AtomicFileTest.moc"
