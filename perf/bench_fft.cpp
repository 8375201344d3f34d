// The public transforms, up to 2^28 points. Each size is checked at one point and by its inverse.
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <libpoly.h>

#include <cinttypes>

#include "perf/harness.h"

namespace {

void check_transform(Words& x, uint64_t p) {
  const int64_t n = std::ssize(x), k = n / 3;
  const Words given = x;
  uint64_t root = 0;
  nmod_t modulus;
  nmod_init(&modulus, p);
  require_ok(poly_zp_root_of_unity(&root, n, p));
  require_ok(poly_zp_fft(x.data(), n, p));
  require_same({x[k]},
               {_nmod_poly_evaluate_nmod(given.data(), n, nmod_pow_ui(root, k, modulus), modulus)},
               "FLINT");
  require_ok(poly_zp_ifft(x.data(), n, p));
  require_same(x, given, "its own inverse");
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--min-log", "--max-log"});
  const auto csv =
      open_csv(options, "kernels,prime,points,fft_seconds,ifft_seconds,fft_bitrev_seconds");
  print_banner();
  std::printf("\nMicroseconds\n%22s%8s%14s%14s%14s\n", "prime", "points", "fft", "ifft",
              "fft_bitrev");
  for (const int bits : {30, 50, 62, 64})
    for (uint64_t k = options.number("--min-log", 8); k <= options.number("--max-log", 28);
         k += 4) {
      const int64_t n = int64_t{1} << k;
      uint64_t p = 0;
      if (poly_zp_fft_primes(&p, 1, bits, n) != POLY_OK) continue;
      Words x = random_words(n, p);
      check_transform(x, p);
      const std::vector<double> times =
          race({[&] { require_ok(poly_zp_fft(x.data(), n, p)); },
                [&] { require_ok(poly_zp_ifft(x.data(), n, p)); },
                [&] { require_ok(poly_zp_fft_bitrev(x.data(), n, p)); }});
      std::printf("%22" PRIu64 "    2^%-2" PRIu64 "%14.2f%14.2f%14.2f\n", p, k, times[0] * 1e6,
                  times[1] * 1e6, times[2] * 1e6);
      std::fprintf(csv.get(), "%s,%" PRIu64 ",%" PRId64 ",%.4g,%.4g,%.4g\n", poly_kernels(), p, n,
                   times[0], times[1], times[2]);
    }
}
