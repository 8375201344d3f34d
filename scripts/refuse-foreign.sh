#!/bin/sh
# Usage: refuse-foreign.sh LIBDIR BINDIR. Fails if they hold a file of one of our names that is not
# ours. SRI's unrelated libpoly installs libpoly.so and libpoly.a too, and Poly/ML a command poly.
set -eu
namesake="SRI's libpoly"

refuse_unless() {
    file=$1
    if { [ -e "$file" ] || [ -L "$file" ]; } && ! grep -qs "$2" "$file" &&
        [ "$(readlink "$file")" != libpoly.so.1 ]; then
        echo "$file belongs to other software, probably ${3:-$namesake}; nothing was changed." >&2
        echo "Choose another place, as in: make install prefix=/opt/libpoly" >&2
        exit 1
    fi
}

refuse_unless "$1/libpoly.so" poly_zp_mul
refuse_unless "$1/libpoly.a" poly_zp_mul
refuse_unless "$1/pkgconfig/libpoly.pc" 'exact polynomial arithmetic'
refuse_unless "$2/poly" poly_text_parse Poly/ML
