// The Taylor shift by 1, against FLINT's fmpz_poly_taylor_shift.
#include <libpoly.h>

#include <cinttypes>

#include "perf/integers.h"

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--lengths", "--threads", "--algorithm", "--by"});
  const auto csv = open_csv(options, "kernels,threads,length,bits,libpoly_seconds,flint_seconds");
  const auto algorithm = static_cast<int>(options.number("--algorithm", 0));
  mpz_class by;
  if (by.set_str(options.text("--by", "1"), 10) != 0) return EXIT_FAILURE;
  FlintPoly flint_by({by});
  print_banner();
  const int threads = use_threads(options);
  Summary summary;
  std::printf("\n%9s%9s%14s%14s%9s\n", "length", "bits", "ours, ms", "FLINT, ms", "ratio");
  for (const std::string& text :
       options.list("--lengths", "64,128,256,512,1024,2048,4096,8192,16384"))
    for (const int64_t length = std::stoll(text); const int64_t bits : {int64_t{64}, length}) {
      Numbers a = random_numbers(length, bits), c(length);
      FlintPoly x(a), y;
      const std::vector<double> times =
          race({[&] {
                  require_ok(
                      poly_z_taylor_shift_using(raw(c), raw(a), length, by.get_mpz_t(), algorithm));
                },
                [&] { fmpz_poly_taylor_shift(y.get(), x.get(), flint_by.get()->coeffs); }},
               length > 8000 ? 1 : 3);
      y.require_same(c);
      summary.add(times[1] / times[0], text + " by " + std::to_string(bits) + " bits");
      std::printf("%9" PRId64 "%9" PRId64 "%14.4f%14.4f%9.2f\n", length, bits, 1e3 * times[0],
                  1e3 * times[1], times[1] / times[0]);
      std::fprintf(csv.get(), "%s,%d,%" PRId64 ",%" PRId64 ",%.4g,%.4g\n", poly_kernels(), threads,
                   length, bits, times[0], times[1]);
    }
  summary.print("FLINT's time over ours");
}
