#include "core/job/checkpoint.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/file.h"
#include "core/base/scan.h"

#define MAGIC "hardy checkpoint"

enum {
  VERSION = 1,
  TRAILER = sizeof "crc32 12345678\n" - 1,
  LOCK_ATTEMPTS = 10,
  MAX_BYTES = 1 << 30
};

static const double SAVE_SECONDS = 2;
static const double SAVE_SHARE = 0.05; /* of the time, at most, goes to saving */

/* The CRC of zlib and PNG, four bits at a time. */
static uint32_t crc32(const char *bytes, size_t length) {
  uint32_t table[16], crc = ~0U;
  for (uint32_t i = 0; i < 16; i++) {
    table[i] = i;
    for (int bit = 0; bit < 4; bit++)
      table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320 : 0);
  }
  for (size_t i = 0; i < length; i++) {
    crc ^= (unsigned char)bytes[i];
    crc = crc >> 4 ^ table[crc & 15];
    crc = crc >> 4 ^ table[crc & 15];
  }
  return ~crc;
}

static checkpoint_entry *find(const checkpoint *cp, const char *label) {
  for (int i = cp->count - 1; i >= 0; i--)
    if (strcmp(cp->entries[i].label.data, label) == 0)
      return &cp->entries[i];
  return NULL;
}

static checkpoint_entry *new_entry(checkpoint *cp) {
  cp->entries = reallocate(cp->entries, (size_t)cp->count + 1, sizeof *cp->entries);
  cp->entries[cp->count] = (checkpoint_entry){0};
  return &cp->entries[cp->count++];
}

const text *checkpoint_get(const checkpoint *cp, const char *label) {
  const checkpoint_entry *entry = find(cp, label);
  return entry ? &entry->body : NULL;
}

void checkpoint_put(checkpoint *cp, const char *label, const char *body, size_t length) {
  checkpoint_entry *entry = find(cp, label);
  if (!entry) {
    entry = new_entry(cp);
    text_append(&entry->label, label, strlen(label));
  }
  entry->body.length = 0;
  text_append(&entry->body, body, length);
  cp->changed = true;
}

void checkpoint_forget(checkpoint *cp, const char *label_prefix) {
  int kept = 0;
  for (int i = 0; i < cp->count; i++) {
    if (strncmp(cp->entries[i].label.data, label_prefix, strlen(label_prefix)) != 0) {
      cp->entries[kept++] = cp->entries[i];
    } else {
      text_clear(&cp->entries[i].label);
      text_clear(&cp->entries[i].body);
    }
  }
  cp->count = kept;
}

void checkpoint_seal(text *bytes) {
  text_printf(bytes, "crc32 %08x\n", crc32(bytes->data, bytes->length));
}

static bool checksum_holds(const char *bytes, size_t length) {
  char trailer[TRAILER + 1];
  if (length < sizeof MAGIC + TRAILER)
    return false;
  snprintf(trailer, sizeof trailer, "crc32 %08x\n", crc32(bytes, length - TRAILER));
  return memcmp(bytes + length - TRAILER, trailer, TRAILER) == 0;
}

bool checkpoint_parse(checkpoint *cp, const char *bytes, size_t length, context *ctx) {
  const char *path = cp->path.data;
  scanner in = {bytes, bytes + length, true};
  if (!scan_if(&in, MAGIC))
    return fail(ctx, "'%s' is not a hardy checkpoint; it was left as it is", path);
  unsigned version = (unsigned)scan_unsigned(&in, 1000000);
  if (version > VERSION)
    return fail(ctx, "checkpoint '%s' has version %u, and this hardy reads up to version %d", path,
                version, VERSION);
  in.ok = in.ok && checksum_holds(bytes, length);
  in.end -= in.ok ? TRAILER : 0;
  LOCAL_TEXT(call);
  scan_expect(&in, "\ncall ");
  scan_line(&in, &call);
  while (scan_if(&in, "entry")) {
    checkpoint_entry *entry = new_entry(cp);
    size_t size = (size_t)scan_unsigned(&in, MAX_BYTES);
    scan_expect(&in, " ");
    scan_line(&in, &entry->label);
    scan_bytes(&in, size, &entry->body);
  }
  if (!in.ok || in.at != in.end || version == 0)
    return fail(ctx, "checkpoint '%s' is damaged; it was left as it is", path);
  if (strcmp(call.data, cp->call.data) != 0)
    return fail(ctx, "checkpoint '%s' belongs to other parameters: it holds %.300s, not %.300s",
                path, call.data, cp->call.data);
  return true;
}

