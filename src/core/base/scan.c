#include "core/base/scan.h"

bool scan_if(scanner *in, const char *literal) {
  size_t length = strlen(literal);
  if (!in->ok || (size_t)(in->end - in->at) < length || memcmp(in->at, literal, length) != 0)
    return false;
  in->at += length;
  return true;
}

void scan_expect(scanner *in, const char *literal) {
  in->ok = scan_if(in, literal);
}

static uint128 scan_digits(scanner *in, uint128 most) {
  const char *first = in->at;
  uint128 value = 0;
  for (; in->ok && in->at < in->end && *in->at >= '0' && *in->at <= '9'; in->at++) {
    unsigned digit = (unsigned)(*in->at - '0');
    in->ok = digit <= most && value <= (most - digit) / 10;
    value = 10 * value + digit;
  }
  in->ok = in->ok && in->at > first;
  return in->ok ? value : 0;
}

uint128 scan_unsigned(scanner *in, uint128 most) {
  scan_expect(in, " ");
  return scan_digits(in, most);
}

int128 scan_signed(scanner *in) {
  scan_expect(in, " ");
  bool negative = scan_if(in, "-");
  int128 size = (int128)scan_digits(in, ~(uint128)0 >> 1);
  return negative ? -size : size;
}

static void append_digits(text *out, const char *prefix, uint128 value) {
  char digits[40];
  size_t first = sizeof digits;
  do {
    digits[--first] = (char)('0' + (int)(value % 10));
    value /= 10;
  } while (value > 0);
  text_append(out, prefix, strlen(prefix));
  text_append(out, digits + first, sizeof digits - first);
}

void text_unsigned(text *out, uint128 value) {
  append_digits(out, " ", value);
}

void text_signed(text *out, int128 value) {
  append_digits(out, value < 0 ? " -" : " ", value < 0 ? -(uint128)value : (uint128)value);
}

void scan_bytes(scanner *in, size_t length, text *out) {
  in->ok = in->ok && length <= (size_t)(in->end - in->at);
  length = in->ok ? length : 0;
  text_append(out, in->at, length);
  in->at += length;
}

void scan_line(scanner *in, text *out) {
  const char *newline = memchr(in->at, '\n', (size_t)(in->end - in->at));
  scan_bytes(in, newline ? (size_t)(newline - in->at) : SIZE_MAX, out);
  scan_expect(in, "\n");
}
