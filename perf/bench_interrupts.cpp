// The longest that an interrupt waits, in long calls that bench_growth does not make.
#include <libpoly.h>

#include "perf/integers.h"
#include "perf/waits.h"

#define POLY(a) raw(a), std::ssize(a)

namespace {

// Each call is interrupted after `seconds`, unless it ends.
struct Report {
  void operator()(const char* name, const std::function<int()>& call) const {
    const Waits waits(call, seconds);
    if (waits.status != POLY_EINTERRUPTED) require_ok(waits.status);
    std::printf("%-36s%8.2f%8.2f\n", name, waits.seconds, waits.longest);
    std::fprintf(csv.get(), "%s,%s,%.3f\n", poly_kernels(), name, waits.longest);
  }

  double seconds;
  std::shared_ptr<std::FILE> csv;
};

void on_long_coefficients(const Report& report) {
  Numbers a = random_numbers(2000, 400000), b = random_numbers(8, 400000), c(2008), d(2008), one{1},
          bottom{abs(b[0])};
  std::vector<mpq_class> fractions(a.size());
  int64_t nc = 0, nd = 0;
  report("scale", [&] { return poly_z_scale(raw(c), POLY(a), raw(b)); });
  for (const int algorithm : {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA})
    report(algorithm == POLY_ALG_SCHOOLBOOK ? "schoolbook product" : "Karatsuba's product",
           [&] { return poly_z_mul_using(raw(c), POLY(a), POLY(b), algorithm); });
  report("pseudo-division",
         [&] { return poly_z_pseudo_divrem(raw(c), &nc, raw(d), &nd, raw(a), 30, POLY(b)); });
  report("subresultants",
         [&] { return poly_z_gcd_using(raw(c), &nc, raw(a), 9, POLY(b), POLY_ALG_EUCLID); });
  report("resultant", [&] { return poly_z_resultant(raw(c), raw(a), 9, POLY(b)); });
  report("sum over Q",
         [&] { return poly_q_add(raw(c), raw(d), POLY(a), raw(one), POLY(a), raw(bottom)); });
  report("series inverse over Q",
         [&] { return poly_q_series_inv(raw(c), 32, raw(d), POLY(a), raw(one)); });
  report("lowest terms",
         [&] { return poly_q_to_mpq(fractions[0].get_mpq_t(), POLY(a), raw(bottom)); });
  report("decimals", [&] { return poly_z_array_get_decimal(nullptr, 0, &nc, POLY(a)); });
}

void on_text(const Report& report) {
  std::string terms;
  for (int64_t i = 0; i < 4000000; ++i)
    terms += "+7*x^" + std::to_string(i * 7919 % 1000003) + "*y^" + std::to_string(i % 97);
  for (const char* source : {terms.c_str(), "(1+x+y+z+t)^70"})
    report(source == terms.c_str() ? "parsing" : "expanding", [&] {
      poly_text* text = nullptr;
      const int status =
          poly_text_parse(&text, source, -1, nullptr, nullptr, POLY_TEXT_EXPRESSIONS);
      poly_text_free(text);
      return status;
    });
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--seconds"});
  const Report report{static_cast<double>(options.number("--seconds", 2)),
                      open_csv(options, "kernels,call,wait_seconds")};
  print_banner();
  std::printf("\n%-36s%8s%8s\n", "seconds", "in all", "wait");
  on_long_coefficients(report);
  on_text(report);
  Words primes(10000000);
  report("finding primes",
         [&] { return poly_zp_fft_primes(primes.data(), std::ssize(primes), 62, 2); });
}
