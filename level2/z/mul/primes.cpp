#include "level2/z/mul/primes.h"

#include "level2/z/residues.h"
#include "level2/zp/mul/fft.h"
#include "level2/zp/mul/mul.h"
#include "runtime/error.h"

namespace libpoly::z {
namespace {

// Each prime has an array: the residues of a and then of b, which those of the result replace.
class PrimesProduct {
 public:
  PrimesProduct(const Sizes& sizes, const PrimesPlan& plan)
      : sizes_(sizes),
        window_(sizes.window),
        plan_(plan),
        basis_(WideBasis::find(plan.family->first(plan.primes), plan.modulus)),
        pitch_(plan.two_convolutions ? window_.total() : window_.period()),
        na_((plan.a_chunks - 1) * pitch_ + window_.na),
        nb_((plan.b_chunks - 1) * pitch_ + window_.nb),
        chunks_(result_chunks(sizes, plan)),
        stride_(prime_stride(na_ + nb_)),
        residues_(plan.primes * stride_) {}

  void read(const Reader& a, const Reader& b) const {
    read(a, 0, window_.na, sizes_.a_bits, plan_.a_chunks);
    if (!sizes_.square) read(b, na_, window_.nb, sizes_.b_bits, plan_.b_chunks);
  }

  // Primes that do not divide evenly among the threads share them instead, one at a time.
  void multiply() const {
    const Method method = choose_method();
    const Team team(plan_.cost / 2);
    const int spread = plan_.primes / team.size() * team.size();
    team.run(spread, [&](int64_t i, int /*worker*/) { multiply(static_cast<int>(i), method); });
    for (int i = spread; i < plan_.primes; ++i) multiply(i, method);
  }

  void write(const Writer& c) const {
    from_residues(c, *basis_,
                  {residues_.data(), stride_, pitch_, chunks_, window_.count, plan_.chunk_digits},
                  plan_.modulus.empty() ? sizes_.bits() - sizes_.unreached_bits
                                        : 64 * std::ssize(plan_.modulus));
  }

 private:
  struct Method {
    bool by_transforms;
    zp::FftPlan plan;
  };

  void read(const Reader& reader, int64_t offset, int64_t length, int64_t bits,
            int64_t chunks) const {
    const auto digits = static_cast<int>(std::min<int64_t>(plan_.chunk_digits, digits_for(bits)));
    to_residues({residues_.data() + offset, stride_, pitch_, chunks, length, digits}, *basis_,
                reader, bits);
  }

  [[nodiscard]] Product product_for(int prime) const {
    uint64_t* const words = residues_.data() + prime * stride_;
    return zp::trimmed({words, window_.first, (chunks_ - 1) * pitch_ + window_.count, words, na_,
                        sizes_.square ? words : words + na_, nb_});
  }

  [[nodiscard]] Method choose_method() const {
    const Product product = product_for(0);
    const uint64_t p = plan_.family->primes[0];
    const double schoolbook = zp::schoolbook_cost(product, p);
    if (schoolbook < static_cast<double>(tuned(Threshold::transform_setup))) return {false, {}};
    const zp::FftPlan plan = zp::plan_fft(product, p, POLY_ALG_FFT, zp::FftPlan::plain_overflow);
    return {plan.cost < schoolbook, plan};
  }

  void multiply(int prime, const Method& method) const {
    const Basis& basis = plan_.family->basis(prime);
    Product product = product_for(prime);
    uint64_t* const words = product.c;
    if (plan_.two_convolutions)
      return two_convolutions(words, sizes_.square ? words : words + na_, pitch_, sizes_, plan_,
                              basis.modulus());
    if (method.by_transforms && method.plan.manner != zp::FftPlan::sliced)
      return zp::fft_multiply(product, basis, method.plan);
    const ScratchWords result(product.count);
    product.c = result.data();
    if (method.by_transforms) zp::fft_multiply(product, basis, method.plan);
    else zp::schoolbook_multiply(product, basis.modulus());
    std::copy_n(product.c, product.count, words);
  }

  const Sizes& sizes_;
  const Window& window_;
  const PrimesPlan& plan_;
  std::shared_ptr<const WideBasis> basis_;
  int64_t pitch_, na_, nb_, chunks_, stride_;
  ScratchWords residues_;
};

}  // namespace

void multiply_by_primes(const Writer& c, const Reader& a, const Reader& b, const Sizes& sizes,
                        const PrimesPlan& plan) {
  if (plan.primes == 0) fail(POLY_ELIMIT, "the product needs transforms of over 2^32 points");
  const PrimesProduct product(sizes, plan);
  product.read(a, b);
  product.multiply();
  product.write(c);
}

}  // namespace libpoly::z
