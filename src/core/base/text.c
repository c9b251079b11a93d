#include "core/base/text.h"

#include <stdarg.h>

/* Lengthens the text, and returns where the new bytes go. */
static char *extend(text *out, size_t length) {
  if (!out->data || out->length + length >= out->capacity) {
    out->capacity = 2 * (out->length + length) + 64;
    out->data = reallocate(out->data, out->capacity, 1);
  }
  out->length += length;
  out->data[out->length] = '\0';
  return out->data + out->length - length;
}

void text_append(text *out, const char *bytes, size_t length) {
  memcpy(extend(out, length), bytes, length);
}

void text_printf(text *out, const char *format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
  vsnprintf(extend(out, length), length + 1, format, again);
  va_end(again);
  va_end(arguments);
}

void text_clear(text *out) {
  free(out->data);
  *out = (text){0};
}
