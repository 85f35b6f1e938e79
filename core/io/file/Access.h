#pragma once

#include "io/file/Files.h"

namespace periphon::io {

/// Gives an open file the owner, group, mode, ACL and other extended attributes of the file that it is to replace, as
/// far as the disk has them. Only the superuser may give a file away. Where the owner or the group must therefore
/// change, the earlier ones keep their rights through the ACL, and the new group gains none.
void copyAccess(const Path& earlier, int descriptor);

} // namespace periphon::io
