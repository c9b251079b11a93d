#!/bin/sh
# Names each missing dependency. Arguments: the Lua interpreter, then the compiler and its flags.
lua=$1
shift
missing=""

lacks() {
  missing="$missing
  $1 (Debian: $2)"
}

if command -v "$1" >/dev/null; then
  while read -r header package name; do
    printf '#include <stdio.h>\n#include <%s>\n' "$header" | "$@" -E -x c - >/dev/null 2>&1 ||
      lacks "$name" "$package"
  done <<LIST
lua.h liblua5.4-dev the headers of Lua 5.4
readline/readline.h libreadline-dev GNU readline
mpfr.h libmpfr-dev MPFR
mpc.h libmpc-dev MPC
omp.h libomp-dev OpenMP for this compiler
LIST
else
  lacks "a C compiler, $1" gcc
fi
"$lua" -e 'assert(_VERSION == "Lua 5.4")' 2>/dev/null || lacks "the Lua 5.4 interpreter" lua5.4

[ -z "$missing" ] && exit 0
echo "hardy cannot be built without:$missing" >&2
echo "Run 'make setup' to install what is missing." >&2
exit 1
