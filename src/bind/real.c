/* The type `real`, with Lua's operators, and the elementary functions. */
#include "bind/bind.h"

#include "core/number/functions.h"
#include "core/number/parse.h"

#define REAL "real"
#define TEXT "hardy.text"

enum { MAX_BITS = 40000, MAX_FORMAT_DIGITS = 20000 };

real *push_real(lua_State *L) {
  real *x = push_object(L, REAL, sizeof *x);
  real_init(x);
  return x;
}

const real *check_real(lua_State *L, int index) {
  return luaL_checkudata(L, index, REAL);
}

/* The collector does not see what MPFR allocates, so tell it of the large numbers. */
static int pushed(lua_State *L, const real *x) {
  size_t limbs = x->exact ? mpz_size(mpq_numref(x->ratio)) + mpz_size(mpq_denref(x->ratio))
                          : (size_t)mpfr_get_prec(x->mid) / GMP_NUMB_BITS;
  if (limbs >= 128 && lua_gc(L, LUA_GCISRUNNING) > 0)
    lua_gc(L, LUA_GCSTEP, (int)(limbs / 128));
  return 1;
}

void push_ball(lua_State *L, mpfr_srcptr mid, double log2_radius) {
  real_set_ball(push_real(L), mid, log2_radius);
}

void push_whole(lua_State *L, mpfr_srcptr value) {
  if (mpfr_fits_slong_p(value, RN))
    lua_pushinteger(L, mpfr_get_si(value, RN));
  else
    mpfr_get_z(mpq_numref(push_real(L)->ratio), value, RN);
}

uint128 check_whole(lua_State *L, int index, uint128 most) {
  uint128 value = ~(uint128)0;
  if (lua_isinteger(L, index)) {
    value = (uint128)lua_tointeger(L, index);
  } else {
    const real *x = check_real(L, index);
    if (real_is_integer(x) && mpz_sizeinbase(mpq_numref(x->ratio), 2) < 127)
      value = mp_low_128(mpq_numref(x->ratio));
  }
  luaL_argcheck(L, value <= most, index, "whole number out of range");
  return value;
}

long check_bits(lua_State *L, int index) {
  lua_Integer bits = luaL_checkinteger(L, index);
  luaL_argcheck(L, bits >= 2 && bits <= MAX_BITS, index, "precision out of range");
  return (long)bits;
}

/* Pushes the value at `index` as a real, or returns NULL with the reason in the call. */
static const real *convert(call *c, int index, long bits) {
  lua_State *L = c->L;
  if (luaL_testudata(L, index, REAL)) {
    lua_pushvalue(L, index);
    return lua_touserdata(L, -1);
  }
  real *x = push_real(L);
  size_t length = 0;
  bool ok = true;
  if (lua_isinteger(L, index)) {
    real_set_long(x, (long)lua_tointeger(L, index));
  } else if (lua_type(L, index) == LUA_TNUMBER) {
    double value = lua_tonumber(L, index);
    ok = isfinite(value) || fail(&c->ctx, "it is %s", isnan(value) ? "NaN" : "infinite");
    real_set_double(x, ok ? value : 0);
  } else if (lua_type(L, index) == LUA_TSTRING) {
    const char *source = lua_tolstring(L, index, &length);
    ok = real_parse(x, source, length, bits, &c->ctx);
  } else {
    bool named = luaL_getmetafield(L, index, "__name") == LUA_TSTRING;
    const char *kind = named ? lua_tostring(L, -1) : luaL_typename(L, index);
    ok = fail(&c->ctx, lua_isnil(L, index) ? "it is %s" : "it is a %s value", kind);
  }
  call_end(c, !c->ctx.stopped);
  return ok ? x : NULL;
}

static const real *operand(lua_State *L, int index) {
  const real *x = luaL_testudata(L, index, REAL);
  if (x)
    return x;
  call c;
  call_begin(&c, L, 0);
  x = convert(&c, index, REAL_BITS);
  if (!x)
    luaL_error(L, "arithmetic on a real needs a number, and this is none: %s", c.ctx.message);
  return x;
}

/* real(v, bits): a real, or nil and the reason. */
static int new_real(lua_State *L) {
  call c;
  long bits = lua_isnoneornil(L, 2) ? REAL_BITS : check_bits(L, 2);
  lua_settop(L, 1);
  call_begin(&c, L, 0);
  const real *x = convert(&c, 1, bits);
  if (x)
    return pushed(L, x);
  lua_pushnil(L);
  lua_pushstring(L, c.ctx.message);
  return 2;
}

