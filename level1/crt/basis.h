// The primes that carry a product modulo a word n, and the way back from them.
//
// Problem. A transform modulo n needs n to be a prime with roots of unity of high order. For any
// other n, the product is found over the integers, from its images modulo up to four such primes.
//
// Method. Residues count as the nearest to 0, so a sum of t products is at most t (n/2)^2 in size,
// and the product M of the primes must be over twice that. The explicit Chinese remainder theorem
// then goes from the images c_i to the residue modulo n without forming the long integer:
//
//     y_i = c_i (M/p_i)^-1 mod p_i,     c = sum(y_i M/p_i) - M round(sum(y_i / p_i)).
//
// The factor in y_i is folded into the one that undoes the inverse transform's doubling, the
// rounded sum is taken in doubles, and M/p_i and M are reduced modulo n in advance.
//
// Terms. A basis is the primes with those constants. It is direct if its one prime is n itself.
//
// Cost. Three transforms for each prime, and two products for each prime and coefficient.
//
// Source. Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder
// theorem", Mathematics of Computation 76, 2007.
#pragma once

#include <array>
#include <memory>

#include "level1/transform/fft_prime.h"

namespace libpoly {

struct BasisChoice {
  const NttKernels* ntt;
  int primes;
  bool direct;  // the one prime is n itself

  bool operator==(const BasisChoice&) const = default;
};

uint64_t built_in_prime(const NttKernels& ntt, int index);

// The fastest kernels that take an odd prime.
const NttKernels& narrowest_ntt(uint64_t p);

// How many of the kernels' built-in primes determine sums of `terms` products modulo n, in
// transforms of 2^log_size points; or 0 if they cannot.
int crt_primes_needed(const NttKernels& ntt, uint64_t n, int64_t terms, int log_size);

// Whether the kernels multiply modulo n itself in transforms of 2^log_size points.
bool is_direct(const NttKernels& ntt, uint64_t n, int log_size);

// Picoseconds for each point of a product's transforms, over all the primes.
int64_t point_cost(const BasisChoice& choice, int log_size);

// The fastest for a product of 2^log_size points; or for so many along an axis, with columns in
// lanes.
BasisChoice cheapest_basis(uint64_t n, int64_t terms, int log_size, bool along_axis = false);

// Immutable, so threads may share it.
class Basis {
 public:
  // For products of up to 2^log_size points.
  static std::shared_ptr<const Basis> find(const BasisChoice& choice, const Modulus& modulus,
                                           int log_size);

  Basis(const BasisChoice& its_choice, const Modulus& modulus, int64_t roots);

  [[nodiscard]] const FftPrime& prime(int i) const { return *primes_[i]; }
  [[nodiscard]] const Modulus& modulus() const { return modulus_; }
  [[nodiscard]] const Source& source(int i) const { return sources_[i]; }

  using Scales = std::array<uint64_t, max_crt_primes>;

  enum History { no_product, one_product };  // by Tree::multiply

  // What `write` needs after `levels` inverse levels in all.
  [[nodiscard]] Scales scales(int levels, History history = one_product) const;

  // Writes words modulo n, from `count` elements for each prime.
  void write(uint64_t* out, const std::byte* const* elements, int64_t count,
             const Scales& by) const;

  const BasisChoice choice;

 private:
  void set_up_recombination();

  Modulus modulus_;
  std::array<std::shared_ptr<const FftPrime>, max_crt_primes> primes_;
  std::array<Source, max_crt_primes> sources_{};
  std::array<Scales, 2> scales_{};  // by History
  Recombination recombination_{};
};

}  // namespace libpoly
