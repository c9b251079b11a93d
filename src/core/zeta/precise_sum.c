/* The main sum to any precision, on the wheel. */
#include "core/zeta/precise.h"

#include "core/job/runner.h"

/* The sum counts in units of 2^-(bits + guard), and each slot takes 64 bits of it. */
static long unit_bits(const job *j) {
  return j->bits + PRECISE_GUARD_BITS;
}

/* log(n) from log(before): it grows by 2 atanh((n - before) / (n + before)). */
static void advance_log(mpfr_ptr logarithm, uint64_t before, uint64_t n) {
  mpfr_prec_t bits = mpfr_get_prec(logarithm);
  uint64_t gap = n - before, sum = n + before;
  LOCAL_MPFR(power, bits);
  LOCAL_MPFR(term, bits);
  if (before == 0 || log2((double)sum / (double)gap) * 400 < (double)bits + 1200) {
    mpfr_set_ui(term, n, RN);
    mpfr_log(logarithm, term, RN);
    return;
  }
  mpfr_set_ui(power, 2 * gap, RN);
  mpfr_div_ui(power, power, sum, RN);
  for (unsigned long odd = 1; !mp_below(power, -bits); odd += 2) {
    mpfr_div_ui(term, power, odd, RN);
    mpfr_add(logarithm, logarithm, term, RN);
    mpfr_mul_ui(power, power, gap * gap, RN);
    mpfr_div_ui(power, power, sum >> 32 ? sum : sum * sum, RN);
    if (sum >> 32)
      mpfr_div_ui(power, power, sum, RN);
  }
}

/* total += 2 Re W * the sum of m^-1/2 e(phase) over the m of a stretch that are prime to 30. */
static void add_stretch(mpfr_ptr total, const groundwork *g, stretch part) {
  mpfr_prec_t bits = unit_bits(g->job), wide = mpfr_get_prec(g->theta);
  mpfr_t *weight = g->wheel.precise_weight.at + 2L * part.index;
  LOCAL_MPFR(logarithm, wide);
  LOCAL_MPFR(phase, wide);
  LOCAL_MPFR(base, wide);
  LOCAL_MPFR(two_pi, wide);
  LOCAL_MPFR(angle, bits);
  LOCAL_MPFR(root, bits);
  LOCAL_MPFR(sum, mpfr_get_prec(total));
  mp_two_pi(two_pi);
  mpfr_atan2(base, weight[1], weight[0], RN);
  mpfr_div(base, base, two_pi, RN);
  mpfr_add(base, base, g->theta, RN);
  mpfr_set_zero(sum, 1);
  for (uint64_t m = part.from, before = 0; m <= part.to; m++) {
    if (!is_on_spoke(m))
      continue;
    advance_log(logarithm, before, m);
    before = m;
    mpfr_mul(phase, logarithm, g->T, RN);
    mpfr_sub(phase, phase, base, RN);
    mpfr_frac(angle, phase, RN);
    mpfr_mul(angle, angle, two_pi, RN);
    mpfr_cos(angle, angle, RN);
    mpfr_sqrt_ui(root, m, RN);
    mpfr_div(angle, angle, root, RN);
    mpfr_add(sum, sum, angle, RN);
  }
  mpfr_hypot(root, weight[0], weight[1], RN);
  mpfr_mul_2ui(root, root, 1, RN);
  mpfr_fma(total, sum, root, total, RN);
}

void precise_terms(const groundwork *g, uint64_t first, uint64_t count, uint64_t last,
                   uint128 *out) {
  LOCAL_MPFR(total, unit_bits(g->job) + 16);
  LOCAL_MPZ(units);
  mpfr_set_zero(total, 1);
  for (stretch part = {0}; next_stretch(&part, &g->wheel, first, first + count - 1, last);)
    add_stretch(total, g, part);
  mpfr_mul_2si(total, total, unit_bits(g->job), RN);
  mpfr_get_z(units, total, RN);
  for (int i = 0; i < g->job->slots; i++)
    out[i] = mpz_sgn(units) < 0 ? -(uint128)mpz_getlimbn(units, i) : mpz_getlimbn(units, i);
}

double precise_term_cost(long bits) {
  double size = (double)bits / 200;
  return (1200 + 900 * size + 250 * size * size) * SPOKES / WHEEL;
}

bool precise_main_sum(mpfr_ptr out, mpfr_srcptr t, uint64_t last, long bits, context *ctx) {
  LOCAL_JOB(j, t);
  j.bits = bits;
  j.slots = (int)(unit_bits(&j) / 64 + 2);
  double cost = precise_term_cost(bits);
  job_add(&j, (segment){SEGMENT_PRECISE, .start = 1, .count = last, .size = last}, cost);
  LOCAL_LEDGER(sums);
  char task[96];
  snprintf(task, sizeof task, "terms 1 to %lu in %ld bits", last, bits);
  if (!job_run(&j, task, &sums, ctx))
    return false;
  LOCAL_MPFR(total, 64L * (j.slots + 2));
  LOCAL_MPFR(part, 128);
  mpfr_set_zero(total, 1);
  for (int i = j.slots - 1; i >= 0; i--) {
    bool negative = (int128)sums.sum[i] < 0;
    mp_set_uint128(part, negative ? -sums.sum[i] : sums.sum[i]);
    mpfr_mul_2ui(total, total, 64, RN);
    (negative ? mpfr_sub : mpfr_add)(total, total, part, RN);
  }
  mpfr_div_2si(out, total, unit_bits(&j), RN);
  return true;
}
