/* H(y), the end correction of a reciprocity step. gauss/climb.c is its slow twin. Each part is a
   loop of its own, short enough for the processor to overlap several rounds. */
#include "core/simd/kernel/elementary.h"

#include "core/tables/fresnel.inc"

/* Fresnel's function is poly(u) / (s + c), where u = (s - c) / (s + c). The table holds the real
   and imaginary coefficients by turns; even and odd powers go separately, for shorter chains. */
INLINE cvec fresnel_fit(const double *table, int count, vec s) {
  vec inverse = 1 / (s + FRESNEL_CENTRE), u = (s - FRESNEL_CENTRE) * inverse, square = u * u,
      part[4];
  UNROLLED (i, 4)
    part[i] = polynomial(table + i, count / 4, 4, square);
  return c_scale((cvec){v_fma(part[2], u, part[0]), v_fma(part[3], u, part[1])}, inverse);
}

/* Adds G(y + k). */
INLINE void add_erfc(const double *table, int size, int k, int count, const double *scale,
                     const double *y, double *re, double *im) {
  for (int i = 0; i < count; i += WIDTH) {
    vec point = v_load(y + i) + (double)k, factor = v_load(scale + i);
    cvec g = fresnel_fit(table, size, v_abs(point) * factor);
    factor = v_select(v_less(point, v_all(0)), -factor, factor);
    c_store(re + i, im + i, c_add(c_load(re + i, im + i), c_scale(g, factor)));
  }
}

/* The nearest points that the erfc terms leave out: p = 1 / (y +- (l + 1)) and q = x p^2 / pi. */
typedef struct {
  vec w, p[2], q[2]; /* w = x / pi */
} poles;

INLINE poles find_poles(int l, vec scale, vec y) {
  vec above = y + (l + 1.0), below = y - (l + 1.0), square = scale * scale;
  vec inverse = 1 / (above * below * square), both = inverse * square;
  poles near = {.w = above * below * inverse * M_1_PI, .p = {below * both, above * both}};
  UNROLLED (side, 2)
    near.q[side] = near.w * near.p[side] * near.p[side];
  return near;
}

/* (i / 2 pi) times the sum of (-i w)^r (1/2)_r (k + y)^-(2r+1) over r < P and |k| > l. */
INLINE cvec series(const end_rule *rule, poles near, vec y) {
  vec square = y * y, power = y;
  cvec sum = {0}; /* turned by i at each round */
  for (int r = 0; r < rule->P; r++) {
    vec far = v_all(0);
    for (int j = rule->powers[r] - 1; j >= 0; j--)
      far = v_fma(far, square, v_all(rule->far[r][j]));
    sum = (cvec){v_fma(far, power, near.p[0] + near.p[1]) - sum.im, sum.re};
    power *= near.w;
    UNROLLED (side, 2)
      near.p[side] *= near.q[side] * (r + 0.5);
  }
  return c_scale(sum, v_all(0.5 * M_1_PI));
}

/* Q of (146), without its factor i (-i)^P. With rho = P q, it is
   p (rho / e)^P pi^-3/2 ((1 + i rho)^2 + i q (1 - i rho) / 2)^-1/2. */
INLINE cvec refinement(int P, vec p, vec q) {
  vec rho = q * (double)P, half = q * 0.5, size = p * (M_1_PI * M_2_SQRTPI / 2);
  for (int r = 0; r < P; r++)
    size *= rho * (1 / M_E);
  cvec c = {v_fma(rho, half - rho, v_all(1)), rho + rho + half};
  vec norm = c_norm(c), inverse = v_rsqrt(norm);
  return c_scale(c_rsqrt(c, norm * inverse, inverse), size);
}

void KERNEL(ends)(const end_rule *rule, int count, const double *scale, const double *y, double *re,
                  double *im) {
  /* Both parts below lack the factor i (-i)^(P - 1). */
  static const double quarter_turn[] = {-1, 0, 1, 0, -1};
  cvec factor = {v_all(quarter_turn[rule->P % 4]), v_all(quarter_turn[rule->P % 4 + 1])};
  for (int i = 0; i < count; i += WIDTH) {
    poles near = find_poles(rule->l, v_load(scale + i), v_load(y + i));
    cvec sum = series(rule, near, v_load(y + i));
    if (rule->refined) {
      cvec q = c_add(refinement(rule->P, near.p[0], near.q[0]),
                     refinement(rule->P, near.p[1], near.q[1]));
      sum = c_add(sum, (cvec){q.im, -q.re});
    }
    c_store(re + i, im + i, c_mul(sum, factor));
  }
  for (int k = -rule->l; k <= rule->l; k++) {
    if (rule->fine)
      add_erfc(FRESNEL_FINE, COUNT_OF(FRESNEL_FINE), k, count, scale, y, re, im);
    else
      add_erfc(FRESNEL_COARSE, COUNT_OF(FRESNEL_COARSE), k, count, scale, y, re, im);
  }
}
