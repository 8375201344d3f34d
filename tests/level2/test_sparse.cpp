// The other arithmetic of sparse polynomials, their text, and their limits.
#include <cmath>

#include "tests/support/sparse.h"

namespace {

constexpr uint64_t seven = 7;

Sparse parsed(const char* bytes, int ring = POLY_RING_Q, const char* vars = "x,y") {
  poly_text* text = nullptr;
  expect_ok(poly_text_parse(&text, bytes, -1, nullptr, vars, POLY_TEXT_FLOATS));
  return made(poly_sparse_from_text, std::shared_ptr<poly_text>(text, poly_text_free).get(), 0,
              vars, ring, &seven, 1);
}

std::string printed(const Sparse& a, const char* vars = "x,y") {
  char* text = nullptr;
  expect_ok(poly_sparse_print(&text, a.get(), vars));
  const std::string line = std::shared_ptr<char>(text, poly_string_free).get();
  return line.substr(0, line.size() - 1);
}

void expect_text(const Sparse& a, const char* expected) {
  assert_string_equal(printed(a).c_str(), expected);
}

template <class Function, class... Arguments>
void refuse(int status, const char* cause, Function function, Arguments... arguments) {
  poly_sparse* c = nullptr;
  expect_status(function(&c, arguments...), status, cause);
  assert_null(c);
}

TermMap any_terms(Random& random, const SparseRing& ring, int64_t least) {
  TermMap a;
  for (const mpz_class& x : random_numbers(random, random.between(0, 6),
                                           ring.kind > POLY_RING_Q ? 3 : random_bits(random, 140)))
    a[{random.between(least, 3), random.between(least, 3)}] =
        mpq_class(x) / (ring.kind == POLY_RING_Q ? random.between(1, 6) : 1);
  return a;
}

const std::array<SparseRing, 6> real_rings{{{POLY_RING_ZN, 2, 101},
                                            {POLY_RING_ZN, 2, power_of_two(127) - 1},
                                            {POLY_RING_Z, 2},
                                            {POLY_RING_Q, 2},
                                            {POLY_RING_DOUBLE, 2},
                                            {POLY_RING_QUAD, 2}}};

}  // namespace

TEST(sums_derivatives_and_powers) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    describe("case %d", i);
    const SparseRing& ring = real_rings[i % 6];
    const TermMap a = any_terms(random, ring, -2), b = any_terms(random, ring, -2);
    const Sparse x = ring.make(a), y = ring.make(b);
    TermMap difference = a, fused = reference::product(a, b), slope, power{{{0, 0}, 1}};
    for (const auto& [e, c] : b) difference[e] -= c;
    for (const auto& [e, c] : a) fused[e] += c;
    for (const auto& [e, c] : a) slope[{e[0], e[1] - 1}] = c * e[1];
    ring.expect_terms(made(poly_sparse_sub, x.get(), y.get()), difference);
    ring.expect_terms(made(poly_sparse_add, made(poly_sparse_sub, x.get(), y.get()).get(), y.get()),
                      a);
    ring.expect_terms(made(poly_sparse_fma, x.get(), y.get(), x.get(), nullptr), fused);
    ring.expect_terms(made(poly_sparse_derivative, x.get(), 1), slope);

    const int64_t e = random.between(0, 7), degree = random.between(-3, 8), variable = 1,
                  value = random.between(-2, 2);
    for (int64_t k = 0; k < e; ++k) power = reference::product(power, a);
    ring.expect_terms(made(poly_sparse_pow, x.get(), e, nullptr), power);
    std::erase_if(power, [&](const auto& term) {
      return term.first[0] + term.first[1] > degree || term.first[1] != value;
    });
    const Truncation both =
        truncation(poly_truncation_both, truncation(poly_truncation_total_degree, degree).get(),
                   truncation(poly_truncation_select, &variable, &value, 1).get());
    ring.expect_terms(made(poly_sparse_pow, x.get(), e, both.get()), power);
  }
}

