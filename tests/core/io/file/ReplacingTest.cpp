#include "base/Cancel.h"
#include "io/file/AtomicFile.h"
#include "io/file/FileView.h"
#include "io/scene/SceneFile.h"
#include "io/setup/LayoutFile.h"
#include "support/Scratch.h"

#include <QScopeGuard>

#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <csignal>

namespace periphon::test {

/// What becomes of an earlier file, and of the links to it.
class ReplacingTest : public QObject {
    Q_OBJECT

    static constexpr const char* aclName = "system.posix_acl_access";
    /// The kinds of an ACL's entries.
    enum Holder { Owner = 1, User = 2, OwningGroup = 4, Group = 8, Mask = 16, Others = 32 };

    static std::string acl(const std::vector<std::array<int, 3>>& entries)
    {
        std::string bytes = littleEndian(2, 4);
        for (const auto& [holder, rights, id] : entries)
            bytes += littleEndian(holder, 2) + littleEndian(rights, 2) + littleEndian(id, 4);
        return bytes;
    }

    static std::string sharedAcl()
    {
        return acl({{Owner, 6, -1}, {User, 6, 2222}, {OwningGroup, 4, -1}, {Mask, 6, -1}, {Others, 0, -1}});
    }

    static bool setAttribute(const Path& file, const char* name, const std::string& value)
    {
        return ::setxattr(file.c_str(), name, value.data(), value.size(), 0) == 0;
    }

    static std::string attribute(const Path& file, const char* name)
    {
        std::string value(1000, '\0');
        value.resize(std::max<ssize_t>(::getxattr(file.c_str(), name, value.data(), value.size()), 0));
        return value;
    }

    static QString rightsOf(const Path& file)
    {
        struct stat status = {};
        ::stat(file.c_str(), &status);
        return QString("%1:%2 %3").arg(status.st_uid).arg(status.st_gid).arg(status.st_mode & 07777, 0, 8);
    }

    /// Acts as the user and the group 3333. Only the superuser can.
    static QString failureAsAnother(const std::function<void()>& act)
    {
        const auto restore = qScopeGuard([] { QVERIFY(::seteuid(0) == 0 && ::setegid(0) == 0); });
        return ::setegid(3333) == 0 && ::seteuid(3333) == 0 ? failureOf(act) : "cannot act as another user";
    }

private slots:
    void aSetThatFailsHalfWayIsRolledBack()
    {
        const Scratch files;
        const Path earlier = files.text("a.wav", "earlier");
        const FileIdentity identity = identityOf(earlier);
        {
            // The third fails only after the first two have taken their names, as on a disk that ignores case.
            AtomicFile first(earlier);
            AtomicFile second(files / "b.wav");
            AtomicFile third(earlier);
            first.append(std::string("later"));
            const std::array set{&first, &second, &third};
            CHECK_SAYS(failureOf([&] { AtomicFile::commitAll(set); }), "a.wav\" is named for two outputs");
        }
        QCOMPARE(bytesOf(earlier), std::string("earlier"));
        QCOMPARE(identityOf(earlier), identity);
        QCOMPARE(files.fileCount(), 1);
    }

    void aSetThatSucceedsLeavesNothingElse()
    {
        const Scratch files;
        AtomicFile first(files.text("a.wav", "earlier"));
        AtomicFile second(files.text("b.wav", "earlier"));
        first.append(std::string("one"));
        second.append(std::string("two"));
        AtomicFile::commitAll(std::array{&first, &second});
        QCOMPARE(bytesOf(files / "a.wav") + bytesOf(files / "b.wav"), std::string("onetwo"));
        QCOMPARE(files.fileCount(), 2);
    }

    void scenesAndLayoutsKeepTheirAclAndAttributes()
    {
        const Scratch files;
        const Path file = files.text("shared.json", "earlier");
        if (!setAttribute(file, aclName, sharedAcl()) || !setAttribute(file, "user.xdg.tags", "approved"))
            QSKIP("This disk has no ACLs or attributes");
        const QString rights = rightsOf(file);
        writeScene(Scene(), file);
        writeIemLayout(*Layout::named("quad"), file);
        QVERIFY(attribute(file, aclName) == sharedAcl());
        QCOMPARE(attribute(file, "user.xdg.tags"), std::string("approved"));
        QCOMPARE(rightsOf(file), rights);
    }

