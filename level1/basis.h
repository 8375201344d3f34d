// The primes that carry a product modulo n, and the way back from them.
#pragma once

#include <array>
#include <memory>

#include "level1/fft_prime.h"

namespace libpoly {

struct BasisChoice {
  const Field* field;
  int primes;
  bool direct;  // the one prime is n itself

  bool operator==(const BasisChoice&) const = default;
};

// How many of a field's built-in primes determine sums of `terms` products modulo n, in transforms
// of 2^log_size points; or 0 if the field cannot.
int crt_primes_needed(const Field& field, uint64_t n, int64_t terms, int log_size);

// Whether the field multiplies modulo n itself in transforms of 2^log_size points.
bool is_direct(const Field& field, uint64_t n, int log_size);

// Immutable, so threads may share it.
class Basis {
 public:
  static std::shared_ptr<const Basis> find(const BasisChoice& choice, const Modulus& modulus,
                                           int64_t roots);

  Basis(const BasisChoice& its_choice, const Modulus& modulus, int64_t roots);

  [[nodiscard]] const FftPrime& prime(int i) const { return *primes_[i]; }
  [[nodiscard]] const Source& source(int i) const { return sources_[i]; }

  using Scales = std::array<uint64_t, max_crt_primes>;

  // What `write` needs after Tree::multiply and `levels` inverse levels in all.
  [[nodiscard]] Scales scales(int levels) const;

  // Writes words modulo n, from `count` elements for each prime.
  void write(uint64_t* out, const std::byte* const* elements, int64_t count,
             const Scales& by) const;

  const BasisChoice choice;

 private:
  void set_up_recombination();

  Modulus modulus_;
  std::array<std::shared_ptr<const FftPrime>, max_crt_primes> primes_;
  std::array<Source, max_crt_primes> sources_{};
  Scales scales_{};
  Recombination recombination_{};
};

}  // namespace libpoly
