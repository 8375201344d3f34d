#include "level1/crt/basis.h"

#include <algorithm>

#include "kernels/kernels.h"
#include "level1/crt/wide_basis.h"
#include "level1/modular/primes.h"
#include "runtime/bits.h"
#include "runtime/recent.h"

namespace libpoly {
namespace {

// The largest primes c 2^order + 1 of each size, descending.
struct BuiltInPrimes {
  int bits, order;
  std::array<uint64_t, max_crt_primes> multipliers;

  [[nodiscard]] constexpr uint64_t operator[](int i) const { return multipliers[i] << order | 1; }
};

constexpr BuiltInPrimes built_in[] = {
    {28, 20, {246, 238, 235}},
    {30, 23, {119, 107, 105}},
    {48, 38, {1018, 1009, 990}},
    {50, 38, {4095, 4087, 4054, 4032}},
    {62, 38, {16777167, 16777123, 16777107}},
};

const BuiltInPrimes& primes_of(const NttKernels& ntt) {
  return *std::ranges::find(built_in, ntt.prime_bits, &BuiltInPrimes::bits);
}

}  // namespace

uint64_t built_in_prime(const NttKernels& ntt, int index) { return primes_of(ntt)[index]; }

const NttKernels& narrowest_ntt(uint64_t p) {
  return **std::ranges::find_if(kernels().ntts,
                                [p](const NttKernels* ntt) { return ntt->takes(p); });
}

// Residues are taken in (-n/2, n/2], so a sum is at most terms floor(n/2)^2 in size, and must be
// under half the primes' product. The margin leaves 2^-24 of that product, for the roundings here
// and those of the sum that Recombination rounds, which come to under three quarters of it.
int crt_primes_needed(const NttKernels& ntt, uint64_t n, int64_t terms, int log_size) {
  if (ntt.max_primes == 0 || (ntt.element_bytes == 4 && n > uint64_t{1} << 31)) return 0;
  const BuiltInPrimes& primes = primes_of(ntt);
  if (log_size - floor_log2(ntt.lanes) > primes.order) return 0;

  const auto half = static_cast<double>(static_cast<int64_t>(n >> 1));
  const double range = (2 + 0x1p-22) * static_cast<double>(terms) * half * half;
  double product = 1;
  for (int i = 0; i < ntt.max_primes; ++i) {
    product *= static_cast<double>(static_cast<int64_t>(primes[i]));
    if (product > range) return i + 1;
  }
  return 0;
}

bool is_direct(const NttKernels& ntt, uint64_t n, int log_size) {
  return two_adic_order(n) >= log_size - floor_log2(ntt.lanes) && ntt.takes(n) && is_prime(n);
}

int64_t point_cost(const BasisChoice& choice, int log_size) {
  const NttKernels& ntt = *choice.ntt;
  const int64_t recombining =
      choice.direct ? 0 : tuned(Threshold::crt_cost) * (choice.primes + 1) * ntt.element_bytes / 32;
  return choice.primes * (std::max(0, log_size - floor_log2(ntt.lanes)) * tuned(ntt.level_cost) +
                          tuned(ntt.fixed_cost) + recombining);
}

// The built-in primes of 50 or 62 bits take any product within the limit on lengths.
BasisChoice cheapest_basis(uint64_t n, int64_t terms, int log_size, bool along_axis) {
  BasisChoice best{kernels().ntts[0], 0, false};
  int64_t least = INT64_MAX;
  for (const NttKernels* ntt : kernels().ntts) {
    if (ntt == nullptr) break;
    const int size = log_size + (along_axis ? floor_log2(ntt->lanes) : 0);
    const bool direct = is_direct(*ntt, n, size);
    const int primes = direct ? 1 : crt_primes_needed(*ntt, n, terms, size);
    if (primes == 0) continue;
    const BasisChoice choice{ntt, primes, direct};
    if (const int64_t cost = point_cost(choice, size); cost < least) {
      least = cost;
      best = choice;
    }
    if (primes == 1) break;  // later kernels have wider primes, and so slower
  }
  return best;
}

std::shared_ptr<const Basis> Basis::find(const BasisChoice& choice, const Modulus& modulus,
                                         int log_size) {
  if (choice.direct && two_adic_order(modulus.n) >= wide_order)
    if (const Basis* lasting = WideFamily::basis_of(modulus.n, *choice.ntt))
      return {std::shared_ptr<void>(), lasting};
  const int64_t roots = two_to(log_size) / choice.ntt->lanes / 2;
  const auto fits = [&](const Basis& basis) {
    const auto serves = [&](const auto& prime) { return !prime || prime->serves(roots); };
    return basis.modulus_.n == modulus.n && basis.choice == choice &&
           std::ranges::all_of(basis.primes_, serves);
  };
  return Recent<Basis, 16>::find(fits, choice, modulus, roots);
}

Basis::Basis(const BasisChoice& its_choice, const Modulus& modulus, int64_t roots)
    : choice(its_choice), modulus_(modulus) {
  for (int i = 0; i < choice.primes; ++i) {
    const uint64_t p = choice.direct ? modulus.n : built_in_prime(*choice.ntt, i);
    primes_[i] = FftPrime::find(*choice.ntt, p, roots);
    sources_[i] = {modulus.n, (p - modulus.n % p) % p};
    scales_[no_product][i] = prime(i).scaled(prime(i).arithmetic.one);
  }
  if (!choice.direct) set_up_recombination();
  for (int i = 0; i < choice.primes; ++i)
    scales_[one_product][i] =
        prime(i).arithmetic.mul(scales_[no_product][i], prime(i).radix_form());
}

void Basis::set_up_recombination() {
  recombination_.count = choice.primes;
  recombination_.n = modulus_.n;
  uint64_t minus_product = modulus_.n - 1;
  for (int i = 0; i < choice.primes; ++i) {
    const Montgomery& field = prime(i).arithmetic;
    uint64_t cofactor = 1, cofactor_form = field.one;
    for (int j = 0; j < choice.primes; ++j) {
      if (j == i) continue;
      cofactor = modulus_.mul(cofactor, prime(j).constants.p);
      cofactor_form = field.mul(cofactor_form, field.form(prime(j).constants.p));
    }
    uint64_t& scale = scales_[no_product][i];
    scale = field.mul(scale, field.pow(cofactor_form, field.n - 2));
    recombination_.primes[i] = &prime(i).constants;
    recombination_.cofactors[i] = modulus_.weight(cofactor);
    minus_product = modulus_.mul(minus_product, field.n);
  }
  recombination_.minus_product = modulus_.weight(minus_product);
}

Basis::Scales Basis::scales(int levels, History history) const {
  Scales result{};
  for (int i = 0; i < choice.primes; ++i) result[i] = prime(i).halved(scales_[history][i], levels);
  return result;
}

void Basis::write(uint64_t* out, const std::byte* const* elements, int64_t count,
                  const Scales& by) const {
  if (choice.direct) choice.ntt->store(prime(0).constants, out, elements[0], count, by[0]);
  else choice.ntt->recombine(recombination_, modulus_, out, elements, count, by.data());
}

}  // namespace libpoly
