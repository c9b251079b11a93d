/* Line editing, history and completion: all that uses GNU readline. */
#include "repl/program.h"

#include <poll.h>
#include <readline/history.h>
#include <readline/readline.h>

enum { POLL_MILLISECONDS = 100, COMPLETER = 2 };

/* Readline's callbacks take no argument of ours. While it runs, slot COMPLETER holds a function. */
static lua_State *editing;

/* After Ctrl-C this gives end-of-file until readline returns, which leaves any mode it was in. */
static int read_key(FILE *in) {
  struct pollfd waiting = {fileno(in), POLLIN, 0};
  for (rl_check_signals(); !interrupt_requested; rl_check_signals())
    if (poll(&waiting, 1, POLL_MILLISECONDS) > 0)
      return rl_getc(in);
  return EOF;
}

/* The candidates are in a list on top of the stack. */
static char *next_match(const char *word, int state) {
  (void)word;
  lua_rawgeti(editing, -1, state + 1);
  char *match = lua_type(editing, -1) == LUA_TSTRING ? strdup(lua_tostring(editing, -1)) : NULL;
  lua_pop(editing, 1);
  return match;
}

/* The completer gets the line before the word, and the word. If it gives no list, the word is
   completed as a file name. */
static char **complete(const char *word, int start, int end) {
  (void)end;
  lua_pushvalue(editing, COMPLETER);
  lua_pushlstring(editing, rl_line_buffer, (size_t)start);
  lua_pushstring(editing, word);
  bool failed = lua_pcall(editing, 2, 1, 0) != LUA_OK, listed = !failed && lua_istable(editing, -1);
  char **matches = listed ? rl_completion_matches(word, next_match) : NULL;
  lua_pop(editing, 1);
  rl_attempted_completion_over = failed || listed;
  rl_completion_append_character = '\0';
  return matches;
}

/* read(prompt, completer): a line, which may hold newlines; nil at the end; false after Ctrl-C. */
static int read_line(lua_State *L) {
  static char word_breaks[] = " \t\n\"'()[]{},;=+-*/%^#<>~&|?";
  const char *prompt = luaL_checkstring(L, 1);
  luaL_checktype(L, COMPLETER, LUA_TFUNCTION);
  rl_readline_name = "hardy";
  rl_getc_function = read_key;
  rl_attempted_completion_function = complete;
  rl_completer_word_break_characters = word_breaks;
  editing = L;
  interrupt_requested = 0;
  char *line = readline(prompt);
  if (interrupt_requested)
    lua_pushboolean(L, false);
  else
    lua_pushstring(L, line);
  interrupt_requested = 0;
  free(line);
  return 1;
}

static int remember(lua_State *L) {
  add_history(luaL_checkstring(L, 1));
  return 0;
}

void open_line_editor(lua_State *L) {
  static const luaL_Reg functions[] = {{"read", read_line}, {"remember", remember}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
