// Many word primes, with the tables that carry long integers to residues and back.
//
// Both ways are products of a matrix by columns of 52-bit digits, with one integer in each vector
// lane. The way in multiplies the digits by the powers of 2^52 modulo each prime. The way back is
// the explicit Chinese remainder theorem of basis.h, whose matrix has the digits of each M/p_i. The
// cost for an integer is quadratic in the number of primes, which is why a basis has at most
// max_wide_primes, and longer integers are cut into chunks. The layouts are in kernels/wide.h.
//
// A family is a fixed list of primes of one size, of which a basis usually takes the first few.
#pragma once

#include <gmp.h>

#include <atomic>
#include <span>
#include <vector>

#include "kernels/wide.h"
#include "level1/crt/basis.h"

namespace libpoly {

// The primes have roots of order 2^wide_order, and 48 or 50 bits.
constexpr int wide_order = 32;

class WideFamily {
 public:
  static const WideFamily& of(int bits);

  // That with the most bits for its time.
  static const WideFamily& fastest();

  explicit WideFamily(int its_bits);

  [[nodiscard]] std::span<const uint64_t> first(int count) const {
    return std::span(primes).first(count);
  }

  // How many determine integers up to 2^size_bits in size; or 0 if there are too few.
  [[nodiscard]] int primes_for(double size_bits) const;

  // Each is made at its first use, and then serves the whole process.
  [[nodiscard]] const Basis& basis(int i) const;

  // That of p, if it is a prime of a family with these kernels; or null.
  static const Basis* basis_of(uint64_t p, const NttKernels& wanted);

  const int bits;
  const std::vector<uint64_t> primes;
  const NttKernels& ntt;

 private:
  std::vector<double> capacity_;
  mutable std::array<std::atomic<const Basis*>, max_wide_primes> bases_{};
};

// Immutable, so threads may share it. With a modulus, which has no leading zero, it recombines
// modulo that; and with no primes besides, it folds sums of up to 2^10 products of residues.
class WideBasis {
 public:
  using Limbs = std::span<const uint64_t>;

  static std::shared_ptr<const WideBasis> find(Limbs primes, Limbs modulus = {});

  WideBasis(Limbs primes, Limbs modulus);

  // The most that it reduces in one chunk.
  [[nodiscard]] int chunk_digits() const { return std::max(tables.count, 64); }

  std::vector<uint64_t> product;  // of the primes
  WideTables tables{};

 private:
  void add_powers();
  void add_primes(Limbs primes);
  void add_prime(uint64_t p, const std::vector<uint64_t>& cofactor);
  void add_row(std::vector<uint64_t> row);

  std::vector<uint64_t> modulus_;
  std::vector<WidePrime> primes_;
  std::vector<uint64_t> powers_, cofactors_, offset_, ratios_;
};

constexpr int64_t max_folded_limbs = 80;

constexpr int64_t digits_for(int64_t bits) {
  return (bits + wide_digit_bits - 1) / wide_digit_bits;
}

}  // namespace libpoly
