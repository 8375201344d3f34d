#!/bin/bash
# Usage: check-benchmarks.sh FOLDER. Runs each on a small case, where it must agree with its peers.
set -euo pipefail
folder=$1
bench() { "$folder/bench_$1" "${@:2}" --csv "$folder/$1.csv" | tail -n 1; }

bench zp_mul --max-log 3
bench fft --max-log 8
bench zp_mul_nd --dims 30x30,5x4x3
bench z_mul --lengths 100 --bits 16,1000 --memory 0
bench gcd --lengths 32 --long-lengths '' --z-lengths 20
bench nf --towers 2x2 --degrees 10
bench shift --lengths 64
bench q_series --lengths 80
bench roots --families chebyshev,random --degrees 32 --cases dozen:200:100
bench series --lengths 300 --modular-lengths 100 --memory 0
bench sparse --cases 3%of4 --degree 4
bench wild --quick --only '^[a-z]+ [a-z_]+\([^0-9]*(p[0-9]+)?([^0-9]+[0-9]{1,3})*[^0-9]*$' # No number over 999.
bench sweep --cases 1
bench growth --only ts_mul
bench interrupts --seconds 0
