#include "core/job/job.h"

#include "core/number/logphase.h"
#include "core/simd/kernels.h"

enum { MAX_SEGMENTS = 1 << 20, MAX_HEIGHT_BITS = 127, TWIN_SLOWDOWN = 20000 };

static const char *const KIND_NAMES[SEGMENT_KINDS] = {"terms",   "wheel",        "precise",
                                                      "windows", "fringe-below", "fringe-above",
                                                      "pivots",  "cut-terms",    "cut-alphas"};

void job_init(job *j, mpfr_srcptr t) {
  *j = (job){.rule = {.K = 1}, .slots = 1, .stride = 1};
  mpfr_init2(j->t, mpfr_get_prec(t));
  mpfr_abs(j->t, t, RN);
}

void job_clear(job *j) {
  mpfr_clear(j->t);
  free(j->segments);
}

static void append(job *j, segment s) {
  if ((j->count & (j->count - 1)) == 0)
    j->segments = reallocate(j->segments, 2 * (size_t)j->count, sizeof s);
  j->segments[j->count++] = s;
}

void job_add(job *j, segment s, double item_cost) {
  if (s.count == 0)
    return;
  bool slow =
      j->twin && (s.kind == SEGMENT_TERMS || s.kind == SEGMENT_WINDOWS || s.kind == SEGMENT_PIVOTS);
  double items = CHUNK_COST / (slow ? TWIN_SLOWDOWN * item_cost : item_cost);
  double chunks = ceil((double)s.count / fmax(items, slow ? 1 : LANES));
  s.chunk = (s.count - 1) / MAX((uint64_t)chunks, 1) + 1;
  append(j, s);
}

int job_width(const job *j) {
  return j->points || j->bits ? j->slots : 1;
}

uint64_t segment_chunks(const segment *s) {
  return (s->count - 1) / s->chunk + 1;
}

uint64_t job_chunks(const job *j) {
  uint128 total = 0;
  for (int i = 0; i < j->count; i++)
    total += segment_chunks(&j->segments[i]);
  return (uint64_t)MIN(total, MAX_CHUNKS + 1);
}

static bool is_fair_stride(uint64_t stride, uint64_t chunks) {
  mp_limb_t limb = stride;
  return stride > 0 && (chunks == 0 || mpn_gcd_1(&limb, 1, chunks) == 1);
}

void job_scramble(job *j) {
  uint64_t chunks = job_chunks(j);
  j->stride = (uint64_t)((double)chunks * (sqrt(5) - 1) / 2);
  while (!is_fair_stride(j->stride, chunks))
    j->stride++;
}

/* t is an odd hexadecimal integer times a power of two. */
static void write_height(const job *j, text *out) {
  LOCAL_MPZ(whole);
  long exponent = mpfr_zero_p(j->t) ? 0 : mpfr_get_z_2exp(whole, j->t);
  mp_bitcnt_t zeros = mpfr_zero_p(j->t) ? 0 : mpz_scan1(whole, 0);
  mpz_fdiv_q_2exp(whole, whole, zeros);
  OWNED char *digits = allocate(mpz_sizeinbase(whole, 16) + 2, 1);
  text_printf(out, "t %ld %s\n", exponent + (long)zeros, mpz_get_str(digits, 16, whole));
}

void job_write(const job *j, text *out) {
  write_height(j, out);
  text_printf(out, "rule %d %ld %d %d\n", (int)j->rule.variant, j->rule.K, j->rule.P, j->rule.l);
  text_printf(out, "precision %ld %d\n", j->bits, j->twin);
  text_printf(out, "grid %d %ld\n", j->points, lround(ldexp(j->spacing, GRID_BITS)));
  text_printf(out, "slots %d\nstride %lu\n", j->slots, j->stride);
  for (int i = 0; i < j->count; i++) {
    const segment *s = &j->segments[i];
    text_printf(out, "segment %s %d %d", KIND_NAMES[s->kind], s->slot, s->negated);
    text_unsigned(out, s->start);
    text_printf(out, " %lu %lu %lu", s->count, s->chunk, s->size);
    text_unsigned(out, s->anchor);
    text_append(out, "\n", 1);
  }
}

static void read_height(job *j, scanner *in) {
  LOCAL_TEXT(digits);
  LOCAL_MPZ(whole);
  scan_expect(in, "t");
  int128 exponent = scan_signed(in);
  scan_expect(in, " ");
  scan_line(in, &digits);
  in->ok = in->ok && exponent > (int128)-10 * MAX_JOB_BITS && exponent < MAX_HEIGHT_BITS &&
           digits.length < MAX_JOB_BITS &&
           strspn(digits.data, "0123456789abcdef") == digits.length &&
           mpz_set_str(whole, digits.data, 16) == 0;
  if (!in->ok)
    return;
  mpfr_set_prec(j->t, (mpfr_prec_t)mpz_sizeinbase(whole, 2));
  mpfr_set_z_2exp(j->t, whole, (long)exponent, RN);
  in->ok = mp_below(j->t, MAX_HEIGHT_BITS);
}

