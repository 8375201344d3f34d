// Poisson series from text.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "text/source.h"

namespace libpoly::text {

// In the variables `names`, and with the angles of the ring. Also gives the text's modulus, or 0.
std::pair<sparse::Polynomial, z::Integer> parse_poisson(Source source,
                                                        const std::vector<std::string>& names,
                                                        const sparse::Ring& ring);

}  // namespace libpoly::text
