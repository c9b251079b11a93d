/* The program. Its flags and its prompt are in lua/hardy/program; this side gives them what needs
   C, as the module hardy.terminal. */
#ifndef HARDY_PROGRAM_H
#define HARDY_PROGRAM_H

#include "bind/bind.h"

/* Returns the exit status. */
int program_main(int argc, char **argv);

/* Each adds its functions to the table on top of the stack. */
void open_interrupts(lua_State *L);
void open_line_editor(lua_State *L);

#endif
