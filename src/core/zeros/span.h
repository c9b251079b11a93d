/* Z over a stretch of heights t + delta, after one pass over the main sum. That pass gives the sum
   on a grid; it holds no frequency above log N, so it can be interpolated between. */
#ifndef HARDY_SPAN_H
#define HARDY_SPAN_H

#include "core/simd/kernels.h"
#include "core/zeta/hardy.h"

/* Past this reach, delta log n loses digits in doubles. Only the lowest span needs more than 80. */
enum { SPAN_MAX_REACH = 400, SPAN_EXTRA_TERMS = 16 };

typedef struct {
  const kernels *simd;
  double t, reach; /* |delta| <= reach */
  double error;    /* of each value, estimated */
  sum_method method;
  mpfr_t count; /* theta(t) / pi + 1, the smooth part of the count of zeros */

  uint64_t N;         /* the grid holds the terms up to here */
  uint64_t rs_length; /* sqrt(t / 2 pi) = rs_length + p */
  double p;
  double extra_phase[SPAN_EXTRA_TERMS]; /* of the terms after N, at t */
  int points;
  double spacing, carrier; /* the grid is turned by exp(i delta carrier), to centre its band */
  grid_values grid;
} span;

/* For t >= 0. The span must be cleared even if this fails. */
bool span_init(span *s, mpfr_srcptr t, double reach, sum_method method, context *ctx);
void span_clear(span *s);

double span_z(const span *s, double delta);

#endif
