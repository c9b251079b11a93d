#include "core/number/functions.h"

/* x^(p/q) goes through a q-th root up to this q, so that 8^(1/3) stays exact. */
enum { MAX_ROOT = 64 };

void real_set_pi(real *out, mpfr_prec_t bits) {
  LOCAL_MPFR(pi, bits);
  mpfr_const_pi(pi, RN);
  real_set_ball(out, pi, 2 - (double)bits);
}

static bool is_exactly(const real *x, long value) {
  return x->exact && mpq_cmp_si(x->ratio, value, 1) == 0;
}

static real_status exactly(real *out, long value) {
  real_set_long(out, value);
  return REAL_OK;
}

static bool exact_root(real *out, const real *x, unsigned long n) {
  LOCAL_MPZ(top);
  LOCAL_MPZ(bottom);
  if (!x->exact || !mpz_root(top, mpq_numref(x->ratio), n) ||
      !mpz_root(bottom, mpq_denref(x->ratio), n))
    return false;
  real_set_integer(out, top);
  mpq_set_den(out->ratio, bottom);
  return true;
}

static real_status real_root(real *out, const real *x, unsigned long n, mpfr_prec_t bits) {
  int sign = real_sign(x);
  if (sign < 0 && n % 2 == 0)
    return REAL_NEGATIVE_ROOT;
  if (exact_root(out, x, n))
    return REAL_OK;
  LOCAL_BALL(mid, radius, x, bits);
  if (sign == 0) {
    mpfr_mul_2ui(radius, radius, 1, MPFR_RNDU);
    mpfr_rootn_ui(radius, radius, n, MPFR_RNDU);
    mpfr_set_zero(mid, 1);
    return real_finish(out, mid, radius);
  }
  /* A root never raises the relative error. */
  mpfr_div(radius, radius, mid, MPFR_RNDA);
  if (n == 2)
    mpfr_sqrt(mid, mid, RN);
  else
    mpfr_rootn_ui(mid, mid, n, RN);
  mpfr_mul(radius, radius, mid, MPFR_RNDA);
  return real_finish(out, mid, radius);
}

static real_status real_sqrt(real *out, const real *x, mpfr_prec_t bits) {
  return real_root(out, x, 2, bits);
}

static real_status real_cbrt(real *out, const real *x, mpfr_prec_t bits) {
  return real_root(out, x, 3, bits);
}

real_status real_exp(real *out, const real *x, mpfr_prec_t bits) {
  if (is_exactly(x, 0))
    return exactly(out, 1);
  LOCAL_BALL(mid, radius, x, bits);
  if (mpfr_cmpabs_ui(mid, REAL_MAX_EXPONENT) > 0)
    return real_sign(x) == 0 ? REAL_TOO_COARSE : REAL_OUT_OF_RANGE;
  mpfr_exp(mid, mid, RN);
  mpfr_expm1(radius, radius, MPFR_RNDU);
  mpfr_mul(radius, radius, mid, MPFR_RNDU);
  return real_finish(out, mid, radius);
}

static real_status real_log(real *out, const real *x, mpfr_prec_t bits) {
  if (is_exactly(x, 1))
    return exactly(out, 0);
  LOCAL_BALL(mid, radius, x, bits);
  LOCAL_MPFR(least, RADIUS_BITS);
  mpfr_sub(least, mid, radius, MPFR_RNDD);
  if (mpfr_sgn(least) <= 0)
    return REAL_LOG_DOMAIN;
  mpfr_div(radius, radius, least, MPFR_RNDU);
  mpfr_log(mid, mid, RN);
  return real_finish(out, mid, radius);
}

static real_status real_log10(real *out, const real *x, mpfr_prec_t bits) {
  LOCAL_REAL(base);
  real_set_long(&base, 10);
  real_log(&base, &base, bits);
  real_status status = real_log(out, x, bits);
  return status ? status : real_div(out, out, &base, bits);
}

