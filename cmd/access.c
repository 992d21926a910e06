#include "access.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>

static const char acl_name[] = "system.posix_acl_access";

static int copy_acl(int file, const char *path)
{
    enum { LONGEST = 65536 }; /* the system's limit */
    const ssize_t known = getxattr(path, acl_name, NULL, 0);
    if (known < 0 && errno != ENODATA)
        return errno == ENOTSUP ? 0 : errno;
    /* A new file may have taken a list from its folder, which the old one did not have. */
    if (known < 0)
        return fremovexattr(file, acl_name) == 0 || errno == ENODATA || errno == ENOTSUP ? 0
                                                                                         : errno;
    char *acl = malloc(LONGEST);
    const ssize_t size = acl ? getxattr(path, acl_name, acl, LONGEST) : -1;
    const int error = size >= 0 && fsetxattr(file, acl_name, acl, (size_t)size, 0) == 0 ? 0 : errno;
    free(acl);
    return error;
}
#else
static int copy_acl(int file, const char *path)
{
    (void)file, (void)path;
    return 0;
}
#endif

int copy_access(int file, const char *path, const struct stat *old)
{
    /* The list comes first. With one, the mode's group bits are its mask, which may allow more than
     * the group has. */
    const int error = copy_acl(file, path);
    if (error)
        return error;
    /* Only root may give a file away, but its group can often be kept. */
    if (fchown(file, old->st_uid, old->st_gid) != 0 && fchown(file, (uid_t)-1, old->st_gid) != 0)
        errno = 0;
    return fchmod(file, old->st_mode & 07777) == 0 || errno == EPERM || errno == ENOTSUP ? 0
                                                                                         : errno;
}
