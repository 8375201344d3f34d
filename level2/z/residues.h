// From long coefficients to their residues modulo the primes of a basis, and back.
#pragma once

#include "level1/crt/wide_basis.h"
#include "level1/modular/words.h"
#include "level2/z/tiles.h"

namespace libpoly::z {

// An odd number of cache lines keeps the primes' arrays in different sets.
inline int64_t prime_stride(int64_t words) {
  return (ceil_div(words, line_words) | 1) * line_words;
}

// For coefficients of up to `bits` bits. Writes zeros between the runs of chunks.
void to_residues(const Residues& out, const WideBasis& basis, const Reader& reader, int64_t bits);
void from_residues(const Writer& writer, const WideBasis& basis, const Residues& in, int64_t bits);

}  // namespace libpoly::z
