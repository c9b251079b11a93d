/* A growing string. */
#ifndef HARDY_TEXT_H
#define HARDY_TEXT_H

#include "core/base/base.h"

typedef struct {
  char *data; /* ends in a NUL once anything has been added */
  size_t length, capacity;
} text;

/* Declares an empty text that is freed when it leaves its scope. */
#define LOCAL_TEXT(name) text name __attribute__((cleanup(text_clear))) = {0}

void text_append(text *out, const char *bytes, size_t length);
void text_printf(text *out, const char *format, ...) PRINTF_LIKE(2);
void text_clear(text *out);

#endif