static bool cannot(const checkpoint *cp, const char *verb, int error, context *ctx) {
  return fail(ctx, "cannot %s checkpoint '%s': %s", verb, cp->path.data, strerror(error));
}

/* Another process may rename a new file over this one between our opening and our locking it. */
static bool lock(checkpoint *cp, context *ctx) {
  const char *path = cp->path.data;
  for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
    bool absent = access(path, F_OK) != 0;
    int mode = absent || access(path, W_OK) == 0 ? O_RDWR | O_CREAT : O_RDONLY;
    cp->fd = open(path, mode | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666);
    struct stat held, named;
    if (cp->fd < 0 || fstat(cp->fd, &held) != 0)
      return cannot(cp, absent ? "write" : "open", errno, ctx);
    if (!S_ISREG(held.st_mode))
      return fail(ctx, "checkpoint '%s' is not an ordinary file", path);
    if (flock(cp->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      break;
    if (stat(path, &named) == 0 && named.st_ino == held.st_ino) {
      cp->created = absent && held.st_size == 0;
      return true;
    }
    close(cp->fd);
    cp->fd = -1;
  }
  return fail(ctx, "checkpoint '%s' is in use by another process or call", path);
}

bool checkpoint_open(checkpoint *cp, const char *path, const char *call, context *ctx) {
  *cp = (checkpoint){.fd = -1};
  text_append(&cp->path, path, strlen(path));
  text_append(&cp->call, call, strlen(call));
  if (!lock(cp, ctx))
    return false;
  LOCAL_TEXT(bytes);
  char block[1 << 14];
  for (ssize_t got = 0; bytes.length < MAX_BYTES && (got = read(cp->fd, block, sizeof block));) {
    if (got < 0)
      return cannot(cp, "read", errno, ctx);
    text_append(&bytes, block, (size_t)got);
    if (strncmp(bytes.data, MAGIC, strlen(MAGIC)) != 0)
      break;
  }
  return bytes.length == 0 || checkpoint_parse(cp, bytes.data, bytes.length, ctx);
}

bool checkpoint_is_due(const checkpoint *cp) {
  return !cp->saved || seconds_now() >= cp->next_save;
}

bool checkpoint_save(checkpoint *cp, context *ctx) {
  double began = seconds_now();
  LOCAL_TEXT(out);
  text_printf(&out, MAGIC " %d\ncall %s\n", VERSION, cp->call.data);
  for (int i = 0; i < cp->count; i++) {
    const checkpoint_entry *entry = &cp->entries[i];
    text_printf(&out, "entry %zu %s\n", entry->body.length, entry->label.data);
    text_append(&out, entry->body.data, entry->body.length);
  }
  checkpoint_seal(&out);

  int fd = -1, error = file_replace(cp->path.data, out.data, out.length, &fd);
  cp->next_save = began + fmax(SAVE_SECONDS, (seconds_now() - began) / SAVE_SHARE);
  if (error && !cp->saved) {
    cp->changed = false;
    return cannot(cp, "write", error, ctx);
  }
  if (error && !cp->failing)
    cp->trouble = error;
  cp->failing = error;
  if (!error) {
    close(cp->fd);
    cp->fd = fd;
    cp->saved = true;
    cp->changed = cp->created = false;
  }
  return true;
}

void checkpoint_close(checkpoint *cp) {
  if (cp->created)
    unlink(cp->path.data);
  if (cp->fd >= 0)
    close(cp->fd);
  checkpoint_forget(cp, "");
  free(cp->entries);
  text_clear(&cp->path);
  text_clear(&cp->call);
  *cp = (checkpoint){.fd = -1};
}
