#!/bin/sh
# Installs from the tarball and from a git clone, by make and by LuaRocks. Each source tree is then
# removed, and the demonstration is run from somewhere else.
set -eu
unset MAKEFLAGS MAKELEVEL MFLAGS
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CFLAGS=-O1 # these builds need only be quick

make -s dist BUILD="$work/dist"
mkdir "$work/origin"
tar -xzf "$work"/dist/hardy-*.tar.gz -C "$work/origin" --strip-components=1
git -C "$work/origin" init -q
git -C "$work/origin" add -A
git -C "$work/origin" -c user.name=test -c user.email=test@localhost commit -qm "The tarball"

fetch() {
  if [ "$1" = git ]; then
    git clone -q "file://$work/origin" "$2"
  else
    mkdir "$2"
    tar -xzf "$work"/dist/hardy-*.tar.gz -C "$2" --strip-components=1
  fi
}

demonstrates() { # the prefix
  (cd / && "$1/bin/hardy" --demo) | grep -q 'by Riemann-Siegel it is 0.189704283'
  (cd / && LUA_CPATH="$1/lib/lua/5.4/?.so" lua5.4 -e 'print(require("hardy").zero(1))') | grep -q '^14.134725141'
}

by_make() {
  tree=$work/$1-make stage="$work/$1 stage"
  fetch "$1" "$tree"
  make -s -C "$tree" install PREFIX=/opt/hardy DESTDIR="$stage" >/dev/null
  cp -R "$stage" "$tree.copy"
  make -s -C "$tree" uninstall PREFIX=/opt/hardy DESTDIR="$tree.copy"
  [ -z "$(find "$tree.copy" -type f)" ]
  rm -rf "$tree"
  [ -s "$stage/opt/hardy/share/man/man1/hardy.1" ]
  demonstrates "$stage/opt/hardy"
}

by_luarocks() {
  tree=$work/$1-rock
  fetch "$1" "$tree"
  (cd "$tree" && luarocks --lua-version 5.4 --tree "$work/$1-rocks" make lua/hardy-*.rockspec CFLAGS=-O1 >/dev/null)
  rm -rf "$tree"
  demonstrates "$work/$1-rocks"
}

for source in tarball git; do
  by_make $source
  echo "ok - installed from $source by make"
  by_luarocks $source
  echo "ok - installed from $source by LuaRocks"
done
