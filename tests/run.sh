#!/bin/bash
# Usage: run.sh 'KERNEL SETS' PROGRAM...
# Runs each program on each kernel set, JOBS at a time, under $RUNNER if that is set. Prints a line
# for each, and failures in full.
set -u
sets=$1
shift

# The threads of programs that run side by side would spin in each other's way.
export OMP_WAIT_POLICY=passive KMP_BLOCKTIME=0

run_one() {
    output=$(POLY_KERNELS=$1 ${RUNNER:-} "$2" 2>&1)
    status=$?
    count() { grep -c "$1" <<<"$output"; }
    case $status in
    0) echo "$1: ${2##*/tests/}: $(count '^\[       OK \]') ok, $(count '^\[  SKIPPED \] [0-9]') skipped" ;;
    77) echo "$1: skipped, since this CPU lacks it" ;;
    *) printf '%s\n%s\n' "$output" "$1: $2 FAILED with status $status" ;;
    esac
}
export -f run_one

for set in $sets; do
    for program in "$@"; do echo "$set $program"; done
done | xargs -n 2 -P "${JOBS:-$(nproc)}" bash -c 'run_one "$@"' - | awk '
    / ok, [0-9]+ skipped$/ { passed += $3; skipped += $5 }
    / FAILED with status / { ++failed }
    !/CPU lacks it$/ || !seen[$0]++ { print; fflush() }
    END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit failed || !passed }'
