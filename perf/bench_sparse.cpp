// Sparse and truncated products, against FLINT's fmpz_mpoly_mul and nmod_mpoly_mul.
#include <libpoly.h>

#include <cinttypes>
#include <numeric>
#include <random>

#include "perf/integers.h"
#include "perf/rivals.h"
// These come after GMP's header.
#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>

namespace {

using Sparse = std::shared_ptr<poly_sparse>;

struct Terms {
  Terms(const std::string& expression, const std::string& vars) {
    poly_text* text = nullptr;
    poly_sparse* a = nullptr;
    require_ok(poly_text_parse(&text, expression.c_str(), -1, nullptr, vars.c_str(),
                               POLY_TEXT_EXPRESSIONS));
    require_ok(poly_sparse_from_text(&a, text, 0, nullptr, POLY_RING_Z, nullptr, 0));
    *this = Terms(Sparse(a, poly_sparse_free), 0);
    poly_text_free(text);
  }

  // Modulo n, or over the integers if that is 0.
  Terms(const Sparse& a, uint64_t n) {
    int64_t count = 0;
    require_ok(poly_sparse_shape(&count, &nvars, nullptr, a.get()));
    exponents.resize(count * nvars);
    coefficients.resize(count);
    Words words(count);
    require_ok(poly_sparse_get(n == 0 ? static_cast<void*>(raw(coefficients)) : words.data(),
                               exponents.data(), a.get()));
    if (n != 0) std::ranges::copy(words, coefficients.begin());
  }

  [[nodiscard]] Terms subset(int64_t percent, uint64_t seed) const {
    Terms part = *this;
    std::mt19937_64 engine(seed);
    for (mpz_class& x : part.coefficients)
      x *= static_cast<int64_t>(engine() % 100) < percent ? 1 : 0;
    return part;
  }

  // Times a large constant, so that they fill the modulus.
  [[nodiscard]] Words residues(uint64_t n) const {
    Words words;
    for (const mpz_class& x : coefficients)
      words.push_back(mpz_class(x * 0x9e3779b97f4a7c15 % n).get_ui());
    return words;
  }

  [[nodiscard]] Sparse ours(int ring, uint64_t n) const {
    const Words words = n != 0 ? residues(n) : Words();
    std::vector<double> doubles;
    for (const mpz_class& x : coefficients) doubles.push_back(x.get_d());
    const void* const given = ring == POLY_RING_ZN ? words.data()
                              : ring == POLY_RING_Z
                                  ? static_cast<const void*>(coefficients[0].get_mpz_t())
                                  : doubles.data();
    poly_sparse* a = nullptr;
    require_ok(
        poly_sparse_new(&a, given, exponents.data(), std::ssize(coefficients), nvars, ring, &n, 1));
    return {a, poly_sparse_free};
  }

  // FLINT's first variable is our last, and its terms descend.
  [[nodiscard]] Words reversed_exponents(int64_t i) const {
    return {exponents.rend() - (i + 1) * nvars, exponents.rend() - i * nvars};
  }

  int64_t nvars = 0;
  std::vector<int64_t> exponents;
  Numbers coefficients;
};

// Both factors and the product, in one of FLINT's two types.
class Peer {
 public:
  Peer(const Terms& a, const Terms& b, uint64_t n) : n_(n) {
    fmpz_mpoly_ctx_init(integers_, a.nvars, ORD_LEX);
    nmod_mpoly_ctx_init(residues_, a.nvars, ORD_LEX, std::max<uint64_t>(n, 2));
    for (int i = 0; i < 4; ++i) {
      fmpz_mpoly_init(z_ + i, integers_);
      nmod_mpoly_init(zp_ + i, residues_);
    }
    fill(0, a, n != 0 ? a.residues(n) : Words());
    fill(1, b, n != 0 ? b.residues(n) : Words());
  }
  ~Peer() {
    for (int i = 0; i < 4; ++i) {
      fmpz_mpoly_clear(z_ + i, integers_);
      nmod_mpoly_clear(zp_ + i, residues_);
    }
  }
  Peer(const Peer&) = delete;
  Peer& operator=(const Peer&) = delete;

