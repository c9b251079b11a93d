/* Reals as decimal text. */
#include "core/number/real.h"

enum {
  USUAL_DIGITS = 30,
  LONGEST_PLAIN = 60,    /* more digits than this before the point get an exponent */
  MOST_LEADING_ZEROS = 4 /* so do more zeros than this after it */
};

static void append_zeros(text *out, long count) {
  for (long i = 0; i < count; i++)
    text_append(out, "0", 1);
}

/* Lays out 0.ddd times 10^point. Zeros that only hold a place are used for exact values alone. */
static void lay_out(text *out, const char *digits, long count, long point, bool exact) {
  bool padded = point > count;
  if (point < -MOST_LEADING_ZEROS || (padded && (!exact || point > LONGEST_PLAIN))) {
    text_printf(out, "%c%s%.*se%+03ld", digits[0], count > 1 ? "." : "", (int)count - 1, digits + 1,
                point - 1);
  } else if (point <= 0) {
    text_append(out, "0.", 2);
    append_zeros(out, -point);
    text_append(out, digits, (size_t)count);
  } else if (point >= count) {
    text_append(out, digits, (size_t)count);
    append_zeros(out, point - count);
  } else {
    text_printf(out, "%.*s.%.*s", (int)point, digits, (int)(count - point), digits + point);
  }
}

/* Whether the decimal expansion of a fraction ends within `digits` significant digits. */
static bool ends_within(mpq_srcptr ratio, long digits, long point) {
  LOCAL_MPZ(scale);
  mpz_ui_pow_ui(scale, 10, (unsigned long)MAX(digits - point, 0));
  return digits >= point && mpz_divisible_p(scale, mpq_denref(ratio));
}

static void append_rounded(text *out, const real *x, long digits, bool trim) {
  LOCAL_MPFR(value, 4 * digits + 64);
  real_get(value, x);
  mpfr_exp_t point;
  char *signed_digits = mpfr_get_str(NULL, &point, 10, (size_t)digits, value, RN);
  const char *plain = signed_digits + (signed_digits[0] == '-');
  text_append(out, signed_digits, (size_t)(plain - signed_digits));
  bool whole = x->exact && ends_within(x->ratio, digits, point);
  while (trim && whole && digits > 1 && plain[digits - 1] == '0')
    digits--;
  lay_out(out, plain, digits, point, whole);
  mpfr_free_str(signed_digits);
}

/* The number of leading digits that are right to within one unit of the last. */
static long known_digits(const real *x) {
  double last = ceil((mp_log2(x->radius) + 1) * M_LN2 / M_LN10);
  double first = floor(mp_log2(x->mid) * M_LN2 / M_LN10 - 1e-9);
  return (long)fmax(fmin(first - last + 1, 1e9), 0);
}

void real_format(text *out, const real *x, int digits) {
  if (x->exact ? mpq_sgn(x->ratio) == 0 : mpfr_zero_p(x->mid) && mpfr_zero_p(x->radius)) {
    text_append(out, "0", 1);
  } else if (digits == 0 && real_is_integer(x)) {
    OWNED char *all = allocate(mpz_sizeinbase(mpq_numref(x->ratio), 10) + 2, 1);
    text_printf(out, "%s", mpz_get_str(all, 10, mpq_numref(x->ratio)));
  } else if (!x->exact && known_digits(x) == 0) {
    double size = fmax(mp_log2(x->mid), mp_log2(x->radius)) + 1;
    text_printf(out, "0e%+03ld", lround(ceil(size * M_LN2 / M_LN10)));
  } else {
    /* By default a large number still shows ten places after its point. */
    long usual = MAX(USUAL_DIGITS, MIN(real_bits_for(x, 0) * 3 / 10, LONGEST_PLAIN) + 11);
    long wanted = digits ? digits : x->digits ? x->digits : usual;
    append_rounded(out, x, x->exact ? wanted : MIN(wanted, known_digits(x)), digits == 0);
  }
}
