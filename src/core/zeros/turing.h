/* The zeros in part of a span, complete and with their indices, by Turing's method.
   doc/zeros.md explains the check, which is numerical and not a proof. */
#ifndef HARDY_TURING_H
#define HARDY_TURING_H

#include "core/zeros/span.h"

/* Trudgian's bound on the integral of S(t) holds above 168 pi. */
enum { TURING_LEAST_HEIGHT = 528 };

typedef struct {
  double delta, radius; /* Z changes sign within `radius` of t + delta */
} zero;

typedef struct {
  zero *at;
  int count;
  long before; /* how many zeros lie below these, less the floor of the span's `count` */
} zero_list;

/* How far the span must reach beyond the part searched. */
double turing_margin(double t);

/* Every zero with from <= delta <= to, and perhaps a neighbour on either side. The span must reach
   a margin above `to` and above TURING_LEAST_HEIGHT. It must reach a margin below `from` while
   staying above that height, or else down to 0. The caller frees out->at. */
bool find_zeros(zero_list *out, const span *s, double from, double to, context *ctx);

#endif
