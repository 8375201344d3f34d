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

prints 'x^1000000001*y + x' mul -e 'x^(10^9)*y + 1' -e x
prints '2*x*y + x^2 + 3*x + 2' mul -e '1 + x + x*y' -e '2 + x + y^3' --max-degree 2
prints 'x + 1' mul -e '1 + 1/x' -e x
prints '[3, 10]' mul -e '1 2' -e '3 4' --coefficients --max-degree 1
prints 'x^2 + 2*x' shift a.txt
prints 'x^2 - x - 3/4' shift a.txt --by -1/2
prints 'x^2 + x + 1' shift a.txt --by 1/2 --mod 7
prints '[-1, -1]  # -1, multiplicity 3\n[0, 0]  # 0\n[1/2, 1/2]  # 0.5' roots -e '(x+1)^3 x (x - 1/2)'

# decimals EXPECTED ARGUMENT...
decimals() { diff <(printf '%b\n' "$1") <(poly roots "${@:2}" | sed 's/.*# //'); }
decimals '-1.414213562\n1.414213562' -e 'x^2 - 2'
decimals '3.333333333e-51' -e '3*10^50*x - 1'
decimals '1.2599210498948731647672106073' -e 'x^3 - 2' --width 1e-30
decimals 'x = 1.414213562, y = -1.189207115\nx = 1.414213562, y = 1.189207115' -e 'y^2 - x, x^2 - 2'
[ -z "$(poly roots -e 'x^2 + 1')" ]
decimals '-0.6180339887\n1.618033989' -e 'x = x^2 - 1'
decimals 't = -1.414213562, x = -1.414213562e-15\nt = 1.414213562, x = 1.414213562e-15' \
    -e 't^2-2, 10^15*x-t' --vars t,x
decimals 't = -1.414213562, x = 0\nt = 1.414213562, x = 0' -e 't^2-2, 3*x-t^2+2' --vars t,x
decimals '2' -e $'x\n0\nx - 2'

# Operands are read together, and only as far as they are needed.
prints '-y^3 - x*y^2 + x^2*y + x^3' mul -e 'x^2 + 2xy + y^2' -e 'x - y'
prints 'x - 1' gcd -e 'x2-1' -e 'x-1'
prints 'x^117649 + 1' mul -e '(x+1)^117649' -e 1 --mod 7
prints '4999950000*x^2 + 100000*x + 1' mul -e '(x+1)^100000' -e 1 --max-degree 2
prints '4*x + 6 + 4*x^(-1) + x^(-2)' mul -e '(x+1)^4' -e 'x^-2' --max-degree 1
prints 'x^3 + 1234567890123456*x^2 + 56\n\n78*x + 1' reduce --tower -e 't^2 - 2' \
    -e 'x^3 + 1234567890123456*x^2 + 56, 78*x + 1'

# advises OPTIONS EXPECTED ARGUMENT...: the call is refused, and works with the options it names.
advises() {
    # shellcheck disable=SC2086
    refuses 1 "$1" "${@:3}" && prints "$2" "${@:3}" $1
}
advises --decimals 'x + 1/8' shift -e 'x + 0.125' --by 0
advises --decimals '[1/4, 1/4]  # 0.25' roots -e 'x - 0.25'
advises --coefficients '[1, 1]  # 1\n[2, 2]  # 2' roots -e '2 -3 1'
advises --coefficients '[1, 1]  # 1\n[2, 2]  # 2' roots -e '2, -3, 1'
advises --coefficients '[1, 2, 3]' mul -e '[1 2 3]' -e 1
advises --flint '[1, 2, 3]' mul -e '3  1 2 3' -e 1 --coefficients
advises '--vars x,y' 'x^2*y + x' mul -e 'xy + 1' -e 'x + 0*y'
refuses 1 'needs -e' roots 'x^2-2'

