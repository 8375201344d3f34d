#!/bin/bash
# A short `make tune install`, with what can go wrong around it. Run from the top folder.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
settings=(TUNING="$work/tuning.txt" prefix="$work/usr")

if make tune "${settings[@]}" HTHRESHOLD=huge >"$work/log" 2>&1; then exit 1; fi
grep -F "HTHRESHOLD is 'huge'" "$work/log"

if timeout --signal=INT 5 make tune "${settings[@]}" >"$work/log" 2>&1; then exit 1; fi
[ ! -e "$work/tuning.txt" ]
make -s demo "${settings[@]}" 2>/dev/null | grep correct

HTHRESHOLD=1024 make tune install "${settings[@]}" TUNE_FLAGS='--only leaves wrap_fraction' |
    grep -E 'speed-up|mul:1024'
grep -x 'threshold block_bytes 8192' "$work/tuning.txt"
cpu=$(sed -n 's/^cpu //p' "$work/tuning.txt")
grep -qF "$cpu" "$work/usr/lib/libpoly.so.1"
make -s demo "${settings[@]}" | grep correct

sed -i '$d' "$work/tuning.txt"
make "${settings[@]}" 2>&1 | grep 'stops before'
if grep -qF "$cpu" build/libpoly.so.1; then exit 1; fi
echo 'tune: ok'