/* A result is worked as finely as its finest inexact operand. */
static mpfr_prec_t working_bits(const real *x, const real *y) {
  mpfr_prec_t bits =
      MAX(x->exact ? 0 : mpfr_get_prec(x->mid), y->exact ? 0 : mpfr_get_prec(y->mid));
  return bits ? bits : REAL_BITS;
}

static void check_status(lua_State *L, real_status status) {
  if (status != REAL_OK)
    luaL_error(L, "%s", real_status_message(status));
}

/* A table on the right, such as a complex number, may know the operation itself. */
static int binary(lua_State *L, real_binary *op, const char *event) {
  lua_settop(L, 2);
  if (lua_istable(L, 2) && luaL_getmetafield(L, 2, event) != LUA_TNIL) {
    lua_insert(L, 1);
    lua_call(L, 2, 1);
    return 1;
  }
  const real *x = operand(L, 1), *y = operand(L, 2);
  real *out = push_real(L);
  check_status(L, op(out, x, y, working_bits(x, y)));
  out->digits = out->exact ? 0 : MAX(x->digits, y->digits);
  return pushed(L, out);
}

static real_status floor_divide(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  real_status status = real_div(out, x, y, bits);
  return status ? status : real_floor(out, out, bits);
}

static real_status modulo(real *out, const real *x, const real *y, mpfr_prec_t bits) {
  real_status status = floor_divide(out, x, y, bits);
  status = status ? status : real_mul(out, out, y, bits);
  return status ? status : real_sub(out, x, out, bits);
}

#define OPERATOR(name, op)                                                                         \
  static int operator_##name(lua_State *L) {                                                       \
    return binary(L, op, "__" #name);                                                              \
  }
OPERATOR(add, real_add)
OPERATOR(sub, real_sub)
OPERATOR(mul, real_mul)
OPERATOR(div, real_div)
OPERATOR(pow, real_pow)
OPERATOR(idiv, floor_divide)
OPERATOR(mod, modulo)

static int unary(lua_State *L, real_unary *op) {
  lua_settop(L, 1);
  const real *x = operand(L, 1);
  real *out = push_real(L);
  check_status(L, op(out, x, working_bits(x, x)));
  out->digits = out->exact ? 0 : x->digits;
  return pushed(L, out);
}

static int negate(lua_State *L) {
  return unary(L, real_neg);
}

static int apply_function(lua_State *L) {
  return unary(L, real_functions[lua_tointeger(L, lua_upvalueindex(1))].apply);
}

static int compare(lua_State *L) {
  const real *x = operand(L, 1);
  return real_compare(x, operand(L, 2));
}

static int equal(lua_State *L) {
  lua_pushboolean(L, luaL_testudata(L, 1, REAL) && luaL_testudata(L, 2, REAL) && compare(L) == 0);
  return 1;
}

static int less(lua_State *L) {
  lua_pushboolean(L, compare(L) < 0);
  return 1;
}

static int less_or_equal(lua_State *L) {
  lua_pushboolean(L, compare(L) <= 0);
  return 1;
}

static int free_text(lua_State *L) {
  text_clear(luaL_checkudata(L, 1, TEXT));
  return 0;
}

static int format(lua_State *L) {
  const real *x = check_real(L, 1);
  lua_Integer digits = luaL_optinteger(L, 2, 0);
  luaL_argcheck(L, digits <= MAX_FORMAT_DIGITS && (digits > 0 || lua_isnoneornil(L, 2)), 2,
                "digits must be from 1 to 20000");
  text *out = push_object(L, TEXT, sizeof *out);
  real_format(out, x, (int)digits);
  lua_pushlstring(L, out->data, out->length);
  text_clear(out);
  return 1;
}

static int concatenate(lua_State *L) {
  luaL_tolstring(L, 1, NULL);
  luaL_tolstring(L, 2, NULL);
  lua_concat(L, 2);
  return 1;
}

static int to_number(lua_State *L) {
  lua_pushnumber(L, real_to_double(check_real(L, 1)));
  return 1;
}

