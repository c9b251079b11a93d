/* The elementary functions and constants on reals, by the names that users type. */
#ifndef HARDY_FUNCTIONS_H
#define HARDY_FUNCTIONS_H

#include "core/number/real.h"

typedef struct {
  const char *name;
  real_unary *apply;
} real_function;

/* Ends with a NULL name. */
extern const real_function real_functions[];

real_binary real_pow;
real_unary real_exp;

void real_set_pi(real *out, mpfr_prec_t bits);

#endif
