#include "core/gauss/fresnel.h"

enum { GUARD_BITS = 24 };

void add_rotated(mpc_ptr sum, mpfr_srcptr value, long quarters) {
  mpfr_ptr part = quarters & 1 ? mpc_imagref(sum) : mpc_realref(sum);
  (quarters & 2 ? mpfr_sub : mpfr_add)(part, part, value, RN);
}

/* With u = 2 pi s^2:  i / (2 pi s) * sum of (2n - 1)!! (-i/u)^n. Its least term is exp(-u/2). */
static void asymptotic_series(mpc_ptr out, mpfr_srcptr s) {
  mpfr_prec_t bits = mpc_get_prec(out) + GUARD_BITS;
  LOCAL_MPFR(term, bits);
  LOCAL_MPFR(step, bits);
  LOCAL_MPC(sum, bits);
  mp_two_pi(term);
  mpfr_mul(term, term, s, RN);
  mpfr_ui_div(term, 1, term, RN);
  mpfr_div(step, term, s, RN);
  mpc_set_ui(sum, 0, CN);
  long negligible = mpfr_get_exp(term) - bits;
  for (long n = 0; !mp_below(term, negligible); n++) {
    add_rotated(sum, term, 1 - n);
    mpfr_mul(term, term, step, RN);
    mpfr_mul_si(term, term, 2 * n + 1, RN);
  }
  mpc_set(out, sum, CN);
}

/* e(1/8 - s^2/2) / 2 - s * sum of (-iu)^n / (2n + 1)!!, whose terms grow to exp(u/2). */
static void power_series(mpc_ptr out, mpfr_srcptr s, long cancelled_bits) {
  mpfr_prec_t wanted = mpc_get_prec(out) + GUARD_BITS, bits = wanted + cancelled_bits;
  LOCAL_MPFR(term, bits);
  LOCAL_MPFR(u, bits);
  LOCAL_MPC(sum, bits);
  mpfr_sqr(u, s, RN);
  mpfr_d_sub(term, 0.25, u, RN);
  mpfr_div_2ui(term, term, 1, RN);
  mp_turn(sum, term);
  mpc_div_2ui(sum, sum, 1, CN);
  mp_two_pi(term);
  mpfr_mul(u, u, term, RN);
  mpfr_set(term, s, RN);
  for (long n = 0; !mp_below(term, -wanted); n++) {
    add_rotated(sum, term, 2 - n);
    mpfr_mul(term, term, u, RN);
    mpfr_div_si(term, term, 2 * n + 3, RN);
  }
  mpc_set(out, sum, CN);
}

void fresnel(mpc_ptr out, mpfr_srcptr s) {
  double size = mpfr_get_d(s, RN), swing_bits = M_PI * size * size * M_LOG2E;
  if (swing_bits > (double)(mpc_get_prec(out) + 2L * GUARD_BITS))
    asymptotic_series(out, s);
  else
    power_series(out, s, lround(swing_bits));
}
