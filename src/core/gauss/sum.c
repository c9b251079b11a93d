#include "core/gauss/sum.h"

enum {
  MAX_ROWS = 400, /* L at least halves at each row, and N <= 1e100 */
  DOUBLE_K = 2    /* the phases of so short a sum need no more than doubles */
};

static const double DOUBLE_TOLERANCE = 2e-13;

typedef struct {
  gauss_row row[MAX_ROWS];
  int count;
} chain;

static void chain_clear(chain *c) {
  for (int n = 0; n < c->count; n++)
    gauss_row_clear(&c->row[n]);
}

static void chain_init(chain *c, const gauss_sum *sum, long K, long bits) {
  gauss_row_init_first(&c->row[0], sum->N, sum->x, sum->theta, bits);
  for (c->count = 1; gauss_row_verdict(&c->row[c->count - 1], K) == ROW_GOES_ON; c->count++) {
    gauss_row_init(&c->row[c->count], mpfr_get_prec(c->row[0].x));
    gauss_row_next(&c->row[c->count], &c->row[c->count - 1]);
  }
}

/* (53): S* = S + (1 + f) / 2, except that S*_0 = 1. */
static void make_ends_whole(mpc_ptr value, const gauss_row *first) {
  LOCAL_MPFR(phase, mpfr_get_prec(first->x));
  LOCAL_MPC(ends, mpc_get_prec(value));
  gauss_row_last_phase(phase, first);
  mpfr_mul_si(phase, phase, first->sign, RN);
  mp_turn(ends, phase);
  mpc_add_ui(ends, ends, !mpfr_zero_p(first->L), CN);
  mpc_div_2ui(ends, ends, 1, CN);
  mpc_add(value, value, ends, CN);
}

bool gauss_sum_by_rule(mpc_ptr out, const gauss_sum *sum, const gauss_rule *rule, long bits,
                       context *ctx) {
  chain c __attribute__((cleanup(chain_clear)));
  chain_init(&c, sum, rule->K, bits);
  climber up __attribute__((cleanup(climber_clear))) = {0};
  climb_result step;
  mpc_init2(step.value, climb_bits(&c.row[0]) + whole_bits(c.row[0].L));
  bool ok = gauss_row_sum(step.value, &c.row[c.count - 1], ctx) &&
            (c.count == 1 || climber_init(&up, rule, climb_bits(&c.row[0]), ctx));
  for (int n = c.count - 2; ok && n >= 0; n--)
    ok = keep_going_at(ctx, 1 - (n + 1.0) / (c.count - 1)) &&
         gauss_climb(&step, &up, &c.row[n], step.value, ctx);
  if (ok && sum->full)
    make_ends_whole(step.value, &c.row[0]);
  mpc_set(out, step.value, CN);
  mpc_clear(step.value);
  return ok;
}

bool gauss_sum_precise(mpc_ptr out, const gauss_sum *sum, long bits, context *ctx) {
  /* A step costs about as much as this many terms. */
  gauss_rule exact = {.variant = VARIANT_EXACT, .K = 4 * bits};
  return gauss_sum_by_rule(out, sum, &exact, bits, ctx);
}

/* The chain is unstable, so it is followed in MPFR. The climb is stable, and done in doubles. */
typedef struct {
  double scale[2 * MAX_ROWS], y[2 * MAX_ROWS]; /* two points of H for each row */
  double complex multiplier[MAX_ROWS], f[MAX_ROWS];
  int sign[MAX_ROWS], count;
} double_chain;

static double complex last_term(const gauss_row *row) {
  LOCAL_MPFR(phase, mpfr_get_prec(row->x));
  gauss_row_last_phase(phase, row);
  return turn(mp_fraction(phase));
}