  void multiply() {
    n_ == 0 ? fmpz_mpoly_mul(z_ + 2, z_, z_ + 1, integers_)
            : nmod_mpoly_mul(zp_ + 2, zp_, zp_ + 1, residues_);
  }

  // Of the product modulo n.
  void truncate(int64_t nvars, uint64_t degree) {
    Words exponents(nvars);
    for (slong i = 0; i < zp_[2].length; ++i) {
      nmod_mpoly_get_term_exp_ui(exponents.data(), zp_ + 2, i, residues_);
      if (std::reduce(exponents.begin(), exponents.end()) <= degree)
        nmod_mpoly_push_term_ui_ui(zp_ + 3, zp_[2].coeffs[i], exponents.data(), residues_);
    }
    nmod_mpoly_swap(zp_ + 2, zp_ + 3, residues_);
    nmod_mpoly_zero(zp_ + 3, residues_);
  }

  void require_same(const Terms& c) {
    Words words;
    for (const mpz_class& x : c.coefficients) words.push_back(x.get_ui());
    fill(3, c, words);
    require_agreement((n_ == 0 ? fmpz_mpoly_equal(z_ + 2, z_ + 3, integers_)
                               : nmod_mpoly_equal(zp_ + 2, zp_ + 3, residues_)) != 0,
                      "FLINT");
  }

 private:
  void fill(int which, const Terms& a, const Words& words) {
    fmpz_t x;
    fmpz_init(x);
    for (int64_t i = std::ssize(a.coefficients) - 1; i >= 0; --i) {
      fmpz_set_mpz(x, a.coefficients[i].get_mpz_t());
      if (n_ == 0 && fmpz_is_zero(x) == 0)
        fmpz_mpoly_push_term_fmpz_ui(z_ + which, x, a.reversed_exponents(i).data(), integers_);
      if (n_ != 0 && words[i] != 0)
        nmod_mpoly_push_term_ui_ui(zp_ + which, words[i], a.reversed_exponents(i).data(),
                                   residues_);
    }
    fmpz_clear(x);
  }

  uint64_t n_;
  fmpz_mpoly_ctx_t integers_;
  nmod_mpoly_ctx_t residues_;
  fmpz_mpoly_struct z_[4]{};
  nmod_mpoly_struct zp_[4]{};
};

// It owns its operands, and leaves its result in c.
Job product(Sparse& c, const Sparse& a, const Sparse& b, const poly_truncation* truncation,
            int algorithm) {
  return [=, &c] {
    poly_sparse* result = nullptr;
    c.reset();
    require_ok(poly_sparse_mul_using(&result, a.get(), b.get(), truncation, algorithm));
    c.reset(result, poly_sparse_free);
  };
}

class Bench {
 public:
  explicit Bench(const Options& options)
      : options_(options),
        csv_(open_csv(options, "kernels,case,modulus,libpoly_seconds,flint_seconds")),
        algorithm_(static_cast<int>(options.number("--algorithm", 0))) {}

  void full(const std::string& name, const Terms& a, const Terms& b) {
    std::printf("%-14s", name.c_str());
    for (const std::string& modulus :
         options_.list("--moduli", "0,998244353,18446744073709551557")) {
      const uint64_t n = std::stoull(modulus);
      const int ring = n == 0 ? POLY_RING_Z : POLY_RING_ZN;
      Peer peer(a, b, n);
      Sparse c;
      const std::vector<double> times =
          race({product(c, a.ours(ring, n), b.ours(ring, n), nullptr, algorithm_),
                [&] { peer.multiply(); }},
               3);
      peer.require_same(Terms(c, n));
      summary.add(times[1] / times[0], name + " modulo " += modulus);
      std::printf("%11.3f ms%7.2f", 1e3 * times[0], times[1] / times[0]);
      std::fprintf(csv_.get(), "%s,%s,%s,%.4g,%.4g\n", poly_kernels(), name.c_str(),
                   modulus.c_str(), times[0], times[1]);
    }
    if (options_.number("--threads", 0) != 0)
      on_two_threads(a.ours(POLY_RING_Z, 0), b.ours(POLY_RING_Z, 0));
    std::printf("\n");
  }

