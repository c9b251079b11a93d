#include "core/number/real.h"

/* A fraction whose terms outgrow this many bits becomes a ball, which bounds the time of a step. */
enum { EXACT_MAX_BITS = 4 * REAL_MAX_EXPONENT, FLOAT_DIGITS = 15 };

const char *real_status_message(real_status status) {
  static const char *const messages[] = {
      [REAL_OK] = "no error",
      [REAL_DIVISION_BY_ZERO] = "division by zero",
      [REAL_NEGATIVE_ROOT] = "root of a negative number",
      [REAL_LOG_DOMAIN] = "logarithm of a number that is not positive",
      [REAL_OUT_OF_RANGE] = "out of range: sizes run from 1e-10000 to 1e10000",
      [REAL_TOO_COARSE] = "too few digits are known"};
  return messages[status];
}

void real_init(real *x) {
  x->exact = true;
  x->digits = 0;
  mpq_init(x->ratio);
  mpfr_init2(x->mid, RADIUS_BITS);
  mpfr_init2(x->radius, RADIUS_BITS);
}

void real_clear(real *x) {
  mpq_clear(x->ratio);
  mpfr_clear(x->mid);
  mpfr_clear(x->radius);
}

static void store_ball(real *out, mpfr_srcptr mid, mpfr_srcptr radius) {
  out->exact = false;
  mpfr_set_prec(out->mid, mpfr_get_prec(mid));
  mpfr_set(out->mid, mid, RN);
  mpfr_set(out->radius, radius, MPFR_RNDU);
}

void real_set(real *out, const real *x) {
  if (out == x)
    return;
  out->digits = x->digits;
  out->exact = x->exact;
  if (x->exact)
    mpq_set(out->ratio, x->ratio);
  else
    store_ball(out, x->mid, x->radius);
}

void real_set_long(real *out, long value) {
  out->exact = true;
  mpq_set_si(out->ratio, value, 1);
}

void real_set_integer(real *out, mpz_srcptr value) {
  out->exact = true;
  mpq_set_z(out->ratio, value);
}

void real_set_ball(real *out, mpfr_srcptr mid, double log2_radius) {
  LOCAL_MPFR(radius, RADIUS_BITS);
  double whole = floor(log2_radius);
  mpfr_set_d(radius, exp2(log2_radius - whole), MPFR_RNDU);
  mpfr_mul_2si(radius, radius, (long)whole, MPFR_RNDU);
  store_ball(out, mid, radius);
}

bool real_set_double(real *out, double value) {
  out->exact = true;
  if (fabs(value) < 1e15 && value == floor(value)) {
    mpq_set_d(out->ratio, value);
    return true;
  }
  LOCAL_MPFR(binary, 53);
  char digits[FLOAT_DIGITS + 2];
  mpfr_exp_t exponent;
  mpfr_set_d(binary, value, RN);
  mpfr_get_str(digits, &exponent, 10, FLOAT_DIGITS, binary, RN);

  mpz_ptr top = mpq_numref(out->ratio), bottom = mpq_denref(out->ratio);
  mpz_set_str(top, digits, 10);
  mpz_ui_pow_ui(bottom, 10, (unsigned long)labs(exponent - FLOAT_DIGITS));
  if (exponent > FLOAT_DIGITS) {
    mpz_mul(top, top, bottom);
    mpz_set_ui(bottom, 1);
  }
  mpq_canonicalize(out->ratio);
  if (real_to_double(out) == value)
    return true;
  mpq_set_d(out->ratio, value);
  return false;
}

static int round_into(mpfr_ptr out, const real *x) {
  if (real_is_integer(x))
    return mpfr_set_z(out, mpq_numref(x->ratio), RN);
  return x->exact ? mpfr_set_q(out, x->ratio, RN) : mpfr_set(out, x->mid, RN);
}

void real_get(mpfr_ptr out, const real *x) {
  round_into(out, x);
}

double real_to_double(const real *x) {
  LOCAL_MPFR(value, 53);
  real_get(value, x);
  return mpfr_get_d(value, RN);
}

/* log2 of a fraction, to within 1. */
static long ratio_exponent(mpq_srcptr ratio) {
  return (long)mpz_sizeinbase(mpq_numref(ratio), 2) - (long)mpz_sizeinbase(mpq_denref(ratio), 2);
}

mpfr_prec_t real_bits_for(const real *x, long fraction_bits) {
  long whole = x->exact ? ratio_exponent(x->ratio) + 1 : whole_bits(x->mid);
  return MAX(whole, 0) + fraction_bits;
}

bool real_is_integer(const real *x) {
  return x->exact && mpz_cmp_ui(mpq_denref(x->ratio), 1) == 0;
}

int real_sign(const real *x) {
  if (x->exact)
    return mpq_sgn(x->ratio);
  return mpfr_cmpabs(x->mid, x->radius) <= 0 ? 0 : mpfr_sgn(x->mid);
}

int real_compare(const real *x, const real *y) {
  if (x->exact && y->exact)
    return mpq_cmp(x->ratio, y->ratio);
  mpfr_prec_t bits = MAX(mpfr_get_prec(x->mid), mpfr_get_prec(y->mid)) + 64;
  LOCAL_BALL(a, a_radius, x, bits);
  LOCAL_BALL(b, b_radius, y, bits);
  mpfr_sub(a, a, b, RN);
  mpfr_add(a_radius, a_radius, b_radius, MPFR_RNDU);
  return mpfr_cmpabs(a, a_radius) <= 0 ? 0 : mpfr_sgn(a);
}

static void add_rounding(mpfr_ptr radius, mpfr_srcptr mid) {
  if (!mpfr_regular_p(mid))
    return;
  LOCAL_MPFR(unit, RADIUS_BITS);
  mpfr_set_ui_2exp(unit, 1, mpfr_get_exp(mid) - mpfr_get_prec(mid), RN);
  mpfr_add(radius, radius, unit, MPFR_RNDU);
}

