#include "repl/program.h"

#include <lualib.h>

static int open_terminal(lua_State *L) {
  lua_newtable(L);
  open_interrupts(L);
  open_line_editor(L);
  return 1;
}

/* Runs hardy.program on the arguments, the program's own name first. */
static int start(lua_State *L) {
  int argc = (int)lua_tointeger(L, 1);
  char **argv = lua_touserdata(L, 2);
  luaL_openlibs(L);
  preload_hardy(L);
  luaL_requiref(L, "hardy.terminal", open_terminal, 0);
  lua_getglobal(L, "require");
  lua_pushliteral(L, "hardy.program");
  lua_call(L, 1, 1);
  lua_createtable(L, argc, 1);
  for (int i = 0; i < argc; i++) {
    lua_pushstring(L, argv[i]);
    lua_rawseti(L, -2, i);
  }
  lua_call(L, 1, 1);
  return 1;
}

int program_main(int argc, char **argv) {
  /* A file that outgrows its limit is then an error to report, like a full disk. */
  signal(SIGXFSZ, SIG_IGN);
  lua_State *L = luaL_newstate();
  if (!L) {
    fputs("hardy: not enough memory\n", stderr);
    return EXIT_FAILURE;
  }
  lua_pushcfunction(L, start);
  lua_pushinteger(L, argc);
  lua_pushlightuserdata(L, argv);
  int status = EXIT_FAILURE;
  if (lua_pcall(L, 2, 1, 0) == LUA_OK)
    status = (int)lua_tointeger(L, -1);
  else
    fprintf(stderr, "hardy: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "failed");
  lua_close(L);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    fputs("hardy: the output could not be written\n", stderr);
    status = EXIT_FAILURE;
  }
  return status;
}