  void truncated(int64_t degree) const {
    constexpr uint64_t n = 998244353;
    const Terms f("(1+x+y+z+t+u+v)^" + std::to_string(degree), "x,y,z,t,u,v");
    poly_truncation* cut = nullptr;
    require_ok(poly_truncation_total_degree(&cut, degree));
    const Sparse residues = f.ours(POLY_RING_ZN, n), doubles = f.ours(POLY_RING_DOUBLE, 0);
    Peer peer(f, f, n);
    Sparse c, d;
    const std::vector<double> times =
        race({product(c, residues, residues, cut, algorithm_),
              product(d, doubles, doubles, cut, algorithm_), [&] { peer.multiply(); }},
             1);
    peer.truncate(f.nvars, degree);
    peer.require_same(Terms(c, n));
    std::printf("6 variables, truncated at degree %" PRId64
                ": %.1f ms modulo a prime and %.1f ms in doubles; FLINT's full product takes %.0f "
                "times as long\n",
                degree, 1e3 * times[0], 1e3 * times[1], times[2] / times[0]);
    poly_truncation_free(cut);
  }

  // In doubles, for a series in which x - y + z - t + u - v is from -1 to 1, as in d'Alembert's
  // rule.
  void graded(int64_t degree) const {
    const std::array<int64_t, 6> weights{1, -1, 1, -1, 1, -1};
    Terms f("(1+x+y+z+t+u+v)^" + std::to_string(degree), "x,y,z,t,u,v");
    for (size_t i = 0; i < f.coefficients.size(); ++i)
      if (std::abs(std::inner_product(weights.begin(), weights.end(), &f.exponents[6 * i],
                                      int64_t{0})) > 1)
        f.coefficients[i] = 0;
    poly_truncation* cut = nullptr;
    require_ok(poly_truncation_total_degree(&cut, degree));
    const Sparse a = f.ours(POLY_RING_DOUBLE, 0);
    Sparse c;
    const std::vector<double> times =
        race({product(c, a, a, cut, algorithm_),
              [&] {
                poly_sparse* result = nullptr;
                require_ok(poly_sparse_mul_graded_using(&result, a.get(), a.get(), cut,
                                                        weights.data(), algorithm_));
                poly_sparse_free(result);
              }},
             3);
    std::printf(
        "with d'Alembert's rule: %.2f ms by the plain product and %.2f ms by the graded one\n",
        1e3 * times[0], 1e3 * times[1]);
    poly_truncation_free(cut);
  }

  Summary summary;

 private:
  void on_two_threads(const Sparse& a, const Sparse& b) const {
    Sparse c;
    const Job job = product(c, a, b, nullptr, algorithm_);
    const std::vector<double> times =
        race_threads(job, 2, 1 + static_cast<int64_t>(0.1 / race({job})[0]));
    std::printf("%9.2f", times[2] / times[0]);
  }

  const Options& options_;
  std::shared_ptr<std::FILE> csv_;
  int algorithm_;
};

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv,
                        {"--csv", "--cases", "--moduli", "--algorithm", "--threads", "--degree"});
  print_banner();
  Bench bench(options);
  std::printf(
      "\nOur time and FLINT's over it, for each modulus; then two threads against two processes\n");
  for (const std::string& name : options.list(
           "--cases",
           "dense4,dense5,scattered,1%of4,3%of4,10%of4,30%of4,60%of4,1%of5,10%of5,50%of5")) {
    const std::string f = name.back() == '4' ? "(1+x+y+z+t)^20" : "(1+x+y+z+t+u)^14",
                      vars = name.back() == '4' ? "x,y,z,t" : "x,y,z,t,u";
    if (name == "scattered")
      bench.full(name, {"(1+x+y+2z^2+3t^3+5u^5)^12", vars}, {"(1+u+t+2z^2+3y^3+5x^5)^12", vars});
    else if (name.starts_with("dense")) bench.full(name, {f, vars}, {f + "+1", vars});
    else
      bench.full(name, Terms(f, vars).subset(std::stoll(name), 1),
                 Terms(f, vars).subset(std::stoll(name), 2));
  }
  bench.summary.print("FLINT's time over ours");
  if (const auto degree = static_cast<int64_t>(options.number("--degree", 16)); degree > 0) {
    bench.truncated(degree);
    bench.graded(degree);
  }
}
