/* Arithmetic typed as text: "1e23+0.5", "1-sqrt(23/71)". doc/numbers.md gives the grammar. */
#ifndef HARDY_PARSE_H
#define HARDY_PARSE_H

#include "core/base/context.h"
#include "core/number/real.h"

/* Works the text out exactly, or with an error below both 2^-bits and 2^-bits of its size.
   A value that cancels beyond any precision tried, such as sin(pi), is zero. */
bool real_parse(real *out, const char *source, size_t length, long bits, context *ctx);

#endif
