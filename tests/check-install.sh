#!/bin/bash
# Installs into temporary folders, and uses the result as a C program would. Run from the top folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
files_in() { (cd "$1" && find . ! -type d | sort); }

# Folders that exist keep their modes, and new ones are readable whatever the umask.
mkdir -p "$work/usr"/{bin,lib}
chmod 2775 "$work/usr/lib"
chmod 700 "$work/usr/bin"
make -s all >/dev/null
(umask 077 && make -s install prefix="$work/usr" >/dev/null)
[ "$(stat -c %a "$work/usr"/{lib,bin,include} | xargs)" = '2775 700 755' ]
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

# A wholly static program, which asks hwloc for the cores and starts a worker.
cat >"$work/threads.c" <<'END'
#include <libpoly.h>
int main(void) {
  static uint64_t a[100000] = {1, [99999] = 1}, c[199999];
  return poly_num_threads() < 1 || poly_set_num_threads(2) || poly_zp_sqr(c, a, 100000, 1000003) ||
         c[99999] != 2;
}
END
# shellcheck disable=SC2046
cc -static "$work/threads.c" $(pkg-config --cflags --libs --static libpoly) -o "$work/whole" 2>"$work/message" ||
    { cat "$work/message"; exit 1; }
"$work/whole"

# Usage: cmake_finds VERSIONS
cmake_finds() {
    rm -rf "$work/project"
    mkdir "$work/project"
    printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(user NONE)' \
        "find_package(libpoly $1 REQUIRED PATHS $work/usr NO_DEFAULT_PATH)" >"$work/project/CMakeLists.txt"
    cmake -S "$work/project" -B "$work/project/build" >/dev/null 2>&1
}
version=$(pkg-config --modversion libpoly)
for wanted in '' 0.0.1 "$version EXACT" "0.0.1...$version" "$version...<99"; do cmake_finds "$wanted"; done
for wanted in 99 '0.0.1 EXACT' 0.0.1...0.0.5 "0.0.1...<$version" 98...99; do
    if cmake_finds "$wanted"; then echo "CMake accepts $version for $wanted" >&2; exit 1; fi
done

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
