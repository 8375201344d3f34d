#include "level1/transform/fft_prime.h"

#include "kernels/kernels.h"
#include "level1/modular/primes.h"
#include "runtime/assert.h"
#include "runtime/bits.h"
#include "runtime/recent.h"

namespace libpoly {
namespace {

int64_t largest_table() { return two_to(floor_log2(tuned(Threshold::root_table_size))); }

int64_t table_size_for(int64_t roots) {
  return std::min(two_to(ceil_log2(std::max<int64_t>(roots, 1))), largest_table());
}

}  // namespace

std::shared_ptr<const FftPrime> FftPrime::find(const NttKernels& ntt, uint64_t p, int64_t roots) {
  const auto fits = [&](const FftPrime& prime) {
    return prime.constants.p == p && &prime.ntt == &ntt && prime.serves(roots);
  };
  return Recent<FftPrime, 32>::find(fits, ntt, p, roots);
}

FftPrime::FftPrime(const NttKernels& its_ntt, uint64_t p, int64_t roots)
    : ntt(its_ntt),
      arithmetic(p),
      radix_(static_cast<uint64_t>((uint128{1} << ntt.radix_bits) % p)),
      table_size_(table_size_for(roots)) {
  POLY_ASSERT(ntt.takes(p));
  constants = {.p = p,
               .inverse = arithmetic.inverse,
               .reciprocal = 1 / static_cast<double>(p),
               .unit_companion = (uint64_t{1} << 52) / p,
               .half = scaled(arithmetic.form(p / 2 + 1)),
               .two_32 = scaled(arithmetic.form(uint64_t{1} << 32))};

  const int64_t array_bytes = table_size_ * ntt.element_bytes + max_vector_bytes;
  storage_ = Block(4 * array_bytes);
  std::byte* const at = storage_.data();
  std::fill_n(at, 4 * array_bytes, std::byte{});  // kernels read past the last root
  tables_ = {Roots{at, at + array_bytes}, Roots{at + 2 * array_bytes, at + 3 * array_bytes}};

  const uint64_t order = uint64_t{1} << two_adic_order(p);
  const uint64_t root = arithmetic.form(root_of_unity(order, p));
  fill_table(forward_way, root);
  fill_table(inverse_way, arithmetic.pow(root, order - 1));
}

bool FftPrime::serves(int64_t roots) const {
  const int64_t most = largest_table();
  return table_size_ == most || (roots <= table_size_ && table_size_ < most);
}

// While a run is shorter than a vector, its spare lanes are junk that the next run overwrites.
void FftPrime::fill_table(Way way, uint64_t root) {
  for (int b = two_adic_order(constants.p) - 2; b >= 0; --b, root = arithmetic.mul(root, root))
    generators_[way][b] = root;
  const Roots table = tables_[way];
  ntt.set_root(constants, table, radix_);
  for (int b = 0; two_to(b) < table_size_; ++b)
    ntt.scale_roots(constants, advance(table, two_to(b)), table, two_to(b),
                    scaled(generators_[way][b]));
}

void FftPrime::make_roots(Way way, int64_t first, int64_t count, Roots out) const {
  for (int64_t done = 0; done < count;) {
    const int64_t start = (first + done) & (table_size_ - 1);
    const int64_t run = std::min(count - done, table_size_ - start);
    uint64_t constant = radix_;
    for (auto bits = static_cast<uint64_t>(first + done - start); bits != 0; bits &= bits - 1)
      constant = arithmetic.mul(constant, generators_[way][std::countr_zero(bits)]);
    ntt.scale_roots(constants, advance(out, done), advance(tables_[way], start), run, constant);
    done += run;
  }
}

}  // namespace libpoly
