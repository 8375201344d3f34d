// poly_zp_mul against FLINT and NTL, on one thread.
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <libpoly.h>

#include <cinttypes>
#include <cmath>

#include "perf/harness.h"

#ifdef POLY_HAVE_NTL
#include <NTL/lzz_pX.h>
#endif

namespace {

struct NamedModulus {
  const char* name;
  uint64_t n;
};

constexpr NamedModulus grid_moduli[] = {{"3", 3},
                                        {"65521", 65521},
                                        {"998244353", 998244353},
                                        {"2^31-1", 2147483647},
                                        {"50-bit FFT", (uint64_t{63} << 44) + 1},
                                        {"62-bit FFT", (uint64_t{29} << 57) + 1},
                                        {"2^64-59", UINT64_MAX - 58}};

struct Shape {
  int64_t na, nb;

  [[nodiscard]] std::string name() const {
    return std::to_string(na) + (na == nb ? "" : "x" + std::to_string(nb));
  }
};

struct Case {
  Case(Shape shape, uint64_t modulus)
      : n(modulus),
        a(random_words(shape.na, n)),
        b(random_words(shape.nb, n)),
        c(shape.na + shape.nb - 1) {
    nmod_init(&flint_modulus, n);
  }

  void ours() {
    require_ok(poly_zp_mul(c.data(), a.data(), std::ssize(a), b.data(), std::ssize(b), n));
  }
  void flint(Words& to) const {
    _nmod_poly_mul(to.data(), a.data(), std::ssize(a), b.data(), std::ssize(b), flint_modulus);
  }

  uint64_t n;
  nmod_t flint_modulus{};
  Words a, b, c;
};

// Seconds for NTL, raced against us once more; 0 where its word type does not reach.
double time_ntl([[maybe_unused]] Case& product, [[maybe_unused]] double ours) {
#ifdef POLY_HAVE_NTL
  const auto n = static_cast<long>(product.n);
  if (product.n >= NTL_SP_BOUND) return 0;
  if (product.n % (1 << 23) == 1 && product.c.size() <= 1 << 23) NTL::zz_p::UserFFTInit(n);
  else NTL::zz_p::init(n);
  const auto convert = [](const Words& words) {
    NTL::zz_pX f;
    for (long i = std::ssize(words) - 1; i >= 0; --i) SetCoeff(f, i, static_cast<long>(words[i]));
    return f;
  };
  const NTL::zz_pX a = convert(product.a), b = convert(product.b);
  NTL::zz_pX c;
  const std::vector<double> times = race({[&] { product.ours(); }, [&] { mul(c, a, b); }});
  Words theirs(product.c.size());
  for (long i = 0; i <= deg(c); ++i) theirs[i] = rep(c[i]);
  require_same(product.c, theirs, "NTL");
  return ours * times[1] / times[0];
#else
  return 0;
#endif
}

std::vector<Shape> grid_shapes(int min_log, int max_log) {
  std::vector<Shape> shapes;
  for (int k = min_log; k <= max_log; ++k) {
    const int64_t power = int64_t{1} << k;
    shapes.insert(shapes.end(), {{power, power}, {power + 1, power + 1}});
    if (k < max_log) shapes.push_back({power + power / 2, power + power / 2});
  }
  shapes.push_back({int64_t{1} << std::min(20, max_log + 9), 500});
  return shapes;
}

void print_heading(const char* title, const std::vector<NamedModulus>& moduli) {
  std::printf("\n%s\n%12s", title, "length");
  for (const NamedModulus& modulus : moduli) std::printf("%12s", modulus.name);
  std::printf("\n");
}

void compare_speed(const Options& options, const std::vector<NamedModulus>& moduli,
                   const std::vector<Shape>& shapes) {
  const auto csv =
      open_csv(options, "kernels,modulus,na,nb,libpoly_seconds,flint_seconds,ntl_seconds");
  Summary against_flint, against_ntl;
  print_heading("FLINT's time over ours", moduli);
  for (const Shape shape : shapes) {
    std::printf("%12s", shape.name().c_str());
    for (const auto& [name, n] : moduli) {
      Case product(shape, n);
      Words theirs(product.c.size());
      const std::vector<double> times =
          race({[&] { product.ours(); }, [&] { product.flint(theirs); }});
      require_same(product.c, theirs, "FLINT");
      const double ntl = options.number("--ntl", 1) != 0 ? time_ntl(product, times[0]) : 0;
      const std::string cell = shape.name() + " mod " + name;
      against_flint.add(times[1] / times[0], cell);
      if (ntl > 0) against_ntl.add(ntl / times[0], cell);
      std::printf("%12.2f", times[1] / times[0]);
      std::fprintf(csv.get(), "%s,%" PRIu64 ",%" PRId64 ",%" PRId64 ",%.4g,%.4g,", poly_kernels(),
                   n, shape.na, shape.nb, times[0], times[1]);
      if (ntl > 0) std::fprintf(csv.get(), "%.4g", ntl);
      std::fprintf(csv.get(), "\n");
    }
    std::printf("\n");
  }
  against_flint.print("FLINT's time over ours");
  against_ntl.print("NTL's time over ours");
}

void measure_staircase(const std::vector<NamedModulus>& moduli, int min_log, int max_log) {
  Summary steps;
  for (int k = std::max(10, min_log); k <= max_log; ++k)
    for (const auto& [name, n] : moduli) {
      const int64_t power = int64_t{1} << k;
      Case on({power, power}, n), above({power + 1, power + 1}, n);
      const std::vector<double> times = race({[&] { on.ours(); }, [&] { above.ours(); }});
      steps.add(times[1] / times[0], "k = " + std::to_string(k) + " mod " + name);
    }
  steps.print("Our time at 2^k + 1 over 2^k");
}

void compare_memory(const std::vector<NamedModulus>& moduli, int log_length) {
  const Shape shape{int64_t{1} << log_length, int64_t{1} << log_length};
  print_heading("Peak resident MiB, with operands and result: ours / FLINT's", moduli);
  std::string line;
  for (const NamedModulus& modulus : moduli) {
    const double ours = peak_memory([&] { Case(shape, modulus.n).ours(); });
    const double theirs = peak_memory([&] {
      Case product(shape, modulus.n);
      product.flint(product.c);
    });
    const std::string cell =
        std::to_string(std::lround(ours)) + " / " + std::to_string(std::lround(theirs));
    line += std::string(12 - std::min<size_t>(11, cell.size()), ' ') + cell;
  }
  std::printf("%12s%s\n", shape.name().c_str(), line.c_str());
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--min-log", "--max-log", "--modulus", "--ntl"});
  const auto min_log = static_cast<int>(options.number("--min-log", 3));
  const auto max_log = static_cast<int>(options.number("--max-log", 22));
  const std::string chosen = options.text("--modulus", "");
  std::vector<NamedModulus> moduli(std::begin(grid_moduli), std::end(grid_moduli));
  if (!chosen.empty()) moduli = {{chosen.c_str(), options.number("--modulus", 0)}};

  print_banner();
  compare_memory(moduli, max_log);
  compare_speed(options, moduli, grid_shapes(min_log, max_log));
  measure_staircase(moduli, min_log, max_log);
}
