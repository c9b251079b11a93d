/* Conveniences over GMP, MPFR and MPC. Angles are in turns wherever they can be large. */
#ifndef HARDY_MP_H
#define HARDY_MP_H

#include "core/base/base.h"

#include <complex.h>
#include <mpc.h>
#include <mpfr.h>

#define RN MPFR_RNDN
#define CN MPC_RNDNN

/* Local variables that need no clearing. A LOCAL_MPFR lives on the stack: its precision is fixed,
   and it must not be swapped. */
#define LOCAL_MPFR(name, bits) MPFR_DECL_INIT(name, (bits))
#define LOCAL_MPZ(name)                                                                            \
  mpz_t name __attribute__((cleanup(clear_local_mpz)));                                            \
  mpz_init(name)
#define LOCAL_MPC(name, bits)                                                                      \
  mpc_t name __attribute__((cleanup(clear_local_mpc)));                                            \
  mpc_init2(name, (bits))

void clear_local_mpz(mpz_t *z);
void clear_local_mpc(mpc_t *z);

/* An array of numbers, all zero at first. */
typedef struct {
  mpfr_t *at;
  long count;
} mp_array;

#define LOCAL_ARRAY(name, count, bits)                                                             \
  mp_array name __attribute__((cleanup(mp_array_clear))) = mp_array_new((count), (bits))

mp_array mp_array_new(long count, mpfr_prec_t bits);
void mp_array_clear(mp_array *array);

/* The number of bits before the point of x: 0 if |x| < 1. */
long whole_bits(mpfr_srcptr x);

/* log2 |x|, for x of any size; minus infinity at 0. */
double mp_log2(mpfr_srcptr x);

/* Whether |x| < 2^exponent. */
bool mp_below(mpfr_srcptr x, long exponent);

/* x less its nearest integer. */
double mp_fraction(mpfr_srcptr x);

void mp_two_pi(mpfr_ptr out);
void mp_set_uint128(mpfr_ptr out, uint128 value);

/* The low 128 bits of z, in two's complement. */
uint128 mp_low_128(mpz_srcptr z);

/* z *= w, and z = 1 / z. MPC would round each part correctly, at several times the cost. */
void mp_multiply(mpc_ptr z, mpc_srcptr w);
void mp_invert(mpc_ptr z);

/* e(turns) = exp(2 pi i turns) */
void mp_turn(mpc_ptr out, mpfr_srcptr turns);
double complex turn(double turns);

#endif
