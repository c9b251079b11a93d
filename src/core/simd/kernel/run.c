/* The inner loop of the Riemann-Siegel sum. Terms k and -k share the even and odd parts of their
   phase, so each polynomial serves two cosines. */
#include "core/simd/kernel/elementary.h"

void KERNEL(turns)(const double *phase, int count, double *cosine, double *sine) {
  for (int i = 0; i < count; i += WIDTH)
    c_store(cosine + i, sine + i, v_turn(v_load(phase + i)));
}

typedef struct {
  int degree, moments;
  bool imaginary;
} shape;

INLINE void add_moments(vec *sum, int moments, vec k, vec above, vec below) {
  vec even = above + below, odd = (above - below) * k, square = k * k, power = square;
  sum[0] += even;
  sum[1] += odd;
  UNROLLED (j, moments / 2 - 1) {
    sum[2 * j + 2] = v_fma(even, power, sum[2 * j + 2]);
    sum[2 * j + 3] = v_fma(odd, power, sum[2 * j + 3]);
    power *= square;
  }
}

INLINE void add_pairs(vec *re, vec *im, const term_run *run, shape s, vec k, vec weight) {
  vec square = k * k;
  vec even = polynomial(run->fine, (s.degree + 1) / 2, 2, square);
  vec odd = polynomial(run->fine + 1, (s.degree + 1) / 2, 2, square);
  even += v_fraction(square * run->coarse[2]);
  odd = v_fma(odd, k, v_fraction(polynomial(run->coarse + 1, 2, 2, square) * k));
  if (s.imaginary) {
    cvec above = v_half_turn(even + odd), below = v_half_turn(even - odd);
    add_moments(re, s.moments, k, above.re * weight, below.re * weight);
    add_moments(im, s.moments, k, above.im * weight, below.im * weight);
  } else {
    vec above = v_half_cosine(even + odd), below = v_half_cosine(even - odd);
    add_moments(re, s.moments, k, above * weight, below * weight);
  }
}

/* The first vector holds k = 0, which is its own partner, and the last may pass the end. */
INLINE vec edge_weight(vec k, int reach) {
  return v_keep(v_less(k, v_all(reach + 1)), v_select(v_less(k, v_all(1)), v_all(0.5), v_all(1)));
}

INLINE void sum_run(const term_run *run, shape s, double complex *moment) {
  vec re[WIDE_MOMENTS] = {0}, im[WIDE_MOMENTS] = {0}, k = v_count_from(0);
  add_pairs(re, im, run, s, k, edge_weight(k, run->reach));
  int left = run->reach + 1 - WIDTH;
  for (k += (double)WIDTH; left >= WIDTH; left -= WIDTH, k += (double)WIDTH)
    add_pairs(re, im, run, s, k, v_all(1));
  if (left > 0)
    add_pairs(re, im, run, s, k, edge_weight(k, run->reach));
  UNROLLED (j, s.moments)
    moment[j] = 2 * c_sum((cvec){re[j], im[j]});
}

void KERNEL(run)(const term_run *run, double complex *moment) {
  if (run->wide && run->imaginary)
    sum_run(run, (shape){WIDE_DEGREE, WIDE_MOMENTS, true}, moment);
  else if (run->wide)
    sum_run(run, (shape){WIDE_DEGREE, WIDE_MOMENTS, false}, moment);
  else if (run->imaginary)
    sum_run(run, (shape){NARROW_DEGREE, NARROW_MOMENTS, true}, moment);
  else
    sum_run(run, (shape){NARROW_DEGREE, NARROW_MOMENTS, false}, moment);
}
