// poly_z_mul, from mpz_t to mpz_t, against FLINT's fmpz_poly_mul.
#include <libpoly.h>

#include <cinttypes>

#include "perf/integers.h"

namespace {

void ours(Numbers& c, Numbers& a, Numbers& b, int algorithm = POLY_ALG_AUTO) {
  require_ok(poly_z_mul_using(raw(c), raw(a), std::ssize(a), raw(b), std::ssize(b), algorithm));
}

std::vector<double> measure(int64_t length, int64_t bits, int algorithm) {
  Numbers a = random_numbers(length, bits), b = random_numbers(length, bits), c(2 * length - 1);
  FlintPoly x(a), y(b), z;
  std::vector<double> times = race(
      {[&] { ours(c, a, b, algorithm); }, [&] { fmpz_poly_mul(z.get(), x.get(), y.get()); }}, 3);
  z.require_same(c);
  return times;
}

void compare_memory(int log_size) {
  std::printf("\nPeak resident MiB, with operands and result\n%10s%10s%10s%10s\n", "length", "bits",
              "ours", "FLINT");
  for (const int log_length : {8, 14, 20}) {
    const int64_t length = int64_t{1} << std::min(log_length, log_size - 4),
                  bits = (int64_t{1} << log_size) / length;
    const double mine = peak_memory([&] {
      Numbers a = random_numbers(length, bits), b = random_numbers(length, bits), c(2 * length - 1);
      ours(c, a, b);
    });
    const double theirs = peak_memory([&] {
      FlintPoly x(random_numbers(length, bits)), y(random_numbers(length, bits)), z;
      fmpz_poly_mul(z.get(), x.get(), y.get());
    });
    std::printf("%10" PRId64 "%10" PRId64 "%10.0f%10.0f\n", length, bits, mine, theirs);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(
      argc, argv,
      {"--csv", "--lengths", "--bits", "--max-log", "--threads", "--algorithm", "--memory"});
  const auto csv = open_csv(options, "kernels,threads,length,bits,libpoly_seconds,flint_seconds");
  const auto log_size = static_cast<int>(options.number("--max-log", 28));
  const auto widths = options.list("--bits", "16,64,128,256,512,1024,4096,16384,131072,1048576");
  print_banner();
  if (options.number("--memory", 1) != 0) compare_memory(log_size);
  const int threads = use_threads(options);

  Summary summary;
  const auto cell = [&](int64_t length, int64_t bits) {
    const std::vector<double> times =
        measure(length, bits, static_cast<int>(options.number("--algorithm", 0)));
    summary.add(times[1] / times[0],
                std::to_string(length) + " by " + std::to_string(bits) + " bits");
    std::printf("%9.2f", times[1] / times[0]);
    std::fprintf(csv.get(), "%s,%d,%" PRId64 ",%" PRId64 ",%.4g,%.4g\n", poly_kernels(), threads,
                 length, bits, times[0], times[1]);
  };
  std::printf("\nFLINT's time over ours, by length and bits\n%9s", "");
  for (const std::string& bits : widths) std::printf("%9s", bits.c_str());
  for (const std::string& text :
       options.list("--lengths", "8,16,32,100,256,1000,4097,16384,100000,1048576")) {
    std::printf("\n%9s", text.c_str());
    for (const std::string& bits : widths)
      if (std::stoll(text) * std::stoll(bits) <= int64_t{1} << log_size)
        cell(std::stoll(text), std::stoll(bits));
  }
  std::printf("\nLength equal to bits, from 512\n%9s", "");
  for (int k = 9; 2 * k <= log_size && options.text("--lengths", "").empty(); ++k)
    cell(int64_t{1} << k, int64_t{1} << k);
  std::printf("\n");
  summary.print("FLINT's time over ours");
}
