/* Arb, the independent peer. It makes the expected values in tests/data and is timed by the
   benchmark; it is never linked into hardy. Each line of input is "FUNCTION ARGUMENT DIGITS", and
   each line of output is the value (two parts for zeta), then the seconds that it took. */
#include <acb_dirichlet.h>
#include <acb_hypgeom.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LONGEST = 4096 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Term alpha of Lewis's (10), for an argument "alpha:t". */
static void kummer(acb_t out, const char *argument, slong bits) {
  char *rest = NULL;
  long alpha = strtol(argument, &rest, 10);
  acb_ptr v = _acb_vec_init(5);
  acb_ptr t = v, a = v + 1, b = v + 2, z = v + 3, factor = v + 4;
  arb_set_str(acb_realref(t), rest + 1, bits);
  arb_set_d(acb_realref(a), 0.75);
  arb_div_si(acb_imagref(a), acb_realref(t), -2, bits);
  acb_set_d(b, 1.5);
  arb_const_pi(acb_imagref(z), bits);
  acb_mul_si(z, z, alpha * alpha, bits);
  acb_mul_2exp_si(z, z, -2);
  acb_hypgeom_m(out, a, b, z, 0, bits);
  arb_set_d(acb_realref(factor), -0.125); /* exp(-i pi / 8 - 3 pi t / 4) */
  arb_mul_si(acb_imagref(factor), acb_realref(t), 3, bits);
  arb_mul_2exp_si(acb_imagref(factor), acb_imagref(factor), -2);
  acb_exp_pi_i(factor, factor, bits);
  acb_mul(out, out, factor, bits);
  acb_sub_ui(a, a, 1, bits); /* 1 / |Gamma(1/4 + it/2)| */
  acb_neg(a, a);
  acb_gamma(a, a, bits);
  acb_abs(acb_realref(b), a, bits);
  acb_div(out, out, b, bits);
  acb_const_pi(z, bits); /* 2 pi^(5/4) alpha / (1 + exp(-2 pi t)) */
  acb_set_d(b, 1.25);
  acb_pow(b, z, b, bits);
  acb_mul(out, out, b, bits);
  acb_mul_si(out, out, 2 * alpha, bits);
  acb_mul(z, z, t, bits);
  acb_mul_si(z, z, -2, bits);
  acb_exp(z, z, bits);
  acb_add_ui(z, z, 1, bits);
  acb_div(out, out, z, bits);
  _acb_vec_clear(v, 5);
}

static void evaluate(acb_t out, const char *name, const char *argument, slong bits) {
  acb_t x;
  fmpz_t n;
  acb_init(x);
  fmpz_init(n);
  acb_zero(out);
  arb_set_str(acb_realref(x), argument, bits + 4 * (slong)strlen(argument));
  arb_get_unique_fmpz(n, acb_realref(x));
  if (strcmp(name, "Z") == 0) {
    acb_dirichlet_hardy_z(out, x, NULL, NULL, 1, bits);
  } else if (strcmp(name, "theta") == 0) {
    acb_dirichlet_hardy_theta(out, x, NULL, NULL, 1, bits);
  } else if (strcmp(name, "zeta") == 0) {
    acb_mul_onei(x, x);
    arb_set_d(acb_realref(x), 0.5);
    acb_dirichlet_zeta(out, x, bits);
  } else if (strcmp(name, "zero") == 0) {
    acb_dirichlet_hardy_z_zero(acb_realref(out), n, bits);
  } else if (strcmp(name, "nzeros") == 0) {
    acb_dirichlet_zeta_nzeros(acb_realref(out), acb_realref(x), bits);
  } else if (strcmp(name, "backlund_s") == 0) {
    acb_dirichlet_backlund_s(acb_realref(out), acb_realref(x), bits);
  } else if (strcmp(name, "gram") == 0) {
    acb_dirichlet_gram_point(acb_realref(out), n, NULL, NULL, bits);
  } else {
    kummer(out, argument, bits);
  }
  acb_clear(x);
  fmpz_clear(n);
}

static void print_part(const arb_t part, slong digits) {
  char *text = arb_get_str(part, digits, ARB_STR_NO_RADIUS);
  printf("%s\t", text);
  flint_free(text);
}

/* The precision rises until the ball is narrow enough, and only the last try is timed. */
static void answer(const char *name, const char *argument, slong digits) {
  acb_t value;
  acb_init(value);
  slong wanted = (slong)(3.33 * (double)digits) + 2;
  double seconds = 0;
  for (slong extra = 8; extra < 100000; extra += 4 + extra / 2) {
    double began = now();
    evaluate(value, name, argument, wanted + extra);
    seconds = now() - began;
    if (arb_rel_accuracy_bits(acb_realref(value)) >= wanted &&
        (strcmp(name, "zeta") != 0 || arb_rel_accuracy_bits(acb_imagref(value)) >= wanted))
      break;
  }
  print_part(acb_realref(value), digits);
  if (strcmp(name, "zeta") == 0)
    print_part(acb_imagref(value), digits);
  printf("%.3e\n", seconds);
  acb_clear(value);
}

int main(void) {
  char line[LONGEST];
  while (fgets(line, sizeof line, stdin)) {
    const char *name = strtok(line, " "), *argument = strtok(NULL, " "),
               *digits = strtok(NULL, " ");
    if (!digits)
      return EXIT_FAILURE;
    answer(name, argument, strtol(digits, NULL, 10));
  }
  flint_cleanup();
  return EXIT_SUCCESS;
}
