/* Z(t) and the main sum, to double precision. Z is even, so a negative t stands for its size. */
#ifndef HARDY_HARDY_H
#define HARDY_HARDY_H

#include "core/job/job.h"

typedef enum { METHOD_AUTO, METHOD_EM, METHOD_RS, METHOD_WINDOWS } sum_method;

typedef struct {
  double value;
  double error; /* estimated: four standard deviations of the rounding, and what is left out */
  sum_method method;
} estimate;

/* Adds the sum over first <= n <= last to a job. Sets the error and the method of `out`. */
void plan_main_sum(job *j, int slot, uint64_t first, uint64_t last, sum_method method,
                   estimate *out);

/* 2 * the sum of cos(theta - t log n) / sqrt(n) over first <= n <= last. */
bool main_sum(estimate *out, mpfr_srcptr t, uint64_t first, uint64_t last, sum_method method,
              context *ctx);

bool hardy_z(estimate *out, mpfr_srcptr t, sum_method method, context *ctx);

/* Whether a method can serve this height. */
bool method_serves(sum_method method, double t, context *ctx);

#endif
