/* Reading our own text formats. After the first mismatch every read gives 0, so that a caller
   checks `ok` once at the end. The locale plays no part. */
#ifndef HARDY_SCAN_H
#define HARDY_SCAN_H

#include "core/base/text.h"

typedef struct {
  const char *at, *end;
  bool ok;
} scanner;

/* Takes these characters if they come next. */
bool scan_if(scanner *in, const char *literal);
void scan_expect(scanner *in, const char *literal);

/* A space, then a decimal number no greater than `most`, with a sign in the second case. */
uint128 scan_unsigned(scanner *in, uint128 most);
int128 scan_signed(scanner *in);

/* What those two read. */
void text_unsigned(text *out, uint128 value);
void text_signed(text *out, int128 value);

/* Appends the next `length` bytes, or the rest of the line without its newline. */
void scan_bytes(scanner *in, size_t length, text *out);
void scan_line(scanner *in, text *out);

#endif