void real_split(mpfr_ptr mid, mpfr_ptr radius, const real *x) {
  if (x->exact)
    mpfr_set_zero(radius, 1);
  else
    mpfr_set(radius, x->radius, MPFR_RNDU);
  if (round_into(mid, x) != 0)
    add_rounding(radius, mid);
}

real_status real_finish(real *out, mpfr_srcptr mid, mpfr_ptr radius) {
  add_rounding(radius, mid);
  if (!mp_below(radius, REAL_MAX_EXPONENT))
    return mpfr_cmpabs(mid, radius) > 0 ? REAL_OUT_OF_RANGE : REAL_TOO_COARSE;
  bool vanishing = mp_below(mid, -REAL_MAX_EXPONENT) && mpfr_cmpabs(mid, radius) > 0;
  if (vanishing || !mp_below(mid, REAL_MAX_EXPONENT))
    return REAL_OUT_OF_RANGE;
  store_ball(out, mid, radius);
  return REAL_OK;
}

real_status real_finish_exact(real *out, mpfr_prec_t bits) {
  out->exact = true;
  if (labs(ratio_exponent(out->ratio)) >= REAL_MAX_EXPONENT)
    return REAL_OUT_OF_RANGE;
  if (mpz_sizeinbase(mpq_denref(out->ratio), 2) <= EXACT_MAX_BITS)
    return REAL_OK;
  LOCAL_BALL(mid, radius, out, bits);
  return real_finish(out, mid, radius);
}

static real_status add_or_subtract(real *out, const real *x, const real *y, mpfr_prec_t bits,
                                   bool subtract) {
  if (x->exact && y->exact) {
    (subtract ? mpq_sub : mpq_add)(out->ratio, x->ratio, y->ratio);
    return real_finish_exact(out, bits);
  }
  LOCAL_BALL(a, a_radius, x, bits);
  LOCAL_BALL(b, b_radius, y, bits);
  (subtract ? mpfr_sub : mpfr_add)(a, a, b, RN);
  mpfr_add(a_radius, a_radius, b_radius, MPFR_RNDU);
  return real_finish(out, a, a_radius);
}

real_status real_add(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  return add_or_subtract(out, x, y, bits, false);
}

real_status real_sub(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  return add_or_subtract(out, x, y, bits, true);
}

/* sum += |value| * radius, rounded up */
static void add_scaled(mpfr_ptr sum, mpfr_srcptr value, mpfr_srcptr radius) {
  LOCAL_MPFR(size, RADIUS_BITS);
  mpfr_abs(size, value, MPFR_RNDU);
  mpfr_mul(size, size, radius, MPFR_RNDU);
  mpfr_add(sum, sum, size, MPFR_RNDU);
}

real_status real_mul(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  if (x->exact && y->exact) {
    mpq_mul(out->ratio, x->ratio, y->ratio);
    return real_finish_exact(out, bits);
  }
  LOCAL_BALL(a, a_radius, x, bits);
  LOCAL_BALL(b, b_radius, y, bits);
  LOCAL_MPFR(radius, RADIUS_BITS);
  mpfr_mul(radius, a_radius, b_radius, MPFR_RNDU);
  add_scaled(radius, a, b_radius);
  add_scaled(radius, b, a_radius);
  mpfr_mul(a, a, b, RN);
  return real_finish(out, a, radius);
}

real_status real_div(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  if (real_sign(y) == 0)
    return REAL_DIVISION_BY_ZERO;
  if (x->exact && y->exact) {
    mpq_div(out->ratio, x->ratio, y->ratio);
    return real_finish_exact(out, bits);
  }
  /* The error is at most (ra + |a/b| rb) / (|b| - rb). */
  LOCAL_BALL(a, a_radius, x, bits);
  LOCAL_BALL(b, b_radius, y, bits);
  mpfr_div(a, a, b, RN);
  add_scaled(a_radius, a, b_radius);
  mpfr_abs(b, b, RN);
  mpfr_sub(b_radius, b, b_radius, MPFR_RNDD);
  if (mpfr_sgn(b_radius) <= 0)
    return REAL_DIVISION_BY_ZERO;
  mpfr_div(a_radius, a_radius, b_radius, MPFR_RNDU);
  return real_finish(out, a, a_radius);
}

real_status real_neg(real *out, const real *x, mpfr_prec_t bits) {
  (void)bits;
  real_set(out, x);
  if (out->exact)
    mpq_neg(out->ratio, out->ratio);
  else
    mpfr_neg(out->mid, out->mid, RN);
  return REAL_OK;
}

real_status real_abs(real *out, const real *x, mpfr_prec_t bits) {
  real_set(out, x);
  bool negative = out->exact ? mpq_sgn(out->ratio) < 0 : mpfr_sgn(out->mid) < 0;
  return negative ? real_neg(out, out, bits) : REAL_OK;
}

/* A ball that holds an integer is taken to be that integer: floor(sqrt(2)^2) is 2. */
real_status real_floor(real *out, const real *x, mpfr_prec_t bits) {
  LOCAL_MPZ(whole);
  if (x->exact) {
    mpz_fdiv_q(whole, mpq_numref(x->ratio), mpq_denref(x->ratio));
  } else {
    if (!mp_below(x->radius, -4))
      return REAL_TOO_COARSE;
    LOCAL_MPFR(top, MAX(bits, mpfr_get_prec(x->mid)));
    mpfr_add(top, x->mid, x->radius, MPFR_RNDU);
    mpfr_get_z(whole, top, MPFR_RNDD);
  }
  real_set_integer(out, whole);
  return REAL_OK;
}
