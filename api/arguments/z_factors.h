// The output of a decomposition into polynomials over the integers.
#pragma once

#include "api/arguments/factors.h"
#include "api/arguments/z_results.h"
#include "level2/z/gcd/gcd.h"

namespace libpoly::z {

// Writes the factors together with the other results, once check_decomposition has passed.
inline void write_factors(Results& results, mpz_ptr factors, int64_t* lengths,
                          int64_t* multiplicities, int64_t* count,
                          std::vector<SquareFree::Factor> parts) {
  Integers all;
  for (auto& part : parts) std::ranges::move(part.poly, std::back_inserter(all));
  results.add("factors", factors, std::move(all)).write();
  for (const auto& [poly, multiplicity] : parts) {
    *lengths++ = std::ssize(poly);
    *multiplicities++ = multiplicity;
  }
  *count = std::ssize(parts);
}

}  // namespace libpoly::z
