// libpoly for C++17: value types over the C interface. Failures throw libpoly::Error.
#ifndef POLY_LIBPOLY_HPP
#define POLY_LIBPOLY_HPP

#include "libpoly/generic.hpp"
#include "libpoly/multivariate.hpp"
#include "libpoly/roots.hpp"
#include "libpoly/sparse.hpp"
#include "libpoly/text.hpp"
#include "libpoly/univariate.hpp"

#endif
