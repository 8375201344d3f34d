/* libpoly: exact polynomial arithmetic. Include this header and link with -lpoly.
 *
 * These rules hold for every function:
 * - There is no set-up, and any number of threads may call at once.
 * - Arguments are outputs, then inputs, then the ring.
 * - A polynomial is an array, lowest degree first, and a length that counts its coefficients.
 *   Leading zeros are allowed. Length 0 is the zero polynomial, and its pointer may be NULL.
 * - An output may overlap any input.
 * - The result is POLY_OK or another status, and then poly_last_error() tells why. A call that is
 *   refused for its arguments has written nothing.
 */
#ifndef POLY_LIBPOLY_H
#define POLY_LIBPOLY_H

#include "libpoly/arrays.h"
#include "libpoly/base.h"
#include "libpoly/nf.h"
#include "libpoly/q.h"
#include "libpoly/roots.h"
#include "libpoly/shift.h"
#include "libpoly/sparse.h"
#include "libpoly/text.h"
#include "libpoly/ts.h"
#include "libpoly/z.h"
#include "libpoly/z_gcd.h"
#include "libpoly/zn.h"
#include "libpoly/zn_gcd.h"
#include "libpoly/zp.h"
#include "libpoly/zp_gcd.h"
#include "libpoly/zp_nd.h"

#endif
