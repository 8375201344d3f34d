#!/bin/bash
# Usage: check-dist.sh TARBALL. Builds it where autoconf fails, installs it, and uses the result.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/bin"
ln -s /bin/false "$work/bin/autoconf"
export PATH=$work/bin:$PATH

tar -xzf "$1" -C "$work"
cd "$work"/libpoly-*
./configure --quiet --prefix="$work/some prefix"
make -s install demo >/dev/null
cd /
"$work/some prefix/bin/poly" mul -e 'x + 1' -e 'x - 1' | grep -Fx 'x^2 - 1'
cc -I"$work/some prefix/include" "$work"/libpoly-*/examples/multiply.c -L"$work/some prefix/lib" -lpoly -o "$work/demo"
LD_LIBRARY_PATH="$work/some prefix/lib" "$work/demo" | grep correct
make -s -C "$work"/libpoly-* uninstall
[ -z "$(find "$work/some prefix" ! -type d)" ]
echo 'dist: ok'