TEST(inverses) {
  Random random(2);
  for (int i = 0; i < 120; ++i) {
    const SparseRing& ring = real_rings[i % 6];
    TermMap a = any_terms(random, ring, 0);
    a[{0, 0}] = ring.kind == POLY_RING_Q ? mpq_class(-2, 3) : mpq_class(ring.n > 0 ? 5 : -1);
    const Exponents bounds{random.between(0, 4), random.between(0, 4)};
    const Truncation cut = i % 5 < 2
                               ? truncation(poly_truncation_bounds, bounds.data(), 2)
                               : truncation(poly_truncation_total_degree, random.between(0, 9));
    const Sparse x = ring.make(a);
    ring.expect_terms(
        made(poly_sparse_mul, x.get(), made(poly_sparse_inv, x.get(), cut.get()).get(), cut.get()),
        {{{0, 0}, 1}});
  }
  const int64_t first = 0;
  const Truncation in_x = truncation(poly_truncation_partial_degree, &first, 1, 2);
  expect_text(made(poly_sparse_inv, parsed("2 + x").get(), in_x.get()), "1/8*x^2 - 1/4*x + 1/2");
  expect_text(made(poly_sparse_inv, parsed("I - x/y", POLY_RING_COMPLEX).get(), in_x.get()),
              "-1*I - 1*x*y^(-1) + 1*I*x^2*y^(-2)");
  refuse(POLY_ENOTUNIT, "unit", poly_sparse_inv, parsed("2 + x", POLY_RING_Z).get(), in_x.get());
  refuse(POLY_EDIVZERO, "constant", poly_sparse_inv, parsed("x").get(), in_x.get());
  refuse(POLY_EINVAL, "bound", poly_sparse_inv, parsed("1 + y").get(), in_x.get());
  refuse(POLY_EINVAL, "bound", poly_sparse_inv, parsed("1 + x").get(), nullptr);
}

TEST(scaling_and_values) {
  const Fractions point{mpq_class(2, 3), -5};
  mpq_class exact;
  expect_ok(
      poly_sparse_evaluate(raw(exact), parsed("x^3*y/2 + 7/y^2 - y/x + 1").get(), raw(point)));
  assert_true(exact == mpq_class(-20, 27) + mpq_class(7, 25) + mpq_class(15, 2) + 1);
  expect_text(made(poly_sparse_scale, parsed("3x/2 + y").get(), raw(point)), "2/3*y + x");
  const std::array<double, 4> circle{0, 1, 2, 0};
  std::array<double, 2> z{};
  expect_ok(poly_sparse_evaluate(z.data(), parsed("I*x + y^3/x", POLY_RING_COMPLEX).get(),
                                 circle.data()));
  assert_true(z[0] == -1 && z[1] == -8);
  Words residues{3, 0};
  uint64_t factor = 0;
  expect_status(poly_zp_series_inv(&factor, 1, residues.data(), 1, 12), POLY_ENOTUNIT, "factor 3");
  expect_status(
      poly_sparse_evaluate(residues.data(), parsed("1/y", POLY_RING_ZN).get(), residues.data()),
      POLY_EDIVZERO, "0");
  expect_ok(poly_zp_last_factor(&factor));  // which only POLY_ENOTUNIT replaces
  assert_int_equal(factor, 3);
  expect_ok(poly_sparse_evaluate(residues.data(), parsed("1/x + y + x^6000000", POLY_RING_ZN).get(),
                                 residues.data()));
  assert_int_equal(residues[0], 6);
}

TEST(repeats_in_any_order) {
  const std::array<double, 5> x{1, 2, 4, -1, 0};
  const Exponents e{5, 0, -1, 1, -1, 1, 5, 0, 9, 9};
  expect_text(made(poly_sparse_new, x.data(), e.data(), 5, 2, POLY_RING_DOUBLE, nullptr, 0),
              "6*x^(-1)*y");
  expect_text(made(poly_sparse_new, nullptr, nullptr, 0, 2, POLY_RING_QUAD, nullptr, 0), "0");
}

TEST(text_reads_back_the_same) {
  expect_text(parsed("1.5d0*x + .25 E-1 - 2e3/y + 1.*^2*y", POLY_RING_DOUBLE),
              "100*y + 1.5*x + 0.025 - 2000*y^(-1)");
  expect_text(parsed("(1 + 2I)^2*x", POLY_RING_COMPLEX), "(-3 + 4*I)*x");
  expect_text(parsed("(x + 1/x)^2/2 - 1", POLY_RING_ZN), "4*x^2 + 4*x^(-2)");
  Random random(3);
  for (int i = 0; i < 200; ++i) {
    const double x = std::ldexp(static_cast<double>(random.between(1, int64_t{1} << 53)),
                                static_cast<int>(random.between(-1074, 970)));
    const Quad y = -static_cast<Quad>(x) * x / 3;
    double x_back = 0;
    Quad y_back = 0;
    for (const auto& [ring, given, back] :
         {std::tuple<int, const void*, void*>(POLY_RING_DOUBLE, &x, &x_back),
          {POLY_RING_QUAD, &y, &y_back}})
      expect_ok(poly_sparse_get(
          back, nullptr,
          parsed(printed(made(poly_sparse_new, given, nullptr, 1, 0, ring, nullptr, 0), "").c_str(),
                 ring)
              .get()));
    assert_true(x_back == x && y_back == y);
  }
}

