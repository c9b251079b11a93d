/* A checkpoint file: the name of one call, and labelled texts that record its progress.
   doc/checkpoints.md gives the format. The file stays locked while it is open. */
#ifndef HARDY_CHECKPOINT_H
#define HARDY_CHECKPOINT_H

#include "core/base/context.h"
#include "core/base/text.h"

typedef struct {
  text label, body;
} checkpoint_entry;

typedef struct checkpoint {
  text path, call;
  int fd;
  checkpoint_entry *entries;
  int count;
  bool created; /* the file is ours and still empty */
  bool changed; /* since the last save */
  bool saved;   /* at least once, which shows that the path can be written */
  int trouble;  /* the errno of a later save that failed, until the caller clears it */
  bool failing; /* the last save failed */
  double next_save;
} checkpoint;

/* Opens or creates the file for a call, named by one line. It must be closed even if this fails. */
bool checkpoint_open(checkpoint *cp, const char *path, const char *call, context *ctx);

/* Reads the bytes of a file, as checkpoint_open does. */
bool checkpoint_parse(checkpoint *cp, const char *bytes, size_t length, context *ctx);

/* Ends the bytes of a file with their checksum. */
void checkpoint_seal(text *bytes);

/* Lets go of the file, without saving. */
void checkpoint_close(checkpoint *cp);

/* A label is one line. NULL if there is no such entry. */
const text *checkpoint_get(const checkpoint *cp, const char *label);
void checkpoint_put(checkpoint *cp, const char *label, const char *body, size_t length);
void checkpoint_forget(checkpoint *cp, const char *label_prefix);

/* The first save is due at once, and later ones every few seconds. */
bool checkpoint_is_due(const checkpoint *cp);

/* Only a first save fails. A later one that goes wrong sets `trouble`, and leaves the old file. */
bool checkpoint_save(checkpoint *cp, context *ctx);

#endif
