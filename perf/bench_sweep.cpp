// At random sizes and shapes, the default against the best of our own algorithms.
#include <libpoly.h>

#include <chrono>
#include <cmath>
#include <map>
#include <numeric>
#include <random>

#include "perf/integers.h"

namespace {

using Clock = std::chrono::steady_clock;
using Dims = std::vector<int64_t>;

struct Case {
  std::string name;
  std::vector<int> algorithms;
  std::function<int(int algorithm)> call;
};

std::mt19937_64 engine;

// As often short as long.
int64_t up_to(double most) {
  return std::llround(std::pow(most, std::uniform_real_distribution<>()(engine)));
}

uint64_t any_prime() {
  uint64_t p = 0;
  const int bits = static_cast<int>(8 + engine() % 57);
  require_ok(poly_zp_fft_primes(&p, 1, bits, bits > 29 && engine() % 2 == 0 ? 1 << 22 : 1));
  return p;
}

std::string joined(const Dims& numbers, const char* between = "x") {
  std::string text;
  for (const int64_t x : numbers) text += (text.empty() ? "" : between) + std::to_string(x);
  return text;
}

int64_t volume(const Dims& dims) {
  return std::accumulate(dims.begin(), dims.end(), int64_t{1}, std::multiplies<>());
}

Dims any_dims(double most_volume) {
  Dims dims(2 + engine() % 4);
  for (int64_t& d : dims) d = 1 + up_to(std::pow(most_volume, 1.5 / std::ssize(dims)));
  return static_cast<double>(volume(dims)) <= most_volume ? dims : any_dims(most_volume);
}

// Two lengths, which are about equal in half of the cases.
struct Operands {
  explicit Operands(double most) : na(up_to(most)), nb(engine() % 2 == 0 ? na : up_to(na)) {}
  [[nodiscard]] std::string name(const std::string& ring) const {
    return joined({na, nb}) + " " + ring;
  }
  int64_t na, nb;
};

std::string modulo(uint64_t p) { return "mod " + std::to_string(p); }
std::string of_bits(int64_t bits) { return "of " + std::to_string(bits) + " bits"; }

Case zp_mul() {
  const Operands size(2e5);
  const uint64_t p = any_prime();
  return {size.name(modulo(p)),
          {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT, POLY_ALG_EXTENSION},
          [=, a = random_words(size.na, p), b = random_words(size.nb, p),
           c = Words(size.na + size.nb)](int algorithm) mutable {
            return poly_zp_mul_using(c.data(), a.data(), size.na, b.data(), size.nb, p, algorithm);
          }};
}

Case zp_mul_nd() {
  const Dims dims = any_dims(3e4);
  const uint64_t p = any_prime();
  return {joined(dims) + " " + modulo(p),
          {POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT, POLY_ALG_CONTRACTION,
           POLY_ALG_BALANCED},
          [=, a = random_words(volume(dims), p), b = random_words(volume(dims), p),
           c = Words(volume(dims) << dims.size())](int algorithm) mutable {
            return poly_zp_mul_nd_using(c.data(), a.data(), dims.data(), b.data(), dims.data(),
                                        std::ssize(dims), p, algorithm);
          }};
}

// For the functions that take two polynomials modulo a word, and give up to two.
template <class Call>
Case zp_case(const Operands& size, std::vector<int> algorithms, Call call) {
  const uint64_t p = any_prime();
  Words b = random_words(size.nb, p);
  b[0] = b.back() = 1;
  return {size.name(modulo(p)), std::move(algorithms),
          [=, a = random_words(size.na, p), c = Words(2 * size.na + 2)](int algorithm) mutable {
            return call(c.data(), a.data(), size.na, b.data(), size.nb, p, algorithm);
          }};
}

Case zp_divrem() {
  Operands size(3e4);
  size.na += size.nb;
  return zp_case(size, {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON},
                 [](uint64_t* c, const uint64_t* a, int64_t na, auto... rest) {
                   int64_t nq = 0, nr = 0;
                   return poly_zp_divrem_using(c, &nq, c + na, &nr, a, na, rest...);
                 });
}

Case zp_gcd() {
  return zp_case(Operands(5e3), {POLY_ALG_EUCLID, POLY_ALG_HALF_GCD},
                 [](uint64_t* c, auto... rest) {
                   int64_t ng = 0;
                   return poly_zp_gcd_using(c, &ng, rest...);
                 });
}

Case zp_shift() {
  return zp_case(Operands(2e4),
                 {POLY_ALG_SCHOOLBOOK, POLY_ALG_DIVIDE_AND_CONQUER, POLY_ALG_CONVOLUTION},
                 [](uint64_t* c, const uint64_t* a, int64_t na, auto, auto, uint64_t p, int how) {
                   return poly_zp_taylor_shift_using(c, a, na, 5, p, how);
                 });
}

Case zn_mul() {
  const int64_t limbs = 1 + up_to(100);
  const Operands size(3e4 / static_cast<double>(limbs));
  const auto below = [&](int64_t count) { return random_words(count * limbs, uint64_t{1} << 63); };
  return {size.name(of_bits(64 * limbs)),
          {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_CRT},
          [=, n = Words(limbs, UINT64_MAX - 58), a = below(size.na), b = below(size.nb),
           c = below(size.na + size.nb)](int algorithm) mutable {
            return poly_zn_mul_using(c.data(), a.data(), size.na, b.data(), size.nb, n.data(),
                                     limbs, algorithm);
          }};
}

Numbers product(Numbers a, Numbers b) {
  Numbers c(a.size() + b.size() - 1);
  require_ok(poly_z_mul(raw(c), raw(a), std::ssize(a), raw(b), std::ssize(b)));
  return c;
}

Case z_mul() {
  const int64_t bits = 4 * up_to(3e4);
  const Operands size(2e6 / static_cast<double>(bits + 64));
  return {size.name(of_bits(bits)),
          {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_TWO_CONVOLUTIONS,
           POLY_ALG_CRT},
          [=, a = random_numbers(size.na, bits), b = random_numbers(size.nb, bits),
           c = Numbers(size.na + size.nb)](int algorithm) mutable {
            return poly_z_mul_using(raw(c), raw(a), size.na, raw(b), size.nb, algorithm);
          }};
}

template <class Function>
Case z_case(const std::string& name, std::vector<int> algorithms, Function function, Numbers a,
            Numbers b) {
  return {name, std::move(algorithms), [=, c = Numbers(a.size() + b.size())](int how) mutable {
            int64_t nc = 0;
            return function(raw(c), &nc, raw(a), std::ssize(a), raw(b), std::ssize(b), how);
          }};
}

Case z_divexact() {
  const int64_t bits = 8 * up_to(2e3);
  Operands size(5e5 / static_cast<double>(bits + 64));
  if (engine() % 2 == 0) std::swap(size.na, size.nb);
  const Numbers b = random_numbers(size.nb, bits);
  return z_case(size.name(of_bits(bits)), {POLY_ALG_SCHOOLBOOK, POLY_ALG_CRT},
                poly_z_divexact_using, product(random_numbers(size.na, bits), b), b);
}

Case z_gcd() {
  const int64_t bits = 8 * up_to(500), length = up_to(50);
  const Operands size(100);
  const Numbers common = random_numbers(length, bits);
  return z_case(size.name("times " + std::to_string(length) + " " + of_bits(bits)),
                {POLY_ALG_EUCLID, POLY_ALG_CRT}, poly_z_gcd_using,
                product(random_numbers(size.na, bits), common),
                product(random_numbers(size.nb, bits), common));
}

Case z_shift() {
  const int64_t bits = 4 * up_to(1e3), shift_bits = engine() % 2 == 0 ? 1 : up_to(200),
                length = 1 + up_to(2e3 / std::sqrt(shift_bits));
  return {
      std::to_string(length) + " " + of_bits(bits) + " by one " + of_bits(shift_bits),
      {POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED, POLY_ALG_DIVIDE_AND_CONQUER, POLY_ALG_CONVOLUTION},
      [=, a = random_numbers(length, bits), c = Numbers(length),
       by = mpz_class((mpz_class(1) << shift_bits) - 1)](int algorithm) mutable {
        return poly_z_taylor_shift_using(raw(c), raw(a), length, by.get_mpz_t(), algorithm);
      }};
}

Case ts_mul() {
  const Dims degrees = any_dims(3e3);
  const uint64_t p = any_prime();
  Words polys;
  int64_t size = 1;
  for (const int64_t degree : degrees) {
    for (const uint64_t x : random_words(size * degree, p)) polys.push_back(x);
    polys.push_back(1);
    polys.resize(polys.size() + size - 1);
    size *= degree;
  }
  poly_ts* made = nullptr;
  require_ok(poly_ts_new(&made, polys.data(), degrees.data(), std::ssize(degrees), p));
  return {joined(degrees) + " " + modulo(p),
          {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON},
          [ts = std::shared_ptr<poly_ts>(made, poly_ts_free), a = random_words(size, p),
           b = random_words(size, p), c = Words(size)](int algorithm) mutable {
            return poly_ts_mul_using(c.data(), a.data(), b.data(), ts.get(), algorithm);
          }};
}

Case sparse_mul() {
  const Dims dims = any_dims(1e5);
  const int64_t count = 10 * up_to(200), nvars = std::ssize(dims);
  const uint64_t p = any_prime();
  const auto operand = [&] {
    Dims exponents(count * nvars);
    for (int64_t i = 0; i < count * nvars; ++i) exponents[i] = engine() % dims[i % nvars];
    poly_sparse* a = nullptr;
    require_ok(poly_sparse_new(&a, random_words(count, p).data(), exponents.data(), count, nvars,
                               POLY_RING_ZN, &p, 1));
    return std::shared_ptr<poly_sparse>(a, poly_sparse_free);
  };
  return {
      std::to_string(count) + " terms in " + joined(dims) + " " + modulo(p),
      {POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED, POLY_ALG_KRONECKER},
      [a = operand(), b = operand()](int algorithm) {
        poly_sparse* c = nullptr;
        const int status = poly_sparse_mul_using(&c, a.get(), b.get(), nullptr, algorithm);
        poly_sparse_free(c);
        return status;
      }};
}

// Of a batch. Infinite if the call fails or passes the limit.
double seconds_for(const Case& chosen, int algorithm, int runs, double limit = 10) {
  const Clock::time_point start = Clock::now();
  auto deadline = start + std::chrono::duration<double>(limit);
  const auto late = [](void* at, double) -> int {
    return Clock::now() > *static_cast<decltype(deadline)*>(at);
  };
  poly_set_watcher(runs == 1 ? +late : nullptr, &deadline);
  for (int i = 0; i < runs; ++i)
    if (chosen.call(algorithm) != POLY_OK) return INFINITY;
  return std::chrono::duration<double>(Clock::now() - start).count() / runs;
}

// The least times of the default and of the algorithms that come near it, which take turns.
std::map<int, double> measure(const Case& chosen) {
  seconds_for(chosen, POLY_ALG_AUTO, 1);
  const double usual = seconds_for(chosen, POLY_ALG_AUTO, 1);
  std::map<int, double> times{{POLY_ALG_AUTO, INFINITY}};
  for (const int algorithm : chosen.algorithms)
    if (seconds_for(chosen, algorithm, 1, 5 * usual) < 5 * usual + 1e-3 &&
        seconds_for(chosen, algorithm, 1) < 2 * usual)
      times[algorithm] = INFINITY;
  for (int round = 0; round < 5; ++round)
    for (auto& [algorithm, least] : times)
      least = std::min(least, seconds_for(chosen, algorithm, static_cast<int>(2 + 2e-4 / usual)));
  return times;
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--cases", "--seed", "--only"});
  const auto csv = open_csv(options, "kernels,operation,case,default_seconds,best,best_seconds");
  const std::map<std::string, Case (*)()> operations = {
      {"zp_mul", zp_mul},   {"zp_mul_nd", zp_mul_nd},   {"zp_divrem", zp_divrem},
      {"zp_gcd", zp_gcd},   {"zp_shift", zp_shift},     {"zn_mul", zn_mul},
      {"z_mul", z_mul},     {"z_divexact", z_divexact}, {"z_gcd", z_gcd},
      {"z_shift", z_shift}, {"ts_mul", ts_mul},         {"sparse_mul", sparse_mul}};
  const std::vector<std::string> only = options.list("--only", "");
  print_banner();
  std::printf("\nThe default's time over the best algorithm's, and each case over 1.15\n");
  for (const auto& [operation, make] : operations) {
    if (!only.empty() && std::ranges::count(only, operation) == 0) continue;
    engine.seed(options.number("--seed", 1));
    Summary summary;
    for (uint64_t i = 0; i < options.number("--cases", 60); ++i) {
      const Case chosen = make();
      std::map<int, double> times = measure(chosen);
      const auto [best, least] =
          *std::ranges::min_element(times, {}, [](auto x) { return x.second; });
      const double usual = times[POLY_ALG_AUTO];
      summary.add(usual / least, chosen.name);
      if (usual > 1.15 * least)
        std::printf("  %.2f by algorithm %2d, of %9.2f us: %s\n", usual / least, best, usual * 1e6,
                    chosen.name.c_str());
      std::fprintf(csv.get(), "%s,%s,%s,%.4g,%d,%.4g\n", poly_kernels(), operation.c_str(),
                   chosen.name.c_str(), usual, best, least);
    }
    summary.print(operation.c_str());
  }
}
