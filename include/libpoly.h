/* libpoly: exact polynomial arithmetic. Include this header and link with -lpoly.
 *
 * These rules hold for every function:
 * - There is no set-up, and any number of threads may call at once. A handle is immutable, so
 *   threads may share it.
 * - Arguments are outputs, then inputs, then the ring.
 * - A polynomial is an array, lowest degree first, and a length that counts its coefficients.
 *   Leading zeros are allowed. Length 0 is the zero polynomial, and its pointer may be NULL.
 * - An output may overlap any input, but no other output.
 * - A length that comes back through a pointer is without leading zeros, and only so many
 *   coefficients are written.
 * - The result is POLY_OK or another status, and then poly_last_error tells why. A call that is
 *   refused for its arguments has written nothing.
 *
 * The comment of a function gives its contract, and then these:
 * - "Room" is what the caller provides for the outputs.
 * - "Statuses" are those that it has beside the usual ones. The usual ones are those that its
 *   header opens with, and four that any call may have: POLY_EINVAL for a NULL pointer, a negative
 *   length, a modulus under 2, an algorithm that is not offered or outputs that overlap;
 *   POLY_ELIMIT for a length over 2^38; POLY_ENOMEM; and POLY_EINTERRUPTED.
 * - "Cost" is the growth of the time for large operands. N is the greatest length of an operand or
 *   result, and B the most bits of an integer coefficient. M(N) is the time of a product of that
 *   length in the ring at hand: O(N log N) modulo a word, and about N B for coefficients of B
 *   bits. "About" leaves out logarithmic factors.
 * - "Algorithms" are those that the form with _using takes, beside POLY_ALG_AUTO. The plain name
 *   picks the fastest, and exact results are the same by all of them.
 *
 * A comment that starts with "As" and another function shares all of that function's comment that
 * it does not replace.
 */
#ifndef POLY_LIBPOLY_H
#define POLY_LIBPOLY_H

#include "libpoly/arrays.h"
#include "libpoly/base.h"
#include "libpoly/nf.h"
#include "libpoly/products.h"
#include "libpoly/q.h"
#include "libpoly/q_series.h"
#include "libpoly/roots.h"
#include "libpoly/sequences.h"
#include "libpoly/shift.h"
#include "libpoly/sparse.h"
#include "libpoly/text.h"
#include "libpoly/ts.h"
#include "libpoly/z.h"
#include "libpoly/z_gcd.h"
#include "libpoly/z_series.h"
#include "libpoly/zn.h"
#include "libpoly/zn_gcd.h"
#include "libpoly/zn_series.h"
#include "libpoly/zp.h"
#include "libpoly/zp_gcd.h"
#include "libpoly/zp_nd.h"
#include "libpoly/zp_series.h"

#endif
