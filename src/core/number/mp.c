#include "core/number/mp.h"

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "hardy needs a 64-bit platform");

void clear_local_mpz(mpz_t *z) {
  mpz_clear(*z);
}

void clear_local_mpc(mpc_t *z) {
  mpc_clear(*z);
}

mp_array mp_array_new(long count, mpfr_prec_t bits) {
  mp_array array = {allocate((size_t)count, sizeof(mpfr_t)), count};
  for (long i = 0; i < count; i++) {
    mpfr_init2(array.at[i], bits);
    mpfr_set_zero(array.at[i], 1);
  }
  return array;
}

void mp_array_clear(mp_array *array) {
  for (long i = 0; i < array->count; i++)
    mpfr_clear(array->at[i]);
  free(array->at);
  *array = (mp_array){0};
}

long whole_bits(mpfr_srcptr x) {
  return mpfr_regular_p(x) ? MAX(mpfr_get_exp(x), 0) : 0;
}

double mp_log2(mpfr_srcptr x) {
  if (mpfr_zero_p(x))
    return -INFINITY;
  long exponent = 0;
  double mantissa = mpfr_get_d_2exp(&exponent, x, RN);
  return (double)exponent + log2(fabs(mantissa));
}

bool mp_below(mpfr_srcptr x, long exponent) {
  return mpfr_zero_p(x) || (mpfr_regular_p(x) && mpfr_get_exp(x) <= exponent);
}

double mp_fraction(mpfr_srcptr x) {
  LOCAL_MPFR(rest, mpfr_get_prec(x));
  mpfr_rint(rest, x, RN);
  mpfr_sub(rest, x, rest, RN);
  return mpfr_get_d(rest, RN);
}

void mp_two_pi(mpfr_ptr out) {
  mpfr_const_pi(out, RN);
  mpfr_mul_2ui(out, out, 1, RN);
}

void mp_set_uint128(mpfr_ptr out, uint128 value) {
  mpfr_set_ui_2exp(out, (uint64_t)(value >> 64), 64, RN);
  mpfr_add_ui(out, out, (uint64_t)value, RN);
}

uint128 mp_low_128(mpz_srcptr z) {
  uint128 size = (uint128)mpz_getlimbn(z, 1) << 64 | mpz_getlimbn(z, 0);
  return mpz_sgn(z) < 0 ? -size : size;
}

void mp_multiply(mpc_ptr z, mpc_srcptr w) {
  LOCAL_MPFR(re, mpc_get_prec(z));
  mpfr_fmms(re, mpc_realref(z), mpc_realref(w), mpc_imagref(z), mpc_imagref(w), RN);
  mpfr_fmma(mpc_imagref(z), mpc_realref(z), mpc_imagref(w), mpc_imagref(z), mpc_realref(w), RN);
  mpfr_set(mpc_realref(z), re, RN);
}

void mp_invert(mpc_ptr z) {
  LOCAL_MPFR(norm, mpc_get_prec(z));
  mpfr_fmma(norm, mpc_realref(z), mpc_realref(z), mpc_imagref(z), mpc_imagref(z), RN);
  mpc_div_fr(z, z, norm, CN);
  mpc_conj(z, z, CN);
}

void mp_turn(mpc_ptr out, mpfr_srcptr turns) {
  mpfr_prec_t bits = mpc_get_prec(out) + 8;
  LOCAL_MPFR(angle, bits);
  LOCAL_MPFR(two_pi, bits);
  mp_two_pi(two_pi);
  mpfr_frac(angle, turns, RN);
  mpfr_mul(angle, angle, two_pi, RN);
  mpfr_sin_cos(mpc_imagref(out), mpc_realref(out), angle, RN);
}

double complex turn(double turns) {
  double angle = TWO_PI * (turns - rint(turns));
  return cos(angle) + I * sin(angle);
}
