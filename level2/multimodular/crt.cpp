#include "level2/multimodular/crt.h"

#include "level2/z/residues.h"
#include "runtime/assert.h"

namespace libpoly::multimodular {
namespace {

using z::FlatIntegers;
using z::Integer;
using z::Mpz;

Mpz product_of_primes(const WideBasis& basis) {
  return z::view_of(basis.product.data(), std::ssize(basis.product));
}

}  // namespace

void ChineseRemainders::add(uint64_t p, std::span<const uint64_t> image) {
  POLY_ASSERT(std::ssize(image) == length_);
  if (primes_.size() == max_wide_primes) {
    FlatIntegers all = values();
    earlier_modulus_ = modulus();
    earlier_ = std::move(all);
    primes_.clear();
    images_.clear();
  }
  if (primes_.empty()) {  // most answers take a few primes, and growing for each would show
    primes_.reserve(8);
    images_.reserve(std::min<int64_t>(8 * length_, 4096));
  }
  primes_.push_back(p);
  images_.insert(images_.end(), image.begin(), image.end());
  bits_ += std::log2(static_cast<double>(p));
}

Integer ChineseRemainders::modulus() const {
  const Integer recent(product_of_primes(*WideBasis::find(primes_)));
  return earlier_ ? recent * earlier_modulus_ : recent;
}

FlatIntegers ChineseRemainders::values() const {
  POLY_ASSERT(!primes_.empty());
  const auto basis = WideBasis::find(primes_);
  const Mpz recent_modulus = product_of_primes(*basis);
  FlatIntegers result(length_, static_cast<int64_t>(bits_) + 2);
  z::from_residues(result, *basis,
                   {const_cast<uint64_t*>(images_.data()), length_, length_, 1, length_, 0},
                   z::bits_of(recent_modulus));
  if (earlier_) join_earlier(result, recent_modulus);
  return result;
}

// The integer that is e modulo E and r modulo R is e + E ((r - e) / E mod R).
void ChineseRemainders::join_earlier(const FlatIntegers& recent, const Mpz& recent_modulus) const {
  z::require_room(8, static_cast<int64_t>(bits_));
  Integer inverse, half, x;
  mpz_invert(&inverse, &earlier_modulus_, &recent_modulus);
  mpz_tdiv_q_2exp(&half, &recent_modulus, 1);
  for (int64_t i = 0; i < length_; ++i) {
    const Mpz& before = z::View(*earlier_)[i];
    check_interrupt();
    mpz_sub(&x, &z::View(recent)[i], &before);
    mpz_mod(&x, &x, &recent_modulus);
    z::mul(&x, &x, &inverse);
    mpz_mod(&x, &x, &recent_modulus);
    if (mpz_cmp(&x, &half) > 0) mpz_sub(&x, &x, &recent_modulus);
    z::mul(&x, &x, &earlier_modulus_);
    mpz_add(&x, &x, &before);
    recent.put(i, x);
  }
}

}  // namespace libpoly::multimodular
