#!/bin/sh
# Fails if a library folder holds a file of one of our names that is not ours. SRI's unrelated
# libpoly installs libpoly.so and libpoly.a too.
set -eu

refuse_unless() {
    file=$1
    if { [ -e "$file" ] || [ -L "$file" ]; } && ! grep -qs "$2" "$file" &&
        [ "$(readlink "$file")" != libpoly.so.1 ]; then
        echo "$file belongs to another library, probably SRI's libpoly; nothing was changed." >&2
        echo "Choose another place, as in: make install prefix=/opt/libpoly" >&2
        exit 1
    fi
}

refuse_unless "$1/libpoly.so" poly_zp_mul
refuse_unless "$1/libpoly.a" poly_zp_mul
refuse_unless "$1/pkgconfig/libpoly.pc" 'exact polynomial arithmetic'
