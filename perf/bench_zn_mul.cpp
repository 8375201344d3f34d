// poly_zn_mul against FLINT's fmpz_mod_poly_mul.
#include <libpoly.h>

#include <cinttypes>

#include "perf/long_modulus.h"

namespace {

struct Case {
  Case(const LongPrime& its_prime, int64_t its_length)
      : prime(its_prime), length(its_length), a(prime.random(length)), b(prime.random(length)) {}

  void ours() {
    c.resize((2 * length - 1) * prime.limbs);
    require_ok(
        poly_zn_mul(c.data(), a.data(), length, b.data(), length, prime.words.data(), prime.limbs));
  }

  const LongPrime& prime;
  int64_t length;
  Words a, b, c;
};

void compare_memory(const LongPrime& prime, int64_t length) {
  const double ours = peak_memory([&] { Case(prime, length).ours(); });
  const double theirs = peak_memory([&] {
    FlintModPoly x(prime, prime.random(length)), y(prime, prime.random(length)), z(prime);
    fmpz_mod_poly_mul(z.get(), x.get(), y.get(), prime.context);
  });
  std::printf(
      "\nPeak resident MiB in the last cell, with operands and result: ours %.0f, FLINT's %.0f\n",
      ours, theirs);
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--lengths", "--bits", "--threads", "--memory"});
  const auto csv = open_csv(options, "kernels,threads,length,bits,libpoly_seconds,flint_seconds");
  const auto widths = options.list("--bits", "128,256,1024,4096");
  const auto lengths = options.list("--lengths", "64,100,257,1024,3000,16384,50000,131072");
  print_banner();
  if (options.number("--memory", 1) != 0)
    compare_memory(LongPrime(random_prime(std::stoll(widths.back()))), std::stoll(lengths.back()));
  const int threads = use_threads(options);

  Summary summary;
  std::printf("\nFLINT's time over ours, by bits and length\n%9s", "");
  for (const std::string& length : lengths) std::printf("%9s", length.c_str());
  for (const std::string& bits : widths) {
    const LongPrime prime(random_prime(std::stoll(bits)));
    std::printf("\n%9s", bits.c_str());
    for (const std::string& length : lengths) {
      Case product(prime, std::stoll(length));
      FlintModPoly x(prime, product.a), y(prime, product.b), z(prime);
      const std::vector<double> times =
          race({[&] { product.ours(); },
                [&] { fmpz_mod_poly_mul(z.get(), x.get(), y.get(), prime.context); }},
               3);
      require_same(product.c, z.words(), "FLINT");
      summary.add(times[1] / times[0],
                  std::string(length).append(" by ").append(bits).append(" bits"));
      std::printf("%9.2f", times[1] / times[0]);
      std::fprintf(csv.get(), "%s,%d,%s,%s,%.4g,%.4g\n", poly_kernels(), threads, length.c_str(),
                   bits.c_str(), times[0], times[1]);
    }
  }
  std::printf("\n");
  summary.print("FLINT's time over ours");
}
