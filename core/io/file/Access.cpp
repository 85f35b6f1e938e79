#include "io/file/Access.h"

#include "io/file/FileView.h"

#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>

namespace periphon::io {
namespace {

constexpr const char* aclAttribute = "system.posix_acl_access";
constexpr std::uint32_t unnamedEntry = ACL_UNDEFINED_ID;

/// The rights of each kind of entry and its user or group, in the order that the kernel asks for.
using Acl = std::map<std::pair<int, std::uint32_t>, mode_t>;

std::optional<std::string> attributeOf(const Path& file, const char* name)
{
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t size = ::getxattr(file.c_str(), name, value.data(), value.size());
    return size < 0 ? std::nullopt : std::optional(value.substr(0, size));
}

void copyAttributes(const Path& earlier, int descriptor)
{
    std::string list(XATTR_LIST_MAX, '\0');
    list.resize(std::max<ssize_t>(::listxattr(earlier.c_str(), list.data(), list.size()), 0));
    std::istringstream names(list);
    for (std::string name; std::getline(names, name, '\0');) {
        // These vouch for the earlier content, and would not survive a write to the file either.
        const bool ofContent = name == "security.capability" || name == "security.ima" || name == "security.evm";
        if (const auto value = attributeOf(earlier, name.c_str()); value && !ofContent && name != aclAttribute)
            ::fsetxattr(descriptor, name.c_str(), value->data(), value->size(), 0);
    }
}

/// A file without an ACL has the three entries of its mode.
Acl aclOf(const Path& file, mode_t mode)
{
    Acl acl{{{ACL_USER_OBJ, unnamedEntry}, mode >> 6 & 7},
            {{ACL_GROUP_OBJ, unnamedEntry}, mode >> 3 & 7},
            {{ACL_OTHER, unnamedEntry}, mode & 7}};
    const std::string bytes = attributeOf(file, aclAttribute).value_or("");
    for (std::size_t at = 4; at + 8 <= bytes.size(); at += 8)
        acl[{fromLittleEndian(bytes.substr(at, 2)), fromLittleEndian(bytes.substr(at + 4, 4))}] =
            fromLittleEndian(bytes.substr(at + 2, 2));
    return acl;
}

std::string bytesOfAcl(const Acl& acl)
{
    std::string bytes = littleEndian(POSIX_ACL_XATTR_VERSION, 4);
    for (const auto& [entry, rights] : acl)
        bytes += littleEndian(entry.first, 2) + littleEndian(rights, 2) + littleEndian(entry.second, 4);
    return bytes;
}

mode_t maskOf(const Acl& acl)
{
    const auto mask = acl.find({ACL_MASK, unnamedEntry});
    return mask == acl.end() ? 7 : mask->second;
}

/// Names the earlier owner and group in entries of their own, where the file could not keep them.
void handOver(Acl& acl, const struct stat& earlier, const struct stat& now)
{
    const mode_t earlierMask = maskOf(acl);
    mode_t mask = 0;
    for (auto& [entry, rights] : acl)
        if (entry.first == ACL_USER || entry.first == ACL_GROUP_OBJ || entry.first == ACL_GROUP)
            mask |= rights &= earlierMask;
    if (now.st_uid != earlier.st_uid)
        mask |= acl[{ACL_USER, earlier.st_uid}] = acl[{ACL_USER_OBJ, unnamedEntry}];
    if (now.st_gid != earlier.st_gid) {
        mode_t& ofGroup = acl[{ACL_GROUP_OBJ, unnamedEntry}];
        acl[{ACL_GROUP, earlier.st_gid}] |= ofGroup;
        ofGroup &= acl[{ACL_OTHER, unnamedEntry}];
    }
    acl[{ACL_MASK, unnamedEntry}] = mask;
}

} // namespace

void copyAccess(const Path& earlier, int descriptor)
{
    struct stat before = {};
    struct stat now = {};
    if (::stat(earlier.c_str(), &before) != 0)
        return;
    copyAttributes(earlier, descriptor);
    [[maybe_unused]] const bool given = ::fchown(descriptor, before.st_uid, before.st_gid) == 0 ||
                                        ::fchown(descriptor, static_cast<uid_t>(-1), before.st_gid) == 0;
    ::fstat(descriptor, &now);

    Acl acl = aclOf(earlier, before.st_mode);
    const bool sameHolders = now.st_uid == before.st_uid && now.st_gid == before.st_gid;
    if (!sameHolders)
        handOver(acl, before, now);

    // The mode comes first and gives the group only its own rights, so that it is safe if the disk refuses the ACL.
    ::fremovexattr(descriptor, aclAttribute); // the folder may have passed one on
    const mode_t ofGroup = acl[{ACL_GROUP_OBJ, unnamedEntry}] & maskOf(acl);
    ::fchmod(descriptor, (before.st_mode & (sameHolders ? 07707 : 0707)) | ofGroup << 3);
    if (acl.contains({ACL_MASK, unnamedEntry})) {
        const std::string bytes = bytesOfAcl(acl);
        ::fsetxattr(descriptor, aclAttribute, bytes.data(), bytes.size(), 0);
    }
}

} // namespace periphon::io