TEST(grading_by_a_small_parameter) {
  const Sparse c = made(poly_sparse_mul, parsed("(1 + 0.05x)^3", POLY_RING_DOUBLE).get(),
                        parsed("(1 + 0.04x)^4", POLY_RING_DOUBLE).get(),
                        truncation(poly_truncation_small_parameter, 0.1, 2).get());
  TermMap terms = SparseRing{POLY_RING_DOUBLE, 2}.read(c);
  assert_int_equal(terms.size(), 4);
  for (int64_t k = 0; const double expected : {1.0, 0.31, 0.0411, 0.00264})
    assert_true((abs(terms[{k++, 0}] - expected) < 1e-15));
}

TEST(limits_and_bad_input) {
  const Exponents far{int64_t{1} << 61, 0, 0, 1}, past{INT64_MIN, 0};
  const std::array<double, 2> large{1e200, 1}, bad{1, NAN};
  const Sparse a = made(poly_sparse_new, large.data(), far.data(), 2, 2, POLY_RING_DOUBLE, nullptr,
                        0),
               b = parsed("1e200*x + 1", POLY_RING_DOUBLE),
               exact = parsed("x^1000000*y^1000000 + 3");
  refuse(POLY_ELIMIT, "2^61", poly_sparse_mul, a.get(), a.get(), nullptr);
  refuse(POLY_ELIMIT, "2^61", poly_sparse_pow, exact.get(), INT64_MAX, nullptr);
  refuse(POLY_ELIMIT, "GMP", poly_sparse_pow, exact.get(), int64_t{1} << 40, nullptr);
  refuse(POLY_ELIMIT, "2^61", poly_sparse_new, large.data(), past.data(), 1, 2, POLY_RING_DOUBLE,
         nullptr, 0);
  refuse(POLY_ELIMIT, "1024", poly_sparse_new, large.data(), far.data(), 1, 1025, POLY_RING_DOUBLE,
         nullptr, 0);
  poly_truncation* heavy = nullptr;
  expect_status(
      poly_truncation_weighted_degree(&heavy, Exponents{(int64_t{1} << 40) + 1}.data(), 1, 5),
      POLY_ELIMIT, "2^40");
  refuse(POLY_ELIMIT, "room", poly_sparse_mul_using, exact.get(), exact.get(), nullptr,
         POLY_ALG_KRONECKER);
  refuse(POLY_ERANGE, "finite", poly_sparse_mul, b.get(), b.get(), nullptr);
  refuse(POLY_ERANGE, "finite", poly_sparse_new, bad.data(), far.data(), 2, 2, POLY_RING_DOUBLE,
         nullptr, 0);
  refuse(POLY_ERANGE, "number 0", poly_sparse_new, &seven, far.data(), 1, 2, POLY_RING_ZN, &seven,
         1);
  refuse(POLY_EINVAL, "another ring", poly_sparse_add, a.get(), exact.get());
  refuse(POLY_EINVAL, "algorithm", poly_sparse_mul_using, b.get(), b.get(), nullptr,
         POLY_ALG_KRONECKER);
  refuse(POLY_EINVAL, "exact", poly_sparse_mul, exact.get(), exact.get(),
         truncation(poly_truncation_magnitude, 1).get());
  refuse(POLY_EINVAL, "4 variables", poly_sparse_mul, b.get(), b.get(),
         truncation(poly_truncation_bounds, far.data(), 4).get());
  refuse(POLY_EINVAL, "variable", poly_sparse_derivative, b.get(), 2);
  refuse(POLY_EINVAL, "NULL", poly_sparse_mul, b.get(), nullptr, nullptr);
  expect_text(
      made(poly_sparse_mul, a.get(), a.get(), truncation(poly_truncation_total_degree, 5).get()),
      "1*y^2");
}
