#include "core/zeta/terms.h"

enum {
  LEAST_REACH = 4,   /* a run of fewer than 9 terms costs more than its terms do singly */
  MOST_REACH = 8191, /* beyond it the coarse coefficients have too few bits */
  AMPLE_REACH = 512, /* a narrow run as long as this is not worth widening */
  LEAST_WHEEL = 1000 /* in a shorter sum, W costs more than it saves */
};

/* The inexact part of a phase is kept below this many turns, so its rounding is near 1e-14. */
static const double FINE_TURNS = 64;
static const double DROPPED_TURNS = 1e-14;

/* Nanoseconds, for the size of chunks. */
static const double SINGLE_COST = 30, RUN_COST = 120, TERM_COST = 0.25;

/* How far a run may reach, as a share of its centre. */
typedef struct {
  double narrow, wide;
} run_limits;

/* Besides the phase, the moments must give (1 + u)^(-1/2 - i delta) to 1e-13. */
static run_limits limits_at(double T, double delta) {
  double quartic = pow(4 * FINE_TURNS / T, 0.25);
  double narrow = pow((NARROW_DEGREE + 1) * DROPPED_TURNS / T, 1.0 / (NARROW_DEGREE + 1));
  double wide = pow((WIDE_DEGREE + 1) * DROPPED_TURNS / T, 1.0 / (WIDE_DEGREE + 1));
  return (run_limits){fmin(fmin(quartic, narrow), 1e-3 / (delta + 2.5)),
                      fmin(fmin(quartic, wide), 0.08 / (delta + 5))};
}

/* The largest |k| in a run that starts at n: 0 if runs do not pay there. The fine part of the cubic
   coefficient a3 adds a3 k^6 2^-54 turns. */
static int run_reach(run_limits limits, double T, double n, double stride, bool *wide) {
  double steps = n / stride;
  *wide = limits.narrow * steps < AMPLE_REACH && limits.narrow < 0.7 * limits.wide;
  double reach = fmin((*wide ? limits.wide : limits.narrow) * steps, MOST_REACH);
  if (reach > 1000)
    reach =
        fmin(reach, pow(0x1p54 * FINE_TURNS / fmin(T / (3 * steps * steps * steps), 0.5), 1.0 / 6));
  if (reach < LEAST_REACH)
    return 0;
  return reach < LANES ? (int)reach : ((int)reach + 1) / LANES * LANES - 1;
}

/* Terms on their way to the tally, with a factor in common. */
typedef struct {
  tally *sum;
  run_limits limits;
  double size, phase;
  double n[BATCH], weight[BATCH], turns[BATCH]; /* single terms that wait for their cosines */
  int waiting;
} summer;

static void start(summer *s, tally *sum) {
  s->sum = sum;
  s->limits = limits_at(sum->ground->frequency.T, sum->reach);
  s->size = 1;
  s->phase = 0;
  s->waiting = 0;
}

static void flush_singles(summer *s) {
  double cosine[BATCH], sine[BATCH];
  for (int i = s->waiting; i < padded(s->waiting); i++)
    s->turns[i] = 0;
  s->sum->ground->simd->turns(s->turns, s->waiting, cosine, sine);
  for (int i = 0; i < s->waiting; i++) {
    double complex term = __builtin_complex(cosine[i], sine[i]) * (s->weight[i] / sqrt(s->n[i]));
    tally_add(s->sum, s->n[i], &term, 1);
  }
  s->waiting = 0;
}

static void add_single(summer *s, uint64_t n, double weight) {
  s->n[s->waiting] = (double)n;
  s->weight[s->waiting] = weight * s->size;
  s->turns[s->waiting] = term_phase(s->sum->ground, n) + s->phase;
  if (++s->waiting == BATCH)
    flush_singles(s);
}

static double signed_fraction(uint128 fraction) {
  return (double)(int64_t)(fraction >> 64) * 0x1p-64 + (double)((uint64_t)fraction >> 1) * 0x1p-127;
}

/* Splits coefficient j into a part with no bit below 2^-bits, and the rest. */
static void split(term_run *run, int j, uint128 coefficient, int bits) {
  uint128 coarse = (coefficient + ((uint128)1 << (127 - bits))) >> (128 - bits) << (128 - bits);
  run->coarse[j] = (double)(int64_t)(coarse >> 64) * 0x1p-64;
  uint128 rest = coefficient - coarse;
  run->fine[j] = (int128)rest < 0 ? -signed_fraction(-rest) : signed_fraction(rest);
}

