#include "core/number/parse.h"

#include "core/number/functions.h"

enum {
  MAX_LENGTH = 40000,
  MAX_DEPTH = 100,
  MAX_NAME = 24,
  GUARD_BITS = 32,
  MAX_EXTRA_BITS = 2 * REAL_MAX_EXPONENT + 1024 /* lets the largest size cancel to the smallest */
};

typedef struct {
  const char *at; /* in ASCII text that ends with a NUL */
  mpfr_prec_t bits;
  int depth;
  bool coarse; /* the failure may go away at a higher precision */
  context *ctx;
} parser;

/* What people paste, and what it means. */
static const struct {
  const char *pasted, *plain;
} spellings[] = {{"**", "^"},     {"\u2212", "-"}, {"\u2013", "-"}, {"\u00d7", "*"},
                 {"\u00b7", "*"}, {"\u22c5", "*"}, {"\u00f7", "/"}, {"\u03c0", "pi "},
                 {"\ufeff", " "}, {"\u00a0", " "}, {"\u2009", " "}, {"\u202f", " "},
                 {"\u200b", " "}, {"\t", " "},     {"\r", " "},     {"\n", " "}};

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Appends the plain form of the character at `source`, and returns its length; 0 if it has none. */
static size_t respell_one(text *out, const char *source, size_t left) {
  bool ascii = *source >= ' ' && *source <= '~';
  for (int i = 0; i < COUNT_OF(spellings) && (!ascii || *source == '*'); i++) {
    size_t length = strlen(spellings[i].pasted);
    if (length <= left && memcmp(source, spellings[i].pasted, length) == 0) {
      text_append(out, spellings[i].plain, strlen(spellings[i].plain));
      return length;
    }
  }
  text_append(out, source, ascii);
  return ascii;
}

static bool respell(text *out, const char *source, size_t length, context *ctx) {
  if (length > MAX_LENGTH)
    return fail(ctx, "it is longer than %d characters", MAX_LENGTH);
  if (memchr(source, ',', length))
    return fail(ctx, "it has a comma: write decimals with a point (1.5), and thousands as 1_000");
  text_append(out, "", 0);
  for (size_t i = 0, used = 0; i < length; i += used) {
    used = respell_one(out, source + i, length - i);
    if (used == 0)
      return fail(ctx, "the character at byte %zu is not part of any number", i + 1);
  }
  return true;
}

static char peek(parser *p) {
  while (*p->at == ' ')
    p->at++;
  return *p->at;
}

static bool accept(parser *p, char c) {
  if (peek(p) != c)
    return false;
  p->at++;
  return true;
}

static bool expected(parser *p, const char *what) {
  if (peek(p) == '\0')
    return fail(p->ctx, "it ends where %s should follow", what);
  return fail(p->ctx, "expected %s at '%.12s'", what, p->at);
}

static bool check(parser *p, real_status status) {
  p->coarse = status != REAL_OK && status != REAL_OUT_OF_RANGE;
  return status ? fail(p->ctx, "%s", real_status_message(status)) : keep_going(p->ctx);
}

/* Appends a run of digits, in which _ may stand between two, and returns their number. */
static long read_digits(parser *p, text *digits) {
  long count = 0;
  for (; is_digit(*p->at) || (*p->at == '_' && count > 0 && is_digit(p->at[1])); p->at++) {
    if (*p->at != '_') {
      text_append(digits, p->at, 1);
      count++;
    }
  }
  return count;
}

/* The exponent of 1e18 or 1D+18, if there is one. It saturates far outside the range of reals. */
static long read_exponent(parser *p) {
  if (*p->at == '\0' || !strchr("eEdD", *p->at))
    return 0;
  const char *digit = p->at + 1 + (p->at[1] == '+' || p->at[1] == '-');
  if (!is_digit(*digit))
    return 0;
  bool negative = p->at[1] == '-';
  long size = 0;
  for (p->at = digit; is_digit(*p->at); p->at++)
    size = MIN(10 * size + (*p->at - '0'), 10L * MAX_LENGTH);
  return negative ? -size : size;
}