# A terminal shows that a long search goes on, and then Ctrl-C ends it.
echo 'print(pollaguerre(4000))' | gp -qf -s 400M >long.txt
: >terminal
{ timeout 100 sh -c 'until grep -q "poly: 1 s" terminal; do sleep 0.1; done' && printf '\003'; } |
    script -qfec 'exec env --default-signal=INT poly roots long.txt' terminal >/dev/null || status=$?
[ "${status:-0}" = 130 ]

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
refuses 1 'polynomial 2 does not' roots -e 'x*y - 1, x + y'
refuses 1 'polynomial 1 is a zero divisor' roots -e '(x - 1)*y + 1, x^2 - 1'
refuses 1 'highest variable y' roots -e 'x^2 - 2' --vars x,y
refuses 1 'zero polynomial' roots -e 0
refuses 2 '--width' roots a.txt --width 0
refuses 2 '--by' shift a.txt --by y
refuses 2 'operand' mul a.txt
refuses 2 '--mod' mul a.txt a.txt --mod 1
refuses 2 'no command' add a.txt a.txt
refuses 2 'no option' mul a.txt a.txt --modulus 3

# series EXPRESSION ORDER [MODULUS], against PARI/GP.
series() {
    local ours
    ours=$(poly series -e "$1" --order "$2" ${3:+--mod "$3"})
    echo "default(seriesprecision, 60); print(($ours - truncate($1 + O(x^$2))) * ${3:+Mod(1, $3) *} 1 == 0)" |
        gp -qf | grep -qx 1 || { echo "poly series $*: $ours" >&2; return 1; }
}
for formula in 'x/(exp(x) - 1)' 'sin(x)/x' '(1 + x)^(1/3)' 'exp(exp(x) - 1)' '1/sin(x)^2 - x^-2' \
    '(sin(tan(x)) - tan(sin(x)))/(asin(atan(x)) - atan(asin(x)))' '-log(cos(x))/2/x^2' \
    'sqrt(cosh(x))*(2 - x/3)^-3 - tanh(x)^0' 'asinh(x)*atanh(x^2)/sinh(x)^3' 'x^30/(x^30 - x^31)'; do
    series "$formula" 12
    series "$formula" 1 101
    series "$formula" 9 2^127-1
done
prints '1/2*t^2 + t + 1' series 'Exp[t]' --order 3
prints '[0, 1, 0, -1/3]' series 'arctan(x)' --order 4 --coefficients
prints 'x^2 + x' series '1/2 x (2 + 2x) # a comment' --order 5
prints '1/2*x + 1' series '(1 + x)**0.5' --order 2 --decimals
prints 'x^4 + x^2 + x + 1' series '1/(1 - x) - x^3' --order 5 --mod 2
prints 0 series 'exp(x)' --order 0
prints 'x^2 - 1' series a.txt --order 3
prints '-1' series - --order 2 <a.txt
refuses 1 'pole of order 1' series 'cos(x)/sin(x)' --order 5
refuses 1 '1:5: in the argument of exp, there is a pole' series '1 + exp(1/x)' --order 5
refuses 1 'log, the constant term is not 1' series 'log(2 + x)' --order 5
refuses 1 'power, the constant term is not 1' series 'x^(1/2)' --order 5
refuses 1 'divisor is 0' series '1/(x - x)' --order 5
refuses 1 'characteristic' series 'exp(x)' --order 9 --mod 7
refuses 1 'one variable' series 'exp(x + y)' --order 5
refuses 1 'no function gamma' series 'gamma(x)' --order 5
refuses 1 'exponent' series '2^x' --order 5
refuses 1 'follows a divisor' series 'sin(x)/2x' --order 5
refuses 1 'one expression' series -e $'exp(x)\nsin(x)' --order 5
refuses 1 'expected )' series 'exp(x' --order 5
refuses 1 'No such file' series missing.txt --order 5
refuses 2 '--order' series 'exp(x)'
refuses 2 '--order' series 'exp(x)' --order -1

# PARI/GP reads a result back.
echo "print($(poly mul -e '(x - y/3)^5' -e '1 - z') == (x - y/3)^5 * (1 - z))" | gp -qf | grep -qx 1
