#!/bin/bash
# The poly command, which must be on the PATH. Writes files in the current folder.
set -euo pipefail

# prints EXPECTED ARGUMENT...
prints() { diff <(printf '%b\n' "$1") <(poly "${@:2}"); }

# refuses STATUS MESSAGE ARGUMENT...
refuses() {
    local status=0
    poly "${@:3}" >output 2>message || status=$?
    [ $status = "$1" ] && [ ! -s output ] && grep -qF -- "$2" message && return
    echo "poly ${*:3}: status $status, $(cat message)" >&2
    return 1
}

echo 'x^2 - 1' >a.txt
prints 'x^3 + x^2 - x - 1' mul a.txt -e 'x + 1'
prints 'x^3 + x^2 + 6*x + 6' mul - -e 'x + 1' --mod 7 --threads 2 <a.txt
prints '-y^2 + 1/4*x^2' mul -e 'x/2 + y' -e 'x/2 - y'
prints '170141183460469231731687303715884105726*x' mul -e x -e -1 --mod=2^127-1
prints 0 mul -e 0 -e 'x*y'
prints '[3, 10, 8]' mul -e '1 2' -e '[3, 4]' --coefficients
prints '1/2*x - 1/4\n-3/4' divrem a.txt -e '2x + 1'
prints '0\nx^2 + 6' divrem a.txt -e 'Mod(1, 7)*x^3'
prints '2*x + 2' gcd -e '4x^2 - 4' -e '6x + 6'
prints 'x - a' gcd -e 'x^2 - 2' -e 'x^2 - 2a*x + 2' --tower -e 'a^2 - 2' --vars a
echo '[x1^2 - 2, 2*x2^2 - x1]' >tower.txt
prints '1/2\n1/2*x1*x2' reduce -e 'x2^4; x2^3' --tower tower.txt --vars x1,x2
prints '4' reduce -e 'x2^4' --tower tower.txt --vars x1,x2 --mod 7

poly info | grep -c '^\(version\|kernels\|caches\|threads\|tuned\): ' | grep -qx 5
poly --help | grep '^Usage' >/dev/null
poly --version | grep -F "$(pkg-config --modversion libpoly)" >/dev/null
poly mul a.txt a.txt --time 2>&1 | grep arithmetic >/dev/null

printf 'x +\n 1.5' >bad.txt
refuses 1 'bad.txt:2:2' mul a.txt bad.txt
refuses 1 'missing.txt' mul a.txt missing.txt
refuses 1 'zero polynomial' divrem a.txt -e 0
refuses 1 'limit' gcd -e 'x^(10^12)' a.txt
refuses 1 'one variable' gcd -e 'x + y' a.txt
refuses 1 'polynomial 2' reduce a.txt --tower -e 'x^2, x^3' --vars x,y
refuses 2 'operand' mul a.txt
refuses 2 '--mod' mul a.txt a.txt --mod 1
refuses 2 'no command' add a.txt a.txt
refuses 2 'no option' mul a.txt a.txt --modulus 3

# PARI/GP reads a result back.
echo "print($(poly mul -e '(x - y/3)^5' -e '1 - z') == (x - y/3)^5 * (1 - z))" | gp -qf | grep -qx 1