static bool parse_decimal(parser *p, real *out) {
  LOCAL_TEXT(digits);
  long places = 0;
  read_digits(p, &digits);
  if (*p->at == '.') {
    p->at++;
    places = read_digits(p, &digits);
  }
  if (digits.length == 0)
    return expected(p, "a digit");
  long exponent = read_exponent(p) - places;
  mpz_ptr top = mpq_numref(out->ratio), bottom = mpq_denref(out->ratio);
  mpz_set_str(top, digits.data, 10);
  if (mpz_sgn(top) == 0)
    exponent = 0;
  if (labs(exponent) > REAL_MAX_DECADES + (long)digits.length)
    return check(p, REAL_OUT_OF_RANGE);
  mpz_ui_pow_ui(bottom, 10, (unsigned long)labs(exponent));
  if (exponent >= 0) {
    mpz_mul(top, top, bottom);
    mpz_set_ui(bottom, 1);
  } else {
    mpq_canonicalize(out->ratio);
  }
  return check(p, real_finish_exact(out, p->bits));
}

static bool parse_sum(parser *p, real *out);

static bool parse_bracket(parser *p, real *out) {
  return (accept(p, '(') || expected(p, "'('")) && parse_sum(p, out) &&
         (accept(p, ')') || expected(p, "')'"));
}

static bool parse_name(parser *p, real *out) {
  char name[MAX_NAME + 1] = {0};
  for (int i = 0; i < MAX_NAME && (is_letter(*p->at) || is_digit(*p->at)); i++)
    name[i] = *p->at++;
  if (strcmp(name, "pi") == 0 || strcmp(name, "Pi") == 0) {
    real_set_pi(out, p->bits);
    return true;
  }
  if (strcmp(name, "e") == 0) {
    real_set_long(out, 1);
    return check(p, real_exp(out, out, p->bits));
  }
  for (const real_function *f = real_functions; f->name; f++)
    if (strcmp(f->name, strcmp(name, "ln") == 0 ? "log" : name) == 0)
      return parse_bracket(p, out) && check(p, f->apply(out, out, p->bits));
  return fail(p->ctx, "unknown name '%s' (there are pi, e, sqrt, exp, log and their kin)", name);
}

static bool parse_atom(parser *p, real *out) {
  char c = peek(p);
  if (c == '(')
    return parse_bracket(p, out);
  if (is_letter(c))
    return parse_name(p, out);
  return is_digit(c) || c == '.' ? parse_decimal(p, out) : expected(p, "a number");
}

/* out = out op (the next operand) */
static bool combine(parser *p, real *out, real_binary *op, bool (*operand)(parser *, real *)) {
  LOCAL_REAL(right);
  return operand(p, &right) && check(p, op(out, out, &right, p->bits));
}

/* A sign binds less tightly than a power, and powers group to the right. All nesting passes here.
 */
static bool parse_factor(parser *p, real *out) {
  if (++p->depth > MAX_DEPTH)
    return fail(p->ctx, "it is nested more than %d deep", MAX_DEPTH);
  bool ok;
  if (accept(p, '-'))
    ok = parse_factor(p, out) && check(p, real_neg(out, out, p->bits));
  else if (accept(p, '+'))
    ok = parse_factor(p, out);
  else
    ok = parse_atom(p, out) && (!accept(p, '^') || combine(p, out, real_pow, parse_factor));
  p->depth--;
  return ok;
}

static bool parse_product(parser *p, real *out) {
  bool ok = parse_factor(p, out);
  while (ok && (peek(p) == '*' || peek(p) == '/'))
    ok = combine(p, out, *p->at++ == '*' ? real_mul : real_div, parse_factor);
  return ok;
}

static bool parse_sum(parser *p, real *out) {
  bool ok = parse_product(p, out);
  while (ok && (peek(p) == '+' || peek(p) == '-'))
    ok = combine(p, out, *p->at++ == '+' ? real_add : real_sub, parse_product);
  return ok;
}

static bool is_accurate(const real *x, long bits) {
  return x->exact ||
         (real_sign(x) != 0 && mp_below(x->radius, MIN(mpfr_get_exp(x->mid) - 1, 0) - bits));
}

bool real_parse(real *out, const char *source, size_t length, long bits, context *ctx) {
  LOCAL_TEXT(plain);
  if (!respell(&plain, source, length, ctx))
    return false;
  for (long extra = GUARD_BITS;; extra = MIN(8 * extra, MAX_EXTRA_BITS)) {
    parser p = {.at = plain.data, .bits = bits + extra, .ctx = ctx};
    bool ok = parse_sum(&p, out) && (peek(&p) == '\0' || expected(&p, "an operator"));
    if (ok && is_accurate(out, bits))
      return true;
    if (!ok && (!p.coarse || extra == MAX_EXTRA_BITS))
      return false;
    if (extra < MAX_EXTRA_BITS)
      continue;
    if (!mp_below(out->radius, -bits))
      return fail(ctx, "it cancels too much to be worked out");
    if (real_sign(out) == 0)
      real_set_long(out, 0);
    return true;
  }
}
