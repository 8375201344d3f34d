// Finds integers from their images modulo as many primes as it takes.
#pragma once

#include <functional>
#include <optional>

#include "level2/z/tiles.h"
#include "level2/zp/ring.h"

namespace libpoly::z {

// Primes of 48 to 50 bits that have long transforms, each once, always in the same order.
class PrimeSource {
 public:
  uint64_t next();

 private:
  int count_ = 0;
  uint64_t multiplier_ = uint64_t{1} << 26;
};

class Lifting {
 public:
  static constexpr int64_t useless = -1;

  // Writes the result modulo a prime, from the inputs modulo it, and returns its length or
  // `useless`. A shorter result shows that the primes of longer ones were unlucky. It runs on any
  // thread, and may overwrite the inputs.
  using Image = std::function<int64_t(const zp::Ring&, std::span<const ring::Poly> inputs,
                                      ring::Poly result)>;

  // For up to three inputs, results of up to `room`, and images that take about `cost` picoseconds.
  // Primes come from the source, if there is one.
  Lifting(std::vector<View> inputs, int64_t room, double cost, Image image,
          PrimeSource* source = nullptr);

  // Takes primes until the useful ones multiply to 2^bits or more.
  void reach(double bits);

  // The same, for a fair step past what there is.
  void advance() { reach(1.25 * bits_ + 1); }

  [[nodiscard]] int64_t length() const { return length_; }

  // They are right if the true ones are under a quarter of the modulus in size.
  [[nodiscard]] FlatIntegers values() const;
  [[nodiscard]] Integer modulus() const;

  // Whether values are so far below the modulus that chance is an unlikely cause.
  [[nodiscard]] bool look_final(View values) const;

 private:
  void take_batch(int count);
  void set_aside();
  void accept(uint64_t p, const uint64_t* result, int64_t length);

  std::vector<View> inputs_;
  int64_t room_;
  double cost_;
  Image image_;
  PrimeSource own_source_;
  PrimeSource& source_;

  int64_t length_ = INT64_MAX;
  double bits_ = 0;
  // Images are recombined in vectors, up to the most that a basis takes. Earlier ones are integers.
  std::vector<uint64_t> primes_, images_;
  std::optional<FlatIntegers> earlier_;
  Integer earlier_modulus_;
};

}  // namespace libpoly::z
