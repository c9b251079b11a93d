/* Spans of heights, and the zeros in them. */
#include "bind/heights.h"

#include "core/zeros/turing.h"

#define SPAN "hardy.span"

typedef struct {
  span span;
  bool ready;
  zero_list zeros; /* kept here while they are handed to Lua */
} owned_span;

/* span(t, reach, method, options): the span, the error of its values, and the method. */
static int new_span(lua_State *L) {
  call c;
  CHECK_HEIGHT(t, L, 1, HEIGHT_BITS);
  double reach = luaL_checknumber(L, 2);
  luaL_argcheck(L, mpfr_sgn(t) >= 0 && reach >= 0 && reach <= SPAN_MAX_REACH, 2, "out of range");
  sum_method method = check_method(L, 3);
  context *ctx = call_begin(&c, L, 4);
  ctx->twin = false;
  owned_span *s = push_object(L, SPAN, sizeof *s);
  s->ready = span_init(&s->span, t, reach, method, ctx);
  call_end(&c, s->ready);
  lua_pushnumber(L, s->span.error);
  push_method(L, s->span.method);
  /* The collector does not see the grid. */
  if (lua_gc(L, LUA_GCISRUNNING) > 0)
    lua_gc(L, LUA_GCSTEP, s->span.points / 64);
  return 3;
}

static owned_span *check_span(lua_State *L) {
  owned_span *s = luaL_checkudata(L, 1, SPAN);
  luaL_argcheck(L, s->ready, 1, "unfinished span");
  return s;
}

/* span:z(delta) */
static int value(lua_State *L) {
  const span *s = &check_span(L)->span;
  double delta = luaL_checknumber(L, 2);
  luaL_argcheck(L, fabs(delta) <= s->reach, 2, "outside the span");
  lua_pushnumber(L, span_z(s, delta));
  return 1;
}

/* span:zeros(from, to, options): how many zeros lie below those found, and a list that holds the
   offset and the radius of each by turns. */
static int zeros(lua_State *L) {
  call c;
  owned_span *s = check_span(L);
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  context *ctx = call_begin(&c, L, 4);
  free(s->zeros.at);
  call_end(&c, find_zeros(&s->zeros, &s->span, from, to, ctx));
  LOCAL_MPFR(before, mpfr_get_prec(s->span.count) + 64);
  mpfr_floor(before, s->span.count);
  mpfr_add_si(before, before, s->zeros.before, RN);
  push_whole(L, before);
  lua_createtable(L, 2 * s->zeros.count, 0);
  for (lua_Integer i = 0; i < s->zeros.count; i++) {
    lua_pushnumber(L, s->zeros.at[i].delta);
    lua_rawseti(L, -2, 2 * i + 1);
    lua_pushnumber(L, s->zeros.at[i].radius);
    lua_rawseti(L, -2, 2 * i + 2);
  }
  return 2;
}

static int free_span(lua_State *L) {
  owned_span *s = retire_object(L, SPAN);
  span_clear(&s->span);
  free(s->zeros.at);
  return 0;
}

static int margin(lua_State *L) {
  lua_pushnumber(L, turing_margin(luaL_checknumber(L, 1)));
  return 1;
}

/* ordinate(centre, offset, radius): their sum, as a real with that radius. */
static int ordinate(lua_State *L) {
  CHECK_HEIGHT(t, L, 1, 64);
  mpfr_add_d(t, t, luaL_checknumber(L, 2), RN);
  double radius = luaL_checknumber(L, 3);
  luaL_argcheck(L, radius > 0 && isfinite(radius), 3, "not a radius");
  push_ball(L, t, log2(radius));
  return 1;
}

void open_span(lua_State *L) {
  static const luaL_Reg methods[] = {
      {"z", value}, {"zeros", zeros}, {"__gc", free_span}, {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"span", new_span}, {"turing_margin", margin}, {"ordinate", ordinate}, {NULL, NULL}};
  define_class(L, SPAN, methods);
  luaL_setfuncs(L, functions, 0);
  lua_pushinteger(L, TURING_LEAST_HEIGHT);
  lua_setfield(L, -2, "TURING_LEAST_HEIGHT");
}
