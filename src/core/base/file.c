#include "core/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"

enum { NAME_ATTEMPTS = 100 };

static bool write_all(int fd, const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t written = write(fd, bytes, length);
    if (written < 0 && errno == EINTR)
      continue;
    if (written < 0)
      return false;
    bytes += written;
    length -= (size_t)written;
  }
  return true;
}

/* Makes a new file in the folder of `path`, with the permissions that the umask allows. */
static int create_beside(const char *path, text *name) {
  int fd = -1;
  for (int attempt = 0; attempt < NAME_ATTEMPTS && fd < 0; attempt++) {
    name->length = 0;
    text_printf(name, "%s.%ld-%d.tmp", path, (long)getpid(), attempt);
    fd = open(name->data, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd < 0 && errno != EEXIST)
      break;
  }
  return fd;
}

/* A rename would replace a device or a read-only file as readily as any other. */
static int refusal(const char *path, const struct stat *old) {
  if (!S_ISREG(old->st_mode))
    return S_ISDIR(old->st_mode) ? EISDIR : ENOTSUP;
  return access(path, W_OK) == 0 ? 0 : errno;
}

int file_replace(const char *path, const char *bytes, size_t length, int *locked) {
  OWNED char *resolved = realpath(path, NULL);
  const char *target = resolved ? resolved : path;
  struct stat old;
  bool exists = stat(target, &old) == 0;
  int error = exists ? refusal(target, &old) : 0;
  if (error)
    return error;

  LOCAL_TEXT(name);
  int fd = create_beside(target, &name);
  if (fd < 0)
    return errno;
  if (exists)
    fchmod(fd, old.st_mode & 0777);
  if (locked)
    flock(fd, LOCK_EX | LOCK_NB);
  if (!write_all(fd, bytes, length) || fsync(fd) != 0 || rename(name.data, target) != 0) {
    error = errno;
    unlink(name.data);
  }
  if (locked && !error)
    *locked = fd;
  else
    close(fd);
  return error;
}
