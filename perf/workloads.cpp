#include "perf/workloads.h"

#include "perf/families.h"
#include "perf/planted_gcd.h"
#include "perf/sizes.h"

namespace {

constexpr uint64_t fft_prime = 998244353, ordinary_prime = (uint64_t{1} << 61) - 1;

// Two polynomials, and room for results. The modulus is p, or has `bits`; if short, it is prime.
struct Modular {
  explicit Modular(const Size& size)
      : na(size.na), nb(size.nb), limbs(std::max<int64_t>(1, size.bits / 64)), n(limbs, size.p) {
    if (limbs > 1) {
      mpz_class prime = mpz_class(1) << (size.bits - 1);
      if (limbs <= 17) mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
      else prime += 1;
      std::copy_n(mpz_limbs_read(prime.get_mpz_t()), limbs, n.begin());
    }
    a = random_words(na * limbs, n.back());
    b = random_words(nb * limbs, n.back());
    for (uint64_t* unit : {&a.front(), &b.back()}) *unit += *unit == 0 ? 1 : 0;
    room.resize((3 * na + nb) * limbs);
  }

  uint64_t* result(int i) { return &room[i * na * limbs]; }

  int64_t na, nb, limbs, lengths[3] = {};
  Words n, a, b, room;
};

// Calls the function for words, or its namesake for longer moduli.
#define MODULAR(name, ...)                                                                     \
  [m = Modular(size)](int algorithm) mutable {                                                 \
    return m.limbs == 1 ? poly_zp_##name##_using(__VA_ARGS__, m.n[0], algorithm)               \
                        : poly_zn_##name##_using(__VA_ARGS__, m.n.data(), m.limbs, algorithm); \
  }
#define OPERANDS m.a.data(), m.na, m.b.data(), m.nb

Call mul(const Size& size) { return MODULAR(mul, m.result(0), OPERANDS); }
Call gcd(const Size& size) { return MODULAR(gcd, m.result(0), m.lengths, OPERANDS); }
Call inverse(const Size& size) { return MODULAR(series_inv, m.result(0), m.na, m.a.data(), m.na); }

Call xgcd(const Size& size) {
  return MODULAR(xgcd, m.result(0), m.lengths, m.result(1), m.lengths + 1, m.result(2),
                 m.lengths + 2, OPERANDS);
}

// The quotient has about the first length.
Call divrem(const Size& given) {
  Size size = given;
  size.na += size.nb;
  return MODULAR(divrem, m.result(0), m.lengths, m.result(1), m.lengths + 1, OPERANDS);
}

Call zp_shift(const Size& size) {
  return [m = Modular(size)](int algorithm) mutable {
    return poly_zp_taylor_shift_using(m.result(0), m.a.data(), m.na, 5, m.n[0], algorithm);
  };
}

Call zp_power(const Size& size) {
  Modular m({.na = size.na, .nb = size.na + 1, .p = size.p});
  poly_zp_divisor* made = nullptr;
  require_ok(poly_zp_divisor_new(&made, m.b.data(), m.nb, size.p));
  return [m, divisor = std::shared_ptr<poly_zp_divisor>(made, poly_zp_divisor_free)](int) mutable {
    const uint64_t e = 12345;
    return poly_zp_divisor_pow(m.result(0), m.lengths, m.a.data(), m.na, &e, 1, divisor.get());
  };
}

Call zp_mul_nd(const Size& size) {
  const int64_t count = volume(size.dims);
  return [size, a = random_words(count, size.p), b = random_words(count, size.p),
          c = Words(count << size.dims.size())](int algorithm) mutable {
    return poly_zp_mul_nd_using(c.data(), a.data(), size.dims.data(), b.data(), size.dims.data(),
                                std::ssize(size.dims), size.p, algorithm);
  };
}

Call z_mul(const Size& size) {
  return [a = random_numbers(size.na, size.bits), b = random_numbers(size.nb, size.bits),
          c = Numbers(size.na + size.nb)](int algorithm) mutable {
    return poly_z_mul_using(raw(c), raw(a), std::ssize(a), raw(b), std::ssize(b), algorithm);
  };
}

Numbers any_multiple(Numbers a, int64_t length, int64_t bits) {
  Numbers b = random_numbers(length, bits), c(a.size() + length - 1);
  require_ok(poly_z_mul(raw(c), raw(a), std::ssize(a), raw(b), length));
  return c;
}

template <class Function>
Call on_integers(Function function, Numbers a, Numbers b) {
  return [=, c = Numbers(a.size() + b.size())](int algorithm) mutable {
    int64_t nc = 0;
    return function(raw(c), &nc, raw(a), std::ssize(a), raw(b), std::ssize(b), algorithm);
  };
}

Call z_divexact(const Size& size) {
  const Numbers b = random_numbers(size.nb, size.bits);
  return on_integers(poly_z_divexact_using, any_multiple(b, size.na, size.bits), b);
}

Call z_gcd(const Size& size) {
  const Numbers common = random_numbers(size.other, size.bits);
  return on_integers(poly_z_gcd_using, any_multiple(common, size.na, size.bits),
                     any_multiple(common, size.nb, size.bits));
}

Size any_gcd(Engine& engine) {
  Size size = any_lengths(engine, 100, 8 * up_to(engine, 500));
  size.other = up_to(engine, 50);
  return size;
}

Call z_shift(const Size& size) {
  return [a = random_numbers(size.na, size.bits), c = Numbers(size.na),
          by = mpz_class((mpz_class(1) << size.other) - 1)](int algorithm) mutable {
    return poly_z_taylor_shift_using(raw(c), raw(a), std::ssize(a), by.get_mpz_t(), algorithm);
  };
}

Size any_shift(Engine& engine) {
  const int64_t by = engine() % 2 == 0 ? 1 : up_to(engine, 200);
  return {
      .na = 1 + up_to(engine, 2e3 / std::sqrt(by)), .bits = 4 * up_to(engine, 1e3), .other = by};
}

Call roots(const Size& size) {
  constexpr const char* families[] = {"chebyshev", "laguerre", "wilkinson", "hermite"};
  return [a = member(families[size.other], size.na), lo = std::vector<mpq_class>(size.na),
          hi = std::vector<mpq_class>(size.na)](int) mutable {
    int64_t count = 0;
    return poly_z_real_roots(lo[0].get_mpq_t(), hi[0].get_mpq_t(), nullptr, &count, raw(a),
                             std::ssize(a), nullptr);
  };
}

Size any_member(Engine& engine) {
  return {.na = 4 * up_to(engine, 50) + up_to(engine, 4),
          .other = static_cast<int64_t>(engine() % 4)};
}

Call ts_mul(const Size& size) {
  Words polys;
  int64_t count = 1;
  for (const int64_t degree : size.dims) {
    for (const uint64_t x : random_words(count * degree, size.p)) polys.push_back(x);
    polys.push_back(1);
    polys.resize(polys.size() + count - 1);
    count *= degree;
  }
  poly_ts* made = nullptr;
  require_ok(poly_ts_new(&made, polys.data(), size.dims.data(), std::ssize(size.dims), size.p));
  return [ts = std::shared_ptr<poly_ts>(made, poly_ts_free), a = random_words(count, size.p),
          b = random_words(count, size.p), c = Words(count)](int algorithm) mutable {
    return poly_ts_mul_using(c.data(), a.data(), b.data(), ts.get(), algorithm);
  };
}

Call nf_gcd(const Size& size) {
  return
      [problem = std::make_shared<PlantedGcd>(size.dims, size.na)](int) { return problem->find(); };
}

Size any_field(Engine& engine) {
  return {.na = 2 * up_to(engine, 30), .dims = any_dims(engine, 32)};
}

// Of that many terms, anywhere in a box.
Call sparse_mul(const Size& size) {
  const int64_t nvars = std::ssize(size.dims);
  const auto operand = [&] {
    Dims exponents;
    for (const uint64_t x : random_words(size.na * nvars, UINT64_MAX))
      exponents.push_back(static_cast<int64_t>(x % size.dims[exponents.size() % nvars]));
    poly_sparse* a = nullptr;
    require_ok(poly_sparse_new(&a, random_words(size.na, size.p).data(), exponents.data(), size.na,
                               nvars, POLY_RING_ZN, &size.p, 1));
    return std::shared_ptr<poly_sparse>(a, poly_sparse_free);
  };
  return [a = operand(), b = operand()](int algorithm) {
    poly_sparse* c = nullptr;
    const int status = poly_sparse_mul_using(&c, a.get(), b.get(), nullptr, algorithm);
    poly_sparse_free(c);
    return status;
  };
}

Size any_support(Engine& engine) {
  return {.na = 10 * up_to(engine, 200), .dims = any_dims(engine, 1e5), .p = any_prime(engine)};
}

std::vector<Workload> all_workloads() {
  const std::vector<int> division{POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON},
      gcds{POLY_ALG_EUCLID, POLY_ALG_HALF_GCD},
      zp_products{POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT,
                  POLY_ALG_EXTENSION},
      dense{POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT, POLY_ALG_CONTRACTION,
            POLY_ALG_BALANCED},
      zn_products{POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_CRT},
      z_products{POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER,
                 POLY_ALG_TWO_CONVOLUTIONS, POLY_ALG_CRT},
      shifts{POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED, POLY_ALG_DIVIDE_AND_CONQUER,
             POLY_ALG_CONVOLUTION},
      sparse{POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED,
             POLY_ALG_KRONECKER};
  const auto words = [](int64_t length, uint64_t p) {
    return Size{.na = length, .nb = length, .p = p};
  };
  return {{"zp_mul", mul, zp_products, words(1 << 22, ordinary_prime), modulo_a_word<200000>},
          {"zp_mul_nd",
           zp_mul_nd,
           dense,
           {.dims = {1024, 1024}, .p = fft_prime},
           dims_modulo_a_word<30000>},
          {"zp_divrem", divrem, division, words(1 << 18, ordinary_prime), modulo_a_word<30000>},
          {"zp_inverse", inverse, division, words(1 << 18, ordinary_prime), modulo_a_word<30000>},
          {"zp_gcd", gcd, gcds, words(1 << 16, ordinary_prime), modulo_a_word<5000>},
          {"zp_xgcd", xgcd, gcds, words(1 << 16, ordinary_prime), modulo_a_word<5000>},
          {"zp_power", zp_power, {}, words(1 << 16, ordinary_prime), modulo_a_word<5000>},
          {"zp_shift", zp_shift, shifts, words(1 << 18, ordinary_prime), modulo_a_word<20000>},
          {"zn_mul", mul, zn_products, {1 << 16, 1 << 16, 1024}, modulo_limbs<100, 30000>},
          {"zn_divrem", divrem, division, {8192, 8192, 256}, modulo_limbs<16, 4000>},
          {"zn_gcd", gcd, gcds, {8192, 8192, 256}, modulo_limbs<16, 1500>},
          {"z_mul", z_mul, z_products, {16384, 16384, 4096}, over_integers<120000, 2000000>},
          {"z_divexact",
           z_divexact,
           {POLY_ALG_SCHOOLBOOK, POLY_ALG_CRT},
           {10000, 10000, 2000},
           over_integers<16000, 500000>},
          {"z_gcd",
           z_gcd,
           {POLY_ALG_EUCLID, POLY_ALG_CRT},
           {.na = 5000, .nb = 5000, .bits = 250, .other = 5000},
           any_gcd},
          {"z_shift", z_shift, shifts, {.na = 4096, .bits = 1000, .other = 1}, any_shift},
          {"roots", roots, {}, {.na = 256, .other = 1}, any_member},
          {"ts_mul",
           ts_mul,
           division,
           {.dims = {17, 17, 102}, .p = fft_prime},
           dims_modulo_a_word<3000>},
          {"nf_gcd", nf_gcd, {}, {.na = 100, .dims = {4, 4}}, any_field},
          {"sparse_mul",
           sparse_mul,
           sparse,
           {.na = 6000, .dims = {15, 15, 15, 15, 15}, .p = fft_prime},
           any_support}};
}

}  // namespace

Size Size::times(double factor) const {
  const auto scaled = [factor](int64_t x) -> int64_t {
    return std::llround(static_cast<double>(x) * factor);
  };
  Size larger = *this;
  (na > 0 ? larger.na : larger.dims.back()) = std::max(length() + 1, scaled(length()));
  larger.nb = nb == na ? larger.na : scaled(nb);
  return larger;
}

std::string Size::text() const {
  std::string all;
  const auto add = [&](const char* before, uint64_t x, const char* after = "") {
    if (x > 0) all += (all.empty() ? "" : before) + std::to_string(x) + after;
  };
  add("", na);
  add(" by ", nb);
  for (size_t i = 0; i < dims.size(); ++i) add(i == 0 ? " in " : "x", dims[i]);
  add(" of ", bits, " bits");
  add(" mod ", p);
  add(" with ", other);
  return all;
}

std::vector<Workload> chosen_workloads(const Options& options) {
  std::vector<Workload> workloads = all_workloads();
  if (const std::vector<std::string> only = options.list("--only", ""); !only.empty())
    std::erase_if(workloads,
                  [&](const Workload& x) { return std::ranges::count(only, x.name) == 0; });
  return workloads;
}
