/* The arguments that the bindings of Z share. */
#ifndef HARDY_HEIGHTS_H
#define HARDY_HEIGHTS_H

#include "bind/bind.h"
#include "core/zeta/hardy.h"

/* A height is rounded to 2^-this. Checkpoints name it by these bits, so the number must stay. */
enum { HEIGHT_BITS = 128 };

/* Declares an mpfr_t that holds a height to 2^-bits. */
#define CHECK_HEIGHT(name, L, index, bits)                                                         \
  CHECK_MPFR(name, L, index, bits);                                                                \
  luaL_argcheck(L, mp_below(name, 127) && fabs(mpfr_get_d(name, RN)) < 1.01e38, index, "too high")

sum_method check_method(lua_State *L, int index);
void push_method(lua_State *L, sum_method method);

#endif
