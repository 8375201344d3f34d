#!/bin/bash
# Installs into temporary folders, and uses the result as a C program would. Run from the top folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
files_in() { (cd "$1" && find . ! -type d | sort); }

make -s install prefix="$work/usr" >/dev/null
export PKG_CONFIG_PATH=$work/usr/lib/pkgconfig
readelf -d "$work/usr/lib/libpoly.so" | grep -F '[libpoly.so.1]' >/dev/null

# The README's program, with what it says it prints.
sed -n '/^```c$/,/^```$/{/^```/d;p}' README.md >"$work/readme.c"
# shellcheck disable=SC2046
cc -std=c99 -pedantic -Wall -Werror "$work/readme.c" $(pkg-config --cflags --libs libpoly) -o "$work/shared"
LD_LIBRARY_PATH=$work/usr/lib "$work/shared" | grep -x '4 6 1 1'
# shellcheck disable=SC2046
cc "$work/readme.c" $(pkg-config --cflags --libs --static libpoly | sed 's/-lpoly/-l:libpoly.a/') -o "$work/static"
"$work/static" | grep -x '4 6 1 1'

make -s install DESTDIR="$work/stage" prefix=/opt/x >/dev/null
diff <(files_in "$work/usr") <(files_in "$work/stage/opt/x")
grep -x 'libdir=/opt/x/lib' "$work/stage/opt/x/lib/pkgconfig/libpoly.pc"

make -s install prefix="$work/usr" >/dev/null
make -s uninstall prefix="$work/usr" >/dev/null
[ -z "$(files_in "$work/usr")" ]

# Another library of the same name is left alone.
echo lp_polynomial_new >"$work/usr/lib/libpoly.so.0"
ln -s libpoly.so.0 "$work/usr/lib/libpoly.so"
before=$(files_in "$work/usr")
for goal in install uninstall; do
    if make -s $goal prefix="$work/usr" 2>"$work/message"; then exit 1; fi
    grep SRI "$work/message" >/dev/null
    [ "$(files_in "$work/usr")" = "$before" ]
done
echo 'install: ok'