/* The bits after the point that leave any sum up to `size` exact. */
static int exact_bits(double size) {
  return 51 - ilogb(size + 1);
}

/* -T log(1 + u) = the sum of T (-u)^j / j, with u = k stride / centre. */
static void expand(term_run *run, const summer *s, uint64_t centre, uint64_t stride) {
  const groundwork *g = s->sum->ground;
  uint128 a[3];
  taylor_phases(&g->frequency, centre, stride, a);
  double k = run->reach, u = -(double)stride / (double)centre;
  int odd_bits = exact_bits(k * (0.5 + k * k * fabs(signed_fraction(a[2]))));
  run->fine[0] = term_phase(g, centre) + s->phase;
  split(run, 1, -a[0], odd_bits);
  split(run, 2, a[1], exact_bits(k * k / 2));
  split(run, 3, -a[2], odd_bits);
  double power = g->frequency.T * u * u * u;
  for (int j = 4; j <= (run->wide ? WIDE_DEGREE : NARROW_DEGREE); j++) {
    power *= u;
    run->fine[j] = power / j;
  }
}

/* Turns sums with the weights u^i into sums with the weights (1 + u)^-1/2 log(1 + u)^j. */
static void add_moments(tally *sum, double centre, double complex *raw, int count) {
  static const double root[WIDE_MOMENTS] = {1,          -1.0 / 2,    3.0 / 8,      -5.0 / 16,
                                            35.0 / 128, -63.0 / 256, 231.0 / 1024, -429.0 / 2048};
  static const double logarithm[WIDE_MOMENTS] = {0,        1,       -1.0 / 2, 1.0 / 3,
                                                 -1.0 / 4, 1.0 / 5, -1.0 / 6, 1.0 / 7};
  double complex moment[WIDE_MOMENTS] = {0};
  int wanted = sum->reach > 0 ? count : 1;
  for (int j = 0; j < wanted; j++) {
    for (int i = 0; j > 0 && i <= count - j; i++) {
      raw[i] = 0;
      for (int k = 1; i + k <= count - j; k++)
        raw[i] += logarithm[k] * raw[i + k];
    }
    for (int i = 0; i < count - j; i++)
      moment[j] += root[i] * raw[i];
  }
  tally_add(sum, centre, moment, wanted);
}

/* `count` terms from `first`, which are few enough for one run. */
static void add_run(summer *s, uint64_t first, uint64_t stride, uint64_t count, bool wide) {
  for (; count > 0 && (count % 2 == 0 || count < 2UL * LEAST_REACH); count--, first += stride)
    add_single(s, first, 1);
  if (count == 0)
    return;
  term_run run;
  run.reach = (int)(count / 2);
  run.wide = wide;
  run.imaginary = s->sum->reach > 0;
  uint64_t centre = first + count / 2 * stride;
  expand(&run, s, centre, stride);
  double complex raw[WIDE_MOMENTS];
  s->sum->ground->simd->run(&run, raw);
  int moments = wide ? WIDE_MOMENTS : NARROW_MOMENTS;
  double factor = s->size / sqrt((double)centre), u = (double)stride / (double)centre;
  for (int j = 0; j < moments; j++) {
    raw[j] *= factor;
    factor *= u;
  }
  add_moments(s->sum, (double)centre, raw, moments);
}

/* Every n from `from` to `to`, or every one on a spoke of the wheel. */
static void add_range(summer *s, uint64_t from, uint64_t to, bool sieved) {
  uint64_t stride = sieved ? WHEEL : 1;
  while (from <= to) {
    bool wide = false;
    int reach =
        run_reach(s->limits, s->sum->ground->frequency.T, (double)from, (double)stride, &wide);
    uint64_t end =
        MIN(from + stride * (reach ? 2 * (uint64_t)reach + 1 : 2 * LEAST_REACH - 1), to + 1);
    for (int i = 0; i < (sieved ? SPOKES : 1); i++) {
      uint64_t first = sieved ? from + ((uint64_t)SPOKE[i] + WHEEL - from % WHEEL) % WHEEL : from;
      if (first < end)
        add_run(s, first, stride, sieved ? (end - first - 1) / WHEEL + 1 : end - first, wide);
    }
    /* On a grid, terms should reach the tally nearly in order, to share its bins. */
    if (reach && s->sum->reach > 0)
      flush_singles(s);
    from = end;
  }
}

