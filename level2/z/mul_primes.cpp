#include "level2/z/mul_primes.h"

#include "level1/words.h"
#include "level2/zp/mul.h"
#include "level2/zp/mul_fft.h"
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
        basis_(WideBasis::find(*plan.family, plan.primes, plan.modulus)),
        pitch_(plan.two_convolutions ? window_.total() : window_.period()),
        na_((plan.a_chunks - 1) * pitch_ + window_.na),
        nb_((plan.b_chunks - 1) * pitch_ + window_.nb),
        chunks_(plan.a_chunks + plan.b_chunks - 1),
        // An odd number of cache lines keeps the primes in different sets.
        stride_((ceil_div(na_ + nb_, line_words) | 1) * line_words),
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
    const int64_t digits = (chunks_ - 1) * plan_.chunk_digits + basis_->tables.columns + 1;
    const int64_t bits = plan_.modulus.empty() ? sizes_.bits() : 64 * std::ssize(plan_.modulus);
    const Team team = c.calls_gmp() ? gmp_team(plan_.cost / 8) : Team(plan_.cost / 8);
    const auto shape = TileShape::output(bits, digits, pitch_for(digits, window_.count, team));
    const ScratchWords tiles(team.size() * shape.words());
    if (c.integers() != nullptr) require_room(window_.count, bits);
    each_tile(
        team, shape, tiles, window_.count, [&](const Tile& tile, int64_t first, int64_t count) {
          kernels().wide->recombine(
              basis_->tables, tile,
              {residues_.data() + first, stride_, pitch_, chunks_, count, plan_.chunk_digits});
          c.write(tile, first, count);
        });
  }

 private:
  struct Method {
    bool by_transforms;
    zp::FftPlan plan;
  };

  static int64_t pitch_for(int64_t height, int64_t count, const Team& team) {
    return tile_pitch(height, ceil_div(count, team.size()));
  }

  template <class Body>
  static void each_tile(const Team& team, const TileShape& shape, const ScratchWords& tiles,
                        int64_t length, Body body) {
    const int64_t step = ceil_div(length, team.shares() * shape.pitch) * shape.pitch;
    team.run(ceil_div(length, step), [&](int64_t task, int worker) {
      const Tile tile = shape.at(tiles.data() + worker * shape.words());
      const int64_t end = std::min(length, (task + 1) * step);
      for (int64_t first = task * step; first < end; first += shape.pitch)
        body(tile, first, std::min(shape.pitch, end - first));
    });
  }

  void read(const Reader& reader, int64_t offset, int64_t length, int64_t bits,
            int64_t chunks) const {
    const Team team(plan_.cost / 16);
    const auto shape = TileShape::input(bits, pitch_for(digits_for(bits), length, team));
    const ScratchWords tiles(team.size() * shape.words());
    const auto digits = static_cast<int>(std::min<int64_t>(plan_.chunk_digits, digits_for(bits)));
    each_tile(team, shape, tiles, length, [&](const Tile& tile, int64_t first, int64_t count) {
      reader.read(tile, first, count);
      kernels().wide->reduce(
          basis_->tables,
          {residues_.data() + offset + first, stride_, pitch_, chunks, count, digits}, tile,
          first + count == length ? pitch_ - length : 0);
    });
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
