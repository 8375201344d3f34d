#!/bin/bash
# Installs into a temporary folder, and uses the result from there by every route.
# Run from the top folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s install prefix="$work/usr" >/dev/null
cp -r tests/bindings/* examples "$work"
top=$PWD
cd "$work"
share=$work/usr/share/libpoly
export PATH=$work/usr/bin:$PATH PKG_CONFIG_PATH=$work/usr/lib/pkgconfig

# Runs a command, and shows what it prints only if a line of that is missing.
says() {
    "${@:2}" >log 2>&1 && grep -q "$1" log && return
    cat log
    return 1
}

./command.sh
says '^OK' /usr/bin/python3 -m unittest peers
echo 'poly: ok'

says 'Generating done' cmake -B cmake -DCMAKE_PREFIX_PATH="$work/usr"
says 'Built target' cmake --build cmake
says '100% tests passed' ctest --test-dir cmake --output-on-failure
echo 'CMake, C++ and Fortran: ok'

# shellcheck disable=SC2046
c++ -std=c++17 examples/multiply_files.cpp $(pkg-config --cflags --libs libpoly) -o multiply_files
LD_LIBRARY_PATH=usr/lib says '^x^4 - 2\*x^2 + 1$' ./multiply_files a.txt a.txt

# Debian's NumPy belongs to Debian's Python.
PYTHONPATH=$share/python says '^OK' /usr/bin/python3 -m unittest test_python
echo 'Python: ok'

says 'all agree' gp -qf -s 100M "$share/libpoly.gp" test.gp </dev/null
echo 'PARI/GP: ok'

printf ')read %s\n' "$share/fricas/libpoly.input" test.input | says 'all agree' fricas -nosman
echo 'FriCAS: ok'

LD_LIBRARY_PATH=$work/usr/lib python3 manual.py "$share" "$top/README.md" "$top"/docs/*.md
echo 'The manual: ok'