static int to_integer(lua_State *L) {
  const real *x = check_real(L, 1);
  if (real_is_integer(x) && mpz_fits_slong_p(mpq_numref(x->ratio)))
    lua_pushinteger(L, mpz_get_si(mpq_numref(x->ratio)));
  else
    lua_pushnil(L);
  return 1;
}

static int radius(lua_State *L) {
  const real *x = check_real(L, 1);
  lua_pushnumber(L, x->exact ? 0 : mpfr_get_d(x->radius, MPFR_RNDU));
  return 1;
}

static int collect(lua_State *L) {
  real_clear(retire_object(L, REAL));
  return 0;
}

/* --- For lua/hardy alone --- */

static int is_real(lua_State *L) {
  lua_pushboolean(L, luaL_testudata(L, 1, REAL) != NULL);
  return 1;
}

static int is_whole(lua_State *L) {
  lua_pushboolean(L, real_is_integer(check_real(L, 1)));
  return 1;
}

/* Whether a float is read as a decimal. */
static int is_decimal(lua_State *L) {
  double value = luaL_checknumber(L, 1);
  lua_pushboolean(L, isfinite(value) && real_set_double(push_real(L), value));
  return 1;
}

/* log2 of the size, and of the radius. */
static int magnitude(lua_State *L) {
  const real *x = check_real(L, 1);
  LOCAL_MPFR(value, 53);
  real_get(value, x);
  lua_pushnumber(L, mp_log2(value));
  lua_pushnumber(L, x->exact ? -INFINITY : mp_log2(x->radius));
  return 2;
}

/* ball(x, bits, log2_radius, digits): the midpoint of x to 2^-bits, with a radius of its own.
   Without one it is exact. */
static int ball(lua_State *L) {
  lua_Integer bits = luaL_checkinteger(L, 2);
  luaL_argcheck(L, bits <= MAX_BITS && real_bits_for(check_real(L, 1), bits) > 0, 2,
                "out of range");
  CHECK_MPFR(mid, L, 1, bits);
  double log2_radius = luaL_optnumber(L, 3, NAN);
  int digits = (int)luaL_optinteger(L, 4, 0);
  real *out = push_real(L);
  if (isfinite(log2_radius))
    real_set_ball(out, mid, log2_radius);
  else
    mpfr_get_q(out->ratio, mid);
  out->digits = digits;
  return 1;
}

/* A copy that prints with this many digits. */
static int with_digits(lua_State *L) {
  const real *x = check_real(L, 1);
  int digits = (int)luaL_checkinteger(L, 2);
  real *out = push_real(L);
  real_set(out, x);
  out->digits = digits;
  return 1;
}

void open_real(lua_State *L) {
  static const luaL_Reg methods[] = {{"__add", operator_add},
                                     {"__sub", operator_sub},
                                     {"__mul", operator_mul},
                                     {"__div", operator_div},
                                     {"__pow", operator_pow},
                                     {"__idiv", operator_idiv},
                                     {"__mod", operator_mod},
                                     {"__unm", negate},
                                     {"__eq", equal},
                                     {"__lt", less},
                                     {"__le", less_or_equal},
                                     {"__concat", concatenate},
                                     {"__tostring", format},
                                     {"__gc", collect},
                                     {"format", format},
                                     {"tonumber", to_number},
                                     {"tointeger", to_integer},
                                     {"radius", radius},
                                     {NULL, NULL}};
  static const luaL_Reg functions[] = {{"real", new_real},           {"is_real", is_real},
                                       {"is_whole", is_whole},       {"is_decimal", is_decimal},
                                       {"magnitude", magnitude},     {"ball", ball},
                                       {"with_digits", with_digits}, {NULL, NULL}};
  define_class(L, TEXT, (const luaL_Reg[]){{"__gc", free_text}, {NULL, NULL}});
  define_class(L, REAL, methods);
  luaL_setfuncs(L, functions, 0);

  /* The elementary functions are methods, and are listed in core.functions. */
  lua_newtable(L);
  luaL_getmetatable(L, REAL);
  lua_getfield(L, -1, "__index");
  for (int i = 0; real_functions[i].name; i++) {
    lua_pushinteger(L, i);
    lua_pushcclosure(L, apply_function, 1);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, real_functions[i].name);
    lua_setfield(L, -4, real_functions[i].name);
  }
  lua_pop(L, 2);
  lua_setfield(L, -2, "functions");
}
