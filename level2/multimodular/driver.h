// The one driver of multimodular algorithms, which find an array of integers or fractions from its
// images modulo word primes (von zur Gathen and Gerhard, "Modern Computer Algebra", chapters 5, 6).
//
// The caller says how to compute one image. The driver chooses the primes, reduces the inputs, runs
// the images on threads, drops those of unlucky primes, and recombines the rest. It stops at a
// bound that the caller has proved, or else as soon as the caller's certificate accepts a
// candidate. The modulus grows by a quarter of its bits in each round, so few images are wasted.
//
// A prime can fail in three ways:
//   bad       The caller sees that it is useless, as when it divides a leading coefficient.
//   unlucky   Its image has a higher rank than another's. For a gcd, the rank is the degree.
//   outvoted  Its computation took another branch than most, where no order tells which is right.
#pragma once

#include <functional>
#include <optional>

#include "level2/multimodular/primes.h"
#include "level2/multimodular/reconstruct.h"
#include "level2/z/tiles.h"
#include "level2/zp/ring.h"

namespace libpoly::multimodular {

// Any two numbers by which the caller tells the ways that a computation may go.
using Branch = std::pair<int64_t, int64_t>;

// What was written for one prime. Images of one rank and branch have one length.
struct Image {
  int64_t length;
  int64_t rank = 0;
  Branch branch{};
};

using Inputs = std::span<const ring::Poly>;

struct Problem {
  std::vector<z::View> inputs;
  int64_t room;  // for an image, in words
  double cost;   // of an image, in picoseconds

  // Writes the image from the inputs modulo a prime, or gives nothing if that is bad. It runs on
  // any thread, so it must not make GMP allocate. It may overwrite the inputs.
  std::function<std::optional<Image>(const zp::Ring&, Inputs, ring::Poly room)> image;

  // The size of modulus at which to try the first candidate.
  double likely_bits = 0;

  // Is told each rank that is the lowest so far, from the first prime on. True ends the search,
  // for a caller to whom the rank alone gives the answer.
  std::function<bool(int64_t rank)> settled_by{};

  // Is asked after each round without an answer. True ends the search.
  std::function<bool()> hopeless{};

  // The branch whose images are wanted.
  Branch branch{};

  // For a search that must not repeat the primes of an earlier one.
  PrimeSource* primes = nullptr;
};

// Is thrown when the primes that took other branches lead by three.
struct Outvoted {
  Branch by;  // that of the last of them
};

// These three give nothing if the caller ended the search.

// For integers that are known to be under 2^bits in size.
std::optional<z::FlatIntegers> bounded_integers(const Problem& problem, double bits);

// The first candidate that `certify` accepts. It is offered only those that chance would rarely
// give.
std::optional<z::FlatIntegers> certified_integers(const Problem& problem,
                                                  const std::function<bool(z::View)>& certify);
std::optional<q::Fraction> certified_fractions(
    const Problem& problem, const std::function<bool(const q::Fraction&)>& certify);

}  // namespace libpoly::multimodular
