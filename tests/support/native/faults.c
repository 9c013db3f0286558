/* Preloaded into Sheaf, it brings on one fault at the FAULT_AT-th call that touches a file under FAULT_ROOT.
 *
 *   FAULT=kill     dies there; in a write, half way through it
 *   FAULT=stop     stops there, so that a spec can act and then let it go on
 *   FAULT=full     from there on, nothing more can be written
 *   FAULT=read     from there on, that file cannot be read
 *   FAULT=folder   FAULT_ROOT itself can never be listed, by any program
 *
 * With FAULT_MESSAGES set, each message to GVfs counts as a call too. FAULT_LOG gets a byte for each call,
 * and a `!` at the fault. A process that runs many commands sets these anew, and unlinks "rearm". */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))

enum use { READS, GROWS, ALTERS };

static const char *fault = "", *root;
static char unreadable[PATH_MAX];
static long target, calls;
static int log_fd = -1;

static int is(const char *name) { return strcmp(fault, name) == 0; }

__attribute__((constructor)) static void arm(void)
{
    int is_sheaf = strncmp(program_invocation_short_name, "gjs", 3) == 0;
    fault = getenv("FAULT") ? getenv("FAULT") : "";
    root = is("folder") || (is_sheaf && !is("")) ? getenv("FAULT_ROOT") : NULL;
    if (is("folder") || !is_sheaf)
        return;
    unsetenv("LD_PRELOAD");
    if (log_fd >= 0)
        close(log_fd);
    calls = unreadable[0] = 0;
    target = root ? atol(getenv("FAULT_AT")) : 0;
    log_fd = root ? syscall(SYS_openat, AT_FDCWD, getenv("FAULT_LOG"), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644) : -1;
}

static const char *path_of(int fd, char *path)
{
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    ssize_t length = root ? readlink(link, path, PATH_MAX - 1) : 0;
    path[length < 0 ? 0 : length] = '\0';
    return path;
}

static int is_watched(const char *path) { return root && !is("folder") && strncmp(path, root, strlen(root)) == 0; }

/* Counts a call, and returns whether it must fail. */
static int fails(const char *path, enum use use)
{
    if (!is_watched(path) || (is("full") && use != GROWS) || (is("read") && use != READS))
        return 0;
    long call = __atomic_fetch_add(&calls, 1, __ATOMIC_SEQ_CST);
    syscall(SYS_write, log_fd, call == target ? "!" : ".", 1);
    if (call == target && is("read"))
        strcpy(unreadable, path);
    if (call == target && (is("kill") || is("stop")))
        raise(is("kill") ? SIGKILL : SIGSTOP);
    if ((is("full") && call >= target) || (is("read") && strcmp(path, unreadable) == 0))
        return errno = is("full") ? ENOSPC : EIO;
    return 0;
}

static int create(const char *path, int flags, int mode)
{
    return flags & O_CREAT && fails(path, GROWS) ? -1 : syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

#define DEFINE_OPEN(name)                                            \
    int name(const char *path, int flags, ...)                       \
    {                                                                \
        va_list rest;                                                \
        va_start(rest, flags);                                       \
        int fd = create(path, flags, va_arg(rest, int));             \
        va_end(rest);                                                \
        return fd;                                                   \
    }

DEFINE_OPEN(open)
DEFINE_OPEN(open64)

ssize_t write(int fd, const void *data, size_t size)
{
    char path[PATH_MAX];
    if (is_watched(path_of(fd, path)) && is("kill") && calls == target)
        syscall(SYS_write, fd, data, size / 2);
    return fails(path, GROWS) ? -1 : syscall(SYS_write, fd, data, size);
}

ssize_t read(int fd, void *data, size_t size)
{
    char path[PATH_MAX];
    return fails(path_of(fd, path), READS) ? -1 : syscall(SYS_read, fd, data, size);
}

ssize_t sendmsg(int fd, const struct msghdr *message, int flags)
{
    if (root && getenv("FAULT_MESSAGES"))
        fails(root, ALTERS);
    return syscall(SYS_sendmsg, fd, message, flags);
}

int mkdir(const char *path, mode_t mode) { return fails(path, GROWS) ? -1 : NEXT(mkdir)(path, mode); }
int rename(const char *from, const char *to) { return fails(from, ALTERS) ? -1 : NEXT(rename)(from, to); }
int remove(const char *path) { return fails(path, ALTERS) ? -1 : NEXT(remove)(path); }

int unlink(const char *path)
{
    if (strcmp(path, "rearm") == 0)
        return arm(), 0;
    return fails(path, ALTERS) ? -1 : NEXT(unlink)(path);
}

static int is_bad_folder(DIR *folder)
{
    char path[PATH_MAX];
    int before = errno;
    int is_bad = is("folder") && strcmp(path_of(dirfd(folder), path), root) == 0;
    errno = is_bad ? EIO : before;
    return is_bad;
}

struct dirent *readdir(DIR *folder) { return is_bad_folder(folder) ? NULL : NEXT(readdir)(folder); }
struct dirent64 *readdir64(DIR *folder) { return is_bad_folder(folder) ? NULL : NEXT(readdir64)(folder); }
