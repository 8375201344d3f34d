#!/bin/sh
# Usage: run.sh 'KERNEL SETS' PROGRAM...
# Runs each program on each kernel set, under $RUNNER if that is set. Prints failures in full.
set -u
sets=$1
shift

passed=0 failed=0 skipped=0
count() { printf '%s\n' "$output" | grep -c "$1"; }

for set in $sets; do
    for program in "$@"; do
        output=$(POLY_KERNELS=$set ${RUNNER:-} "$program" 2>&1)
        status=$?
        if [ $status = 77 ]; then
            echo "$set: skipped, since this CPU lacks it"
            break
        fi
        ok=$(count '^\[       OK \]')
        passed=$((passed + ok))
        skipped=$((skipped + $(count '^\[  SKIPPED \] [0-9]')))
        if [ $status = 0 ]; then
            echo "$set: ${program##*/tests/}: $ok ok"
        else
            printf '%s\n%s\n' "$output" "$set: $program FAILED with status $status"
            failed=$((failed + 1))
        fi
    done
done

echo "$passed passed, $failed failed, $skipped skipped"
[ $failed = 0 ] && [ $passed != 0 ]