/* Fails where a double cannot hold x, theta or the rest. */
static bool record_row(double_chain *c, const gauss_row *row) {
  ptrdiff_t n = c->count++;
  LOCAL_MPFR(phase, mpfr_get_prec(row->x));
  gauss_row_multiplier_phase(phase, row);
  c->scale[2 * n] = c->scale[2 * n + 1] = 1 / sqrt(mpfr_get_d(row->x, RN));
  c->y[2 * n] = mpfr_get_d(row->theta, MPFR_RNDA);
  c->y[2 * n + 1] = mpfr_get_d(row->rest, MPFR_RNDA);
  c->multiplier[n] = turn(mp_fraction(phase) + 0.125) * c->scale[2 * n];
  c->f[n] = last_term(row);
  c->sign[n] = row->sign;
  return c->scale[2 * n] < 1e70;
}

/* S* of a last row, and a bound on its error. An empty row has 1 term, or none. */
static double complex last_row(const gauss_row *row, double *error, context *ctx) {
  if (gauss_row_verdict(row, 0) == ROW_IS_GEOMETRIC) {
    LOCAL_MPC(value, 64);
    gauss_row_sum(value, row, ctx);
    make_ends_whole(value, row);
    *error = 4e-16 * (1 + cabs(mpc_get_dc(value, CN)));
    return mpc_get_dc(value, CN);
  }
  double L = mpfr_get_d(row->L, RN), x = mpfr_get_d(row->x, RN), theta = mpfr_get_d(row->theta, RN);
  double complex sum = L >= 0;
  for (int k = 1; k <= L; k++)
    sum += turn(row->sign * k * (k * x / 2 + theta));
  *error = L > 0 ? 4e-16 * L * L : 0;
  return sum;
}

static double size_of(double complex z) {
  return fabs(creal(z)) + fabs(cimag(z));
}

static double complex climb(double_chain *c, double complex value, double *error,
                            const end_rule *finest, const kernels *simd) {
  double re[2 * MAX_ROWS], im[2 * MAX_ROWS];
  for (int i = 2 * c->count; i < padded(2 * c->count); i++) {
    c->scale[i] = 2;
    c->y[i] = 0;
  }
  simd->ends(finest, 2 * c->count, c->scale, c->y, re, im);
  for (ptrdiff_t n = c->count - 1; n >= 0; n--) {
    double complex main = c->multiplier[n] * (value - (c->y[2 * n] >= 0));
    double complex start = re[2 * n] + I * im[2 * n], end = re[2 * n + 1] + I * im[2 * n + 1];
    *error = *error * c->scale[2 * n] + 8e-16 * size_of(main) +
             3e-15 * (size_of(start) + size_of(end) + 1);
    value = main + start + 0.5 + c->f[n] * (0.5 - end);
    value = c->sign[n] < 0 ? conj(value) : value;
  }
  return value;
}

/* Returns whether doubles were enough. They are not where large parts cancel. */
static bool try_doubles(double complex *out, const gauss_sum *sum, const end_rule *finest,
                        context *ctx) {
  gauss_row row __attribute__((cleanup(gauss_row_clear)));
  gauss_row_init_first(&row, sum->N, sum->x, sum->theta, GAUSS_DOUBLE_BITS);
  double complex f = last_term(&row);
  double complex ends = ((row.sign < 0 ? conj(f) : f) + (mpz_sgn(sum->N) > 0)) / 2;
  double_chain c;
  for (c.count = 0; gauss_row_verdict(&row, DOUBLE_K) == ROW_GOES_ON; gauss_row_next(&row, &row))
    if (!record_row(&c, &row))
      return false;
  double error = 0;
  double complex value = last_row(&row, &error, ctx);
  *out = climb(&c, value, &error, finest, ctx->simd) - (sum->full ? 0 : ends);
  return error <= DOUBLE_TOLERANCE * fmax(1, cabs(*out));
}

bool gauss_sum_double(double complex *out, const gauss_sum *sum, const end_rule *finest,
                      context *ctx) {
  if (!ctx->twin && try_doubles(out, sum, finest, ctx))
    return true;
  LOCAL_MPC(value, 64);
  bool ok = gauss_sum_precise(value, sum, GAUSS_DOUBLE_BITS, ctx);
  *out = mpc_get_dc(value, CN);
  return ok;
}