static void read_settings(job *j, scanner *in) {
  scan_expect(in, "rule");
  j->rule.variant = (gauss_variant)scan_unsigned(in, VARIANT_EXACT);
  j->rule.K = (long)scan_unsigned(in, QGS_MAX_K);
  j->rule.P = (int)scan_unsigned(in, ENDS_MAX_P);
  j->rule.l = (int)scan_unsigned(in, ENDS_MAX_L);
  scan_expect(in, "\nprecision");
  j->bits = (long)scan_unsigned(in, MAX_JOB_BITS);
  j->twin = scan_unsigned(in, 1);
  scan_expect(in, "\ngrid");
  j->points = (int)scan_unsigned(in, MAX_POINTS);
  j->spacing = ldexp((double)scan_unsigned(in, 16 << GRID_BITS), -GRID_BITS);
  scan_expect(in, "\nslots");
  j->slots = (int)scan_unsigned(in, MAX_SLOTS);
  scan_expect(in, "\nstride");
  j->stride = (uint64_t)scan_unsigned(in, MAX_CHUNKS);
  scan_expect(in, "\n");
  bool grid_fits = j->points % LANES == 0 && j->slots == 2 * j->points && j->spacing > 0;
  in->ok = in->ok && j->rule.K > 0 && j->slots > 0 &&
           (j->points == 0 || (grid_fits && !j->bits && !j->twin));
}

/* A window much wider than a planner makes has no bound on its number of terms. */
static bool windows_fit(const job *j, const segment *s) {
  double share = (double)s->size / (double)s->start;
  return s->size > 0 && s->size <= MAX_SPACING &&
         s->start + (uint128)s->count * s->size <= MAX_INDEX && share < 1e-3 &&
         mpfr_get_d(j->t, RN) * share * share * share < 1;
}

static bool is_sound(const job *j, const segment *s) {
  if (s->start == 0 && s->kind != SEGMENT_PIVOTS)
    return false;
  if (s->count == 0 || s->chunk == 0 || s->slot + job_width(j) > j->slots ||
      (s->kind == SEGMENT_PRECISE) != (j->bits > 0))
    return false;
  uint128 last = s->start + s->count - 1;
  switch (s->kind) {
  case SEGMENT_WHEEL:
  case SEGMENT_PRECISE:
    return last <= s->size;
  case SEGMENT_WINDOWS:
    return windows_fit(j, s);
  case SEGMENT_FRINGE_BELOW:
  case SEGMENT_FRINGE_ABOVE:
    return s->size > 0 && last <= MAX_INDEX && s->anchor <= MAX_INDEX;
  case SEGMENT_PIVOTS:
    return !j->points && s->size <= MAX_PIVOT_M && (s->size == 0 || s->size % 2);
  case SEGMENT_CUT_TERMS:
  case SEGMENT_CUT_ALPHAS:
    return !j->points && s->size > 0 && s->size <= MAX_CUT_WIDTH &&
           (s->kind == SEGMENT_CUT_ALPHAS || last <= MAX_INDEX);
  default:
    return last <= MAX_INDEX;
  }
}

static segment read_segment(scanner *in) {
  segment s = {0};
  while (s.kind < SEGMENT_KINDS && !scan_if(in, KIND_NAMES[s.kind]))
    s.kind++;
  in->ok = in->ok && s.kind < SEGMENT_KINDS;
  s.slot = (int)scan_unsigned(in, MAX_SLOTS);
  s.negated = scan_unsigned(in, 1);
  s.start = scan_unsigned(in, MAX_ALPHA);
  s.count = (uint64_t)scan_unsigned(in, MAX_INDEX);
  s.chunk = (uint64_t)scan_unsigned(in, MAX_INDEX);
  s.size = (uint64_t)scan_unsigned(in, MAX_INDEX);
  s.anchor = scan_unsigned(in, MAX_ALPHA);
  scan_expect(in, "\n");
  return s;
}

bool job_read(job *j, scanner *in) {
  read_height(j, in);
  read_settings(j, in);
  while (scan_if(in, "segment ")) {
    segment s = read_segment(in);
    in->ok = in->ok && j->count < MAX_SEGMENTS && is_sound(j, &s);
    if (in->ok)
      append(j, s);
  }
  in->ok = in->ok && job_chunks(j) <= MAX_CHUNKS && is_fair_stride(j->stride, job_chunks(j));
  return in->ok;
}
