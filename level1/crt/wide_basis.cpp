#include "level1/crt/wide_basis.h"

#include <cmath>

#include "kernels/kernels.h"
#include "level1/modular/primes.h"
#include "runtime/assert.h"
#include "runtime/bits.h"
#include "runtime/interrupt.h"
#include "runtime/recent.h"

namespace libpoly {
namespace {

// Least significant first. At these sizes GMP's functions on limbs allocate nothing.
using Natural = std::vector<uint64_t>;

constexpr uint64_t digit_base = uint64_t{1} << wide_digit_bits;

Natural times(Natural x, uint64_t factor) {
  const uint64_t carry = mpn_mul_1(x.data(), x.data(), std::ssize(x), factor);
  if (carry != 0) x.push_back(carry);
  return x;
}

struct Division {
  Natural quotient, remainder;
};

Division divide(Natural x, const Natural& n) {
  x.resize(std::max(x.size(), n.size()));
  Division result{Natural(x.size() - n.size() + 1), Natural(n.size())};
  mpn_tdiv_qr(result.quotient.data(), result.remainder.data(), 0, x.data(), std::ssize(x), n.data(),
              std::ssize(n));
  return result;
}

// 2^(64 limbs) - x.
Natural negated(Natural x, int64_t limbs) {
  x.resize(limbs);
  mpn_neg(x.data(), x.data(), limbs);
  return x;
}

uint64_t digit(const Natural& x, int index) {
  const size_t bit = size_t{wide_digit_bits} * index;
  const auto limb = [&](size_t i) { return i < x.size() ? x[i] : 0; };
  return static_cast<uint64_t>((uint128{limb(bit / 64 + 1)} << 64 | limb(bit / 64)) >> bit % 64) %
         digit_base;
}

void append_weights(Natural& to, const Natural& x, int digits) {
  for (int i = 0; i < digits; ++i) to.push_back(kernels().wide->weight(digit(x, i)));
}

int64_t bit_length(const Natural& x) { return mpn_sizeinbase(x.data(), std::ssize(x), 2); }

}  // namespace

// Never destroyed: a host's threads may still be at work while it exits.
const WideFamily& WideFamily::of(int bits) {
  const auto make = [bits] {
    const Uninterrupted whole;
    return new WideFamily(bits);
  };
  if (bits == 48) {
    static const auto* const family = make();
    return *family;
  }
  static const auto* const family = make();
  return *family;
}

const WideFamily& WideFamily::fastest() {
  static const WideFamily& family =
      of(narrowest_ntt((uint64_t{1} << 47) + 1).prime_bits == 48 ? 48 : 50);
  return family;
}

// The margin of 2^-20 covers the roundings here, and the 2^-30 that recombining wants.
WideFamily::WideFamily(int its_bits)
    : bits(its_bits),
      primes(fft_primes(max_wide_primes, bits, two_to(wide_order))),
      ntt(narrowest_ntt(primes[0])) {
  double capacity = -1 - 0x1p-20;
  for (const uint64_t p : primes)
    capacity_.push_back(capacity += std::log2(static_cast<double>(p)));
}

int WideFamily::primes_for(double size_bits) const {
  if (size_bits > capacity_.back()) return 0;
  auto count = static_cast<int>(size_bits) / bits;
  while (capacity_[count] < size_bits) ++count;
  return count + 1;
}

const Basis& WideFamily::basis(int i) const {
  const Basis* known = bases_[i];
  if (known != nullptr) return *known;
  auto made = std::make_unique<const Basis>(BasisChoice{&ntt, 1, true}, Modulus(primes[i]),
                                            two_to(wide_order - 1));
  return bases_[i].compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

const Basis* WideFamily::basis_of(uint64_t p, const NttKernels& wanted) {
  const int size = 64 - std::countl_zero(p);
  if (size != 48 && size != 50) return nullptr;
  const WideFamily& family = of(size);
  const auto found = std::ranges::lower_bound(family.primes, p, std::greater());
  if (found == family.primes.end() || *found != p || &family.ntt != &wanted) return nullptr;
  return &family.basis(static_cast<int>(found - family.primes.begin()));
}

std::shared_ptr<const WideBasis> WideBasis::find(Limbs primes, Limbs modulus) {
  const auto fits = [&](const WideBasis& basis) {
    return std::ranges::equal(basis.primes_, primes, {}, &WidePrime::p) &&
           std::ranges::equal(basis.modulus_, modulus);
  };
  return Recent<WideBasis, 32>::find(fits, primes, modulus);
}

WideBasis::WideBasis(Limbs primes, Limbs modulus)
    : product{1}, modulus_(modulus.begin(), modulus.end()) {
  POLY_ASSERT(primes.size() <= max_wide_primes && (modulus.empty() || modulus.back() != 0));
  for (const uint64_t p : primes) product = times(product, p);
  tables.columns = static_cast<int>(
      digits_for(modulus.empty() ? bit_length(product) : bit_length(modulus_) + 1));
  if (primes.empty()) add_powers();
  else add_primes(primes);
  if (!modulus.empty()) {
    const int64_t limbs = std::ssize(modulus_) + 2;
    append_weights(cofactors_, negated(modulus_, limbs), tables.columns);
    append_weights(cofactors_, negated(times(modulus_, digit_base), limbs), tables.columns);
  }
  const Natural offset = times(product, modulus.empty() ? 2 * primes.size() : 0);
  for (int i = 0; i <= tables.columns; ++i) offset_.push_back(digit(offset, i));
  tables = {tables.count,
            primes_.data(),
            powers_.data(),
            tables.columns,
            cofactors_.data(),
            offset_.data(),
            modulus.empty() ? nullptr : ratios_.data()};
}

void WideBasis::add_powers() {
  tables.count = static_cast<int>(digits_for(2 * bit_length(modulus_) + 10)) - 1;
  Natural power = {1};
  for (int i = 0; i <= tables.count; ++i, power = times(power, digit_base)) add_row(power);
}

void WideBasis::add_primes(Limbs primes) {
  tables.count = static_cast<int>(primes.size());
  powers_.resize(primes.size() * chunk_digits());
  for (const uint64_t p : primes) {
    const Natural cofactor = divide(product, {p}).quotient;
    add_prime(p, cofactor);
    add_row(cofactor);
  }
  Natural last = product;
  if (!modulus_.empty()) {
    last = divide(product, modulus_).remainder;
    mpn_sub_n(last.data(), modulus_.data(), last.data(), std::ssize(modulus_));
  }
  add_row(last);
}

void WideBasis::add_prime(uint64_t p, const Natural& cofactor) {
  const WideKernels& wide = *kernels().wide;
  const Montgomery field(p);
  const uint64_t base = field.form(digit_base), radix = two_to(wide.radix_bits);
  uint64_t power = field.mul(field.form(radix), radix);
  for (size_t at = primes_.size(); at < powers_.size(); at += tables.count) {
    powers_[at] = wide.residue_weight(power, p);
    power = field.mul(power, base);
  }
  const uint64_t residue = mpn_mod_1(cofactor.data(), std::ssize(cofactor), p);
  primes_.push_back(
      {p, wide.weight(p), wide.weight(field.inverse % digit_base),
       wide.residue_weight(field.mul(field.pow(field.form(residue), p - 2), radix), p),
       wide.weight(static_cast<uint64_t>((uint128{1} << 92) / p)), 1 / static_cast<double>(p)});
}

void WideBasis::add_row(Natural row) {
  if (!modulus_.empty()) {
    row = divide(row, modulus_).remainder;
    append_weights(ratios_, divide(times(times(row, digit_base), digit_base), modulus_).quotient,
                   2);
  }
  append_weights(cofactors_, row, tables.columns);
}

}  // namespace libpoly
