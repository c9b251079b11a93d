/* Ctrl-C. The handler raises a flag, which C loops poll, and hooks the coroutine that is running.
   Both stay until `protect` returns, so no pcall can swallow the interrupt. */
#include "repl/program.h"

/* The coroutine that runs the user's code, or NULL outside it. */
static lua_State *volatile running;

static void stop(lua_State *L, lua_Debug *where) {
  (void)where;
  if (!interrupt_requested) { /* a coroutine that was hooked and then left suspended */
    lua_sethook(L, NULL, 0, 0);
    return;
  }
  lua_pushliteral(L, INTERRUPTED);
  lua_error(L);
}

/* lua_sethook is made to be called from a signal handler. */
static void hook_if_interrupted(void) {
  lua_State *L = running;
  if (L && interrupt_requested)
    lua_sethook(L, stop, LUA_MASKCOUNT, 1);
}

static void on_interrupt(int signal_number) {
  (void)signal_number;
  interrupt_requested = 1;
  hook_if_interrupted();
}

static void switch_to(lua_State *L) {
  running = L;
  hook_if_interrupted();
}

/* Calls upvalue 1, which resumes a coroutine: upvalue 2, or else its own first argument. */
static int resume(lua_State *L) {
  lua_State *outer = running;
  lua_State *inner = lua_tothread(L, lua_isnone(L, lua_upvalueindex(2)) ? 1 : lua_upvalueindex(2));
  luaL_argexpected(L, inner, 1, "coroutine");
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  switch_to(outer ? inner : NULL);
  int status = lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0);
  switch_to(outer);
  return status == LUA_OK ? lua_gettop(L) : lua_error(L);
}

/* The function that coroutine.wrap gives keeps its coroutine as its one upvalue. */
static int wrap(lua_State *L) {
  luaL_checktype(L, 1, LUA_TFUNCTION);
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_pushvalue(L, 1);
  lua_call(L, 1, 1);
  if (lua_getupvalue(L, -1, 1))
    lua_pushcclosure(L, resume, 2);
  return 1;
}

/* Calls upvalue 1 to describe an error. Lua code cannot run under the hook. */
static int describe_error(lua_State *L) {
  if (interrupt_requested)
    return 1;
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  lua_call(L, 1, 1);
  return 1;
}

/* protect(f, describe): whether f ran to its end; if not, the error, and whether it was Ctrl-C. */
static int protect(lua_State *L) {
  lua_settop(L, 2);
  lua_pushcclosure(L, describe_error, 1);
  lua_insert(L, 1);
  interrupt_requested = 0;
  switch_to(L);
  bool ok = lua_pcall(L, 0, 1, 1) == LUA_OK;
  switch_to(NULL);
  if (lua_gethook(L) == stop)
    lua_sethook(L, NULL, 0, 0);
  bool interrupted = interrupt_requested;
  interrupt_requested = 0;
  lua_pushboolean(L, ok && !interrupted);
  lua_insert(L, -2);
  lua_pushboolean(L, interrupted);
  return 3;
}

static void replace(lua_State *L, const char *name, lua_CFunction by) {
  lua_getfield(L, -1, name);
  lua_pushcclosure(L, by, 1);
  lua_setfield(L, -2, name);
}

void open_interrupts(lua_State *L) {
  sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
  lua_getglobal(L, "coroutine");
  replace(L, "resume", resume);
  replace(L, "wrap", wrap);
  lua_pop(L, 1);
  lua_pushcfunction(L, protect);
  lua_setfield(L, -2, "protect");
}
