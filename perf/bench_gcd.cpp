// Division, series, gcd and powers modulo primes, and gcd and exact division over the integers.
#include <libpoly.h>

#include <cinttypes>

#include "perf/division_cases.h"

#ifdef POLY_HAVE_NTL
#include <NTL/ZZX.h>
#endif

namespace {

// Races the jobs, ours first and NTL's last if it has one, and reports a cell.
class Table {
 public:
  explicit Table(const Options& options)
      : ntl_up_to(options.number("--ntl", 16384)),
        csv_(open_csv(options,
                      "kernels,ring,operation,length,libpoly_seconds,flint_seconds,ntl_seconds")) {}

  void cell(const std::string& ring, const char* operation, int64_t length,
            const std::vector<Job>& jobs) {
    const std::vector<double> times = race(jobs, 1);
    const std::string name = std::string(operation) + " at " + std::to_string(length) + ", " + ring;
    flint_.add(times[1] / times[0], name);
    std::printf("%8.2f", times[1] / times[0]);
    std::fprintf(csv_.get(), "%s,%s,%s,%" PRId64 ",%.4g,%.4g,", poly_kernels(), ring.c_str(),
                 operation, length, times[0], times[1]);
    if (times.size() > 2) {
      ntl_.add(times[2] / times[0], name);
      std::printf(" (%5.1f)", times[2] / times[0]);
      std::fprintf(csv_.get(), "%.4g", times[2]);
    } else {
      std::printf("%8s", "");
    }
    std::fprintf(csv_.get(), "\n");
  }

  void summarise() const {
    flint_.print("FLINT's time over ours");
    ntl_.print("NTL's time over ours");
  }

  const int64_t ntl_up_to;

 private:
  std::shared_ptr<std::FILE> csv_;
  Summary flint_, ntl_;
};

Words product(const Words& a, const Words& b, const LongPrime& prime) {
  Words c(a.size() + b.size() - prime.limbs);
  require_ok(poly_zn_mul(c.data(), a.data(), std::ssize(a) / prime.limbs, b.data(),
                         std::ssize(b) / prime.limbs, prime.words.data(), prime.limbs));
  return c;
}

Problem problem_for(Operation operation, const LongPrime& prime, int64_t length) {
  if (operation != common_gcd)
    return {operation, prime, prime.random(operation == divrem ? 2 * length : length),
            prime.random(operation == power ? length + 1 : length)};
  const Words common = prime.random(length / 2 + 1);
  return {operation, prime, product(common, prime.random(length / 2), prime),
          product(common, prime.random(length / 2), prime)};
}

void compare_modulo(Table& table, const std::string& name, const LongPrime& prime,
                    const std::vector<std::string>& lengths) {
  if (lengths.empty()) return;
  std::printf("\nModulo %s\n%8s", name.c_str(), "length");
  for (const char* operation : operation_names) std::printf("%16s", operation);
  for (const std::string& text : lengths) {
    const int64_t length = std::stoll(text);
    std::printf("\n%8" PRId64, length);
    for (int operation = 0; operation < operation_count; ++operation) {
      const Problem problem = problem_for(static_cast<Operation>(operation), prime, length);
      const Contestant ours = libpoly_side(problem), flint = flint_side(problem);
      const Contestant ntl = length <= table.ntl_up_to ? ntl_side(problem) : Contestant();
      table.cell(
          name, operation_names[operation], length,
          ntl.run ? std::vector{ours.run, flint.run, ntl.run} : std::vector{ours.run, flint.run});
      require_agreement(ours.results() == flint.results(), "FLINT");
      require_agreement(!ntl.run || ntl.results() == flint.results(), "NTL");
    }
  }
  std::printf("\n");
}

// NTL's job, or none.
Job ntl_over_integers([[maybe_unused]] const Numbers& a, [[maybe_unused]] const Numbers& b,
                      [[maybe_unused]] bool gcd) {
#ifdef POLY_HAVE_NTL
  const auto convert = [](const Numbers& f) {
    NTL::ZZX g;
    for (long i = std::ssize(f) - 1; i >= 0; --i)
      SetCoeff(g, i, NTL::conv<NTL::ZZ>(f[i].get_str().c_str()));
    return g;
  };
  return [x = convert(a), y = convert(b), z = NTL::ZZX(), gcd]() mutable {
    if (gcd) GCD(z, x, y);
    else require_agreement(divide(z, x, y) != 0, "NTL");
  };
#else
  return {};
#endif
}

// For the gcd, both operands have about this length and size; for the division, divisor and
// quotient.
void compare_integers(Table& table, int64_t length, int64_t bits, bool gcd) {
  const int part = gcd ? 2 : 1;
  Numbers common = random_numbers(length / part, bits / part);
  const auto multiple = [&] {
    Numbers other = random_numbers(length / part, bits / part), c(2 * common.size() - 1);
    require_ok(poly_z_mul(raw(c), raw(common), std::ssize(common), raw(other), std::ssize(other)));
    return c;
  };
  Numbers a = multiple(), b = gcd ? multiple() : common, c(a.size());
  FlintPoly x(a), y(b), z;
  int64_t nc = 0;
#if __FLINT_RELEASE < 30100
  const auto fmpz_poly_divexact = fmpz_poly_div;
#endif
  std::vector<Job> jobs = {
      [&] {
        require_ok((gcd ? poly_z_gcd : poly_z_divexact)(raw(c), &nc, raw(a), std::ssize(a), raw(b),
                                                        std::ssize(b)));
      },
      [&] { (gcd ? fmpz_poly_gcd : fmpz_poly_divexact)(z.get(), x.get(), y.get()); }};
  if (const Job ntl = length * bits <= 128 * table.ntl_up_to ? ntl_over_integers(a, b, gcd) : Job())
    jobs.push_back(ntl);
  table.cell(std::to_string(bits) + "-bit integers", gcd ? "gcd" : "divexact", length, jobs);
  c.resize(nc);
  z.require_same(c);
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(
      argc, argv, {"--csv", "--lengths", "--long-lengths", "--z-lengths", "--z-bits", "--ntl"});
  Table table(options);
  print_banner();
  std::printf("\nFLINT's time over ours, and in brackets NTL's\n");
  const auto lengths = options.list("--lengths", "32,64,100,256,1024,3000,16384,65536,262144");
  compare_modulo(table, "998244353", LongPrime(mpz_class(998244353)), lengths);
  compare_modulo(table, "2^61-1", LongPrime((mpz_class(1) << 61) - 1), lengths);
  compare_modulo(table, "a 256-bit prime", LongPrime(random_prime(256)),
                 options.list("--long-lengths", "64,1000,8192"));

  std::printf("\nOver the integers\n%8s", "length");
  const auto sizes = options.list("--z-bits", "64,500,2000");
  for (const char* operation : {"gcd", "divexact"})
    for (const std::string& bits : sizes) std::printf("%11s%5s", operation, bits.c_str());
  for (const std::string& length : options.list("--z-lengths", "50,200,1000,10000")) {
    std::printf("\n%8s", length.c_str());
    for (const bool gcd : {true, false})
      for (const std::string& bits : sizes)
        compare_integers(table, std::stoll(length), std::stoll(bits), gcd);
  }
  std::printf("\n\n");
  table.summarise();
}
