/* The numbers that users hold. A real is an exact fraction for as long as it can be, and otherwise
   a midpoint with a radius that covers its error, so it always knows which digits are right. */
#ifndef HARDY_REAL_H
#define HARDY_REAL_H

#include "core/base/text.h"
#include "core/number/mp.h"

enum {
  REAL_BITS = 4608,         /* serves 1000 digits of a Gauss sum of length 1e100 */
  REAL_MAX_DECADES = 10000, /* sizes run from 1e-10000 to 1e10000 */
  REAL_MAX_EXPONENT = 33220 /* the same, in bits */
};

typedef struct {
  bool exact;
  mpq_t ratio;        /* the value, if exact */
  mpfr_t mid, radius; /* the value, if not */
  int digits;         /* how many digits it prints by default; 0 for the usual number */
} real;

typedef enum {
  REAL_OK,
  REAL_DIVISION_BY_ZERO,
  REAL_NEGATIVE_ROOT,
  REAL_LOG_DOMAIN,
  REAL_OUT_OF_RANGE,
  REAL_TOO_COARSE
} real_status;

const char *real_status_message(real_status status);

#define LOCAL_REAL(name)                                                                           \
  real name __attribute__((cleanup(real_clear)));                                                  \
  real_init(&(name))

void real_init(real *x);
void real_clear(real *x);
void real_set(real *out, const real *x);
void real_set_long(real *out, long value);
void real_set_integer(real *out, mpz_srcptr value);
void real_set_ball(real *out, mpfr_srcptr mid, double log2_radius);

/* A finite double of at most 15 significant digits means that decimal, and any other its binary
   value. Returns whether it was read as a decimal. */
bool real_set_double(real *out, double value);

/* The value, or the midpoint, rounded to the precision of `out`. */
void real_get(mpfr_ptr out, const real *x);
double real_to_double(const real *x);

/* The precision at which real_get is within 2^-fraction_bits of x. */
mpfr_prec_t real_bits_for(const real *x, long fraction_bits);

bool real_is_integer(const real *x);

/* The sign of x, or of x - y; 0 if the radius leaves it open. */
int real_sign(const real *x);
int real_compare(const real *x, const real *y);

/* Arithmetic. An inexact result has `bits` of precision. `out` may be one of the operands, and is
   meaningless unless the status is REAL_OK. */
typedef real_status real_unary(real *out, const real *x, mpfr_prec_t bits);
typedef real_status real_binary(real *out, const real *x, const real *y, mpfr_prec_t bits);

real_binary real_add, real_sub, real_mul, real_div;
real_unary real_neg, real_abs, real_floor;

/* For the functions built on these: x as a midpoint and a radius, and the last step of an
   operation, which adds the rounding error of `mid` to `radius` and checks the size. */
enum { RADIUS_BITS = 32 };
void real_split(mpfr_ptr mid, mpfr_ptr radius, const real *x);
real_status real_finish(real *out, mpfr_srcptr mid, mpfr_ptr radius);
real_status real_finish_exact(real *out, mpfr_prec_t bits);

#define LOCAL_BALL(mid, radius, x, bits)                                                           \
  LOCAL_MPFR(mid, bits);                                                                           \
  LOCAL_MPFR(radius, RADIUS_BITS);                                                                 \
  real_split(mid, radius, x)

/* Decimal text with `digits` significant digits, or as many of them as are right. With digits = 0:
   every digit of an integer, and the real's own default for the rest. The locale plays no part. */
void real_format(text *out, const real *x, int digits);

#endif
