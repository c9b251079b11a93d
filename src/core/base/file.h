/* Replacing a file all at once, so that a failure or a crash leaves the old one whole. */
#ifndef HARDY_FILE_H
#define HARDY_FILE_H

#include "core/base/base.h"

/* Writes the bytes beside `path`, flushes them to disk and renames them over it. A symbolic link
   is followed and permissions are kept. Returns 0, or an errno value.
   If `locked` is given, the new file is locked before it takes the name, and its descriptor is
   stored there: the name is then never without a lock. */
int file_replace(const char *path, const char *bytes, size_t length, int *locked);

#endif