/* For a function whose slope is at most 1. */
static real_status gentle(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), real *out, const real *x,
                          mpfr_prec_t bits) {
  LOCAL_BALL(mid, radius, x, bits);
  f(mid, mid, RN);
  return real_finish(out, mid, radius);
}

static real_status real_sin(real *out, const real *x, mpfr_prec_t bits) {
  return is_exactly(x, 0) ? exactly(out, 0) : gentle(mpfr_sin, out, x, bits);
}

static real_status real_cos(real *out, const real *x, mpfr_prec_t bits) {
  return is_exactly(x, 0) ? exactly(out, 1) : gentle(mpfr_cos, out, x, bits);
}

static real_status real_atan(real *out, const real *x, mpfr_prec_t bits) {
  return is_exactly(x, 0) ? exactly(out, 0) : gentle(mpfr_atan, out, x, bits);
}

static real_status real_tan(real *out, const real *x, mpfr_prec_t bits) {
  LOCAL_REAL(cosine);
  real_status status = real_cos(&cosine, x, bits);
  status = status ? status : real_sin(out, x, bits);
  return status ? status : real_div(out, out, &cosine, bits);
}

static real_status real_ceil(real *out, const real *x, mpfr_prec_t bits) {
  real_neg(out, x, bits);
  real_status status = real_floor(out, out, bits);
  return status ? status : real_neg(out, out, bits);
}

/* The integer that leaves x - nint(x) in (-1/2, 1/2]. */
static real_status real_nint(real *out, const real *x, mpfr_prec_t bits) {
  LOCAL_REAL(half);
  mpq_set_ui(half.ratio, 1, 2);
  real_status status = real_sub(out, x, &half, bits);
  return status ? status : real_ceil(out, out, bits);
}

/* x^n by squaring, which stops as soon as the size is out of range. */
static real_status whole_power(real *out, const real *x, long n, mpfr_prec_t bits) {
  LOCAL_REAL(base);
  real_set(&base, x);
  real_set_long(out, 1);
  real_status status = n < 0 ? real_div(&base, out, &base, bits) : REAL_OK;
  for (long rest = labs(n); rest > 0 && !status; rest /= 2) {
    if (rest % 2)
      status = real_mul(out, out, &base, bits);
    if (rest > 1 && !status)
      status = real_mul(&base, &base, &base, bits);
  }
  return status;
}

real_status real_pow(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  if (y->exact && mpz_sizeinbase(mpq_numref(y->ratio), 2) < 63 &&
      mpz_cmp_ui(mpq_denref(y->ratio), MAX_ROOT) <= 0) {
    long top = mpz_get_si(mpq_numref(y->ratio));
    unsigned long bottom = mpz_get_ui(mpq_denref(y->ratio));
    if (bottom == 1)
      return whole_power(out, x, top, bits);
    real_status status = real_root(out, x, bottom, bits);
    return status ? status : whole_power(out, out, top, bits);
  }
  if (is_exactly(x, 0))
    return real_sign(y) > 0 ? exactly(out, 0) : REAL_DIVISION_BY_ZERO;
  if (real_sign(x) < 0 && !real_is_integer(y))
    return REAL_NEGATIVE_ROOT;
  bool negative = real_sign(x) < 0 && mpz_odd_p(mpq_numref(y->ratio));
  LOCAL_REAL(exponent);
  real_abs(&exponent, x, bits);
  real_status status = real_log(&exponent, &exponent, bits);
  status = status ? status : real_mul(&exponent, &exponent, y, bits);
  status = status ? status : real_exp(out, &exponent, bits);
  return status || !negative ? status : real_neg(out, out, bits);
}

const real_function real_functions[] = {
    {"sqrt", real_sqrt},   {"cbrt", real_cbrt}, {"exp", real_exp},     {"log", real_log},
    {"log10", real_log10}, {"sin", real_sin},   {"cos", real_cos},     {"tan", real_tan},
    {"atan", real_atan},   {"abs", real_abs},   {"floor", real_floor}, {"ceil", real_ceil},
    {"nint", real_nint},   {NULL, NULL}};