    void aPrivateFileGainsNothingFromItsFolder()
    {
        const Scratch files;
        const Path file = files.text("private.txt", "earlier");
        std::filesystem::permissions(file, std::filesystem::perms(0640));
        if (!setAttribute(files / "", "system.posix_acl_default", sharedAcl()))
            QSKIP("This disk has no ACLs");
        writeText(file, "later");
        QVERIFY(attribute(file, aclName).empty());
        QVERIFY(rightsOf(file).endsWith(" 640"));
        writeText(files / "new.txt", "new");
        QVERIFY(attribute(files / "new.txt", aclName) == sharedAcl());
    }

    void theSuperuserLeavesAFileWithItsOwner()
    {
        const Scratch files;
        const Path file = files.text("theirs.txt", "earlier");
        if (::chown(file.c_str(), 1111, 4321) != 0)
            QSKIP("Only the superuser can give a file away");
        std::filesystem::permissions(file, std::filesystem::perms(0660));
        writeText(file, "later");
        QCOMPARE(rightsOf(file), "1111:4321 660");
    }

    void aColleagueLocksNobodyOutAndLetsNobodyIn()
    {
        const Scratch files;
        const Path file = files.text("theirs.txt", "earlier");
        std::filesystem::permissions(files / "", std::filesystem::perms(0777));
        const std::string before =
            acl({{Owner, 6, -1}, {User, 6, 3333}, {OwningGroup, 4, -1}, {Mask, 6, -1}, {Others, 0, -1}});
        if (::chown(file.c_str(), 1111, 4321) != 0 || !setAttribute(file, aclName, before))
            QSKIP("This needs the superuser, and a disk with ACLs");
        std::filesystem::permissions(files / "", std::filesystem::perms(01777));
        CHECK_SAYS(failureAsAnother([&] { requireWritable(file); }), "only its owner may replace it");
        std::filesystem::permissions(files / "", std::filesystem::perms(0777));
        QCOMPARE(failureAsAnother([&] { writeText(file, "later"); }), QString());
        QCOMPARE(rightsOf(file), "3333:3333 660");
        QVERIFY(attribute(file, aclName) == acl({{Owner, 6, -1},
                                                 {User, 6, 1111},
                                                 {User, 6, 3333},
                                                 {OwningGroup, 0, -1},
                                                 {Group, 4, 4321},
                                                 {Mask, 6, -1},
                                                 {Others, 0, -1}}));
    }

    void aChainOfLinksIsWrittenThrough()
    {
        using namespace std::filesystem;
        const Scratch files;
        create_directories(files / "disk/deep");
        create_directory_symlink("disk/deep", files / "short");
        create_symlink("short/second", files / "first");
        create_symlink("../new.txt", files / "disk/deep/second");
        QVERIFY(isSameFile(files / "first", files / "disk/new.txt"));
        for (const std::string text : {"made", "replaced"}) {
            writeText(files / "first", text);
            QCOMPARE(bytesOf(files / "disk/new.txt"), text);
            QVERIFY(is_symlink(files / "first") && is_symlink(files / "disk/deep/second"));
        }
        create_symlink("circle", files / "circle");
        CHECK_SAYS(failureOf([&] { writeText(files / "circle", "a"); }), "its links lead in a circle");
        create_symlink("unplugged/new.txt", files / "away");
        CHECK_SAYS(failureOf([&] { writeText(files / "away", "a"); }), "there is no such file or folder");
        QVERIFY(is_symlink(files / "circle") && is_symlink(files / "away"));
    }

    void flushingALargeFileCanBeCancelled()
    {
        const Scratch files;
        AtomicFile out(files / "large.wav");
        out.writeAt(100 << 20, std::string("end"));
        const CancelScope cancelled([] { throw Cancelled(); });
        QVERIFY_THROWS_EXCEPTION(Cancelled, out.flush());
    }

    void aSignalWaitsOnlyForWhatIsUnfinished()
    {
        const Scratch files;
        const Path marker = files / "tidied";
        const pid_t child = ::fork();
        if (child == 0) {
            std::signal(SIGTERM, SIG_DFL);
            endOnInterrupts();
            try {
                const Unfinished unfinished;
                std::raise(SIGTERM);
                ::mkdir(marker.c_str(), 0700);
                throwIfInterrupted();
                std::_Exit(1);
            } catch (const Cancelled&) {
                std::_Exit(2);
            }
        }
        int status = 0;
        QCOMPARE(::waitpid(child, &status, 0), child);
        QVERIFY(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
        QVERIFY(exists(marker));
    }
};

PERIPHON_TEST(ReplacingTest);

} // namespace periphon::test

#include "ReplacingTest.moc"