void add_terms(tally *sum, uint64_t first, uint64_t count) {
  summer s;
  start(&s, sum);
  add_range(&s, first, first + count - 1, false);
  flush_singles(&s);
}

void add_weighted_terms(tally *sum, uint64_t first, uint64_t count, term_weight *weight,
                        const void *data) {
  summer s;
  start(&s, sum);
  for (uint64_t n = first; n < first + count; n++)
    add_single(&s, n, weight(data, n));
  flush_singles(&s);
}

/* For one height, W joins each term's size and phase. On a grid, it is a tally of its own. */
void add_wheel(tally *sum, uint64_t first, uint64_t count, uint64_t last) {
  const wheel *w = &sum->ground->wheel;
  summer s;
  tally weight;
  start(&s, sum);
  tally_init(&weight, sum->ground);
  sum->weight = weight.sum;
  int known = 0;
  for (stretch part = {0}; next_stretch(&part, w, first, first + count - 1, last);) {
    if (sum->reach > 0) {
      flush_singles(&s);
      tally_flush(sum);
      for (; known <= part.index; known++)
        tally_add(&weight, (double)w->d[known], &w->term[known], 1);
      tally_flush(&weight);
    } else {
      s.size = cabs(w->weight[part.index]);
      s.phase = carg(w->weight[part.index]) / TWO_PI;
    }
    add_range(&s, part.from, part.to, true);
  }
  flush_singles(&s);
  tally_flush(sum);
  sum->weight = (grid_values){0};
  tally_finish(&weight, NULL);
}

/* Costs fall as n grows, so each octave is a segment; cheap octaves are joined. */
static void plan_octaves(job *j, segment whole) {
  double T = mpfr_get_d(j->t, RN) / TWO_PI, stride = whole.kind == SEGMENT_WHEEL ? WHEEL : 1;
  double share = (whole.kind == SEGMENT_WHEEL ? (double)SPOKES / WHEEL : 1) * (j->points ? 2 : 1);
  run_limits limits = limits_at(T, j->points * j->spacing / 2);
  uint64_t end = (uint64_t)whole.start + whole.count;
  for (uint64_t from = (uint64_t)whole.start, to = from; from < end; from = to) {
    double cost = 0;
    for (bool wide = false; to < end && cost < CHUNK_COST / 2;) {
      uint64_t length = MIN(to, end - to);
      int reach = run_reach(limits, T, (double)to + (double)length / 3, stride, &wide);
      cost += (double)length * share * (reach ? TERM_COST + RUN_COST / (2 * reach) : SINGLE_COST);
      to += length;
    }
    whole.start = from;
    whole.count = to - from;
    job_add(j, whole, j->twin ? TERM_COST : cost / (double)whole.count);
  }
}

/* A range is the difference of two wheels, each of which costs 8/30 of its length. */
bool wheel_pays(uint64_t first, uint64_t last) {
  return last >= LEAST_WHEEL && (double)first < 0.55 * (double)last;
}

void plan_terms(job *j, int slot, uint64_t first, uint64_t last) {
  if (first > last)
    return;
  if (j->twin || !wheel_pays(first, last)) {
    plan_octaves(j, (segment){SEGMENT_TERMS, slot, .start = first, .count = last - first + 1});
    return;
  }
  plan_octaves(j, (segment){SEGMENT_WHEEL, slot, .start = 1, .count = last, .size = last});
  plan_octaves(j, (segment){SEGMENT_WHEEL, slot, true, 1, .count = first - 1, .size = first - 1});
}

/* A single term is good to about 4e-15 of its size, and one in a run to ten times that. */
double terms_noise(double t, uint64_t first, uint64_t last) {
  if (first > last)
    return 0;
  first = wheel_pays(first, last) ? 1 : first;
  double octaves = log1p((double)(last - first + 1) / ((double)first - 0.5));
  return (t < 1e6 ? 1e-14 : 6e-14) * sqrt(octaves);
}
