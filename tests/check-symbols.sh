#!/bin/bash
# Usage: check-symbols.sh BUILD. Run from the top folder.
set -euo pipefail
build=$1

# The library exports just what the headers declare.
diff <(nm -D --defined-only --without-symbol-versions "$build/libpoly.so" | awk '$2 != "A" {print $3}' | sort) \
    <(cc -E -P include/libpoly.h | grep -oE '\bpoly_\w+\(' | tr -d '(' | sort)

# What has been released stays. A new function or constant is added to the record.
python3 -B bindings/generate.py "$build/interface.txt"
diff tests/interface.txt "$build/interface.txt" ||
    { echo 'A line with < is a break; one with > belongs in tests/interface.txt' >&2; exit 1; }

# Every function has its contract, and docs/reference/ is what the headers say.
python3 -B bindings/reference.py --check
PYTHONPATH=bindings python3 -B tests/bindings/test_reference.py -q

# Code built with one set's flags has that set's name, so the linker cannot give it to another.
for object in "$build"/kernels/avx*/*.o; do
    [ -e "$object" ] || continue
    set=$(basename "$(dirname "$object")")
    if nm -C --defined-only "$object" | grep -E '^\w+ [TW] ' | grep -v "$set::"; then
        echo "$object shares the functions above" >&2
        exit 1
    fi
done
echo 'symbols: ok'
