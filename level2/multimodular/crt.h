// Chinese remaindering of an array of integers, one prime after another.
//
// The newest images, up to the most that a WideBasis takes, stay words and are recombined in vector
// lanes. Earlier ones have become integers, which Garner's step joins to those.
#pragma once

#include <optional>

#include "level2/z/tiles.h"

namespace libpoly::multimodular {

class ChineseRemainders {
 public:
  explicit ChineseRemainders(int64_t length = 0) : length_(length) {}

  // The array modulo a prime that is new.
  void add(uint64_t p, std::span<const uint64_t> image);

  // The logarithm of the modulus, which is the product of the primes.
  [[nodiscard]] double bits() const { return bits_; }
  [[nodiscard]] z::Integer modulus() const;

  // They are right if the true ones are under a quarter of the modulus in size.
  [[nodiscard]] z::FlatIntegers values() const;

 private:
  void join_earlier(const z::FlatIntegers& recent, const z::Mpz& recent_modulus) const;

  int64_t length_;
  double bits_ = 0;
  std::vector<uint64_t> primes_, images_;
  std::optional<z::FlatIntegers> earlier_;
  z::Integer earlier_modulus_;
};

}  // namespace libpoly::multimodular
