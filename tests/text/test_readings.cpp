// A text has one reading, or is refused with advice that leads to the right one.
#include <gmpxx.h>

#include "tests/support/text.h"

namespace {

constexpr int lists = POLY_TEXT_COEFFICIENTS, one_list = lists | POLY_TEXT_SINGLE;

Text parsed_in(const std::string& bytes, int64_t modulus, int64_t degree,
               const poly_text* earlier = nullptr) {
  poly_text* handle = nullptr;
  describe("%.100s", bytes.c_str());
  expect_ok(poly_text_parse_in(&handle, bytes.c_str(), -1, "in", nullptr, POLY_TEXT_LAURENT,
                               modulus > 0 ? mpz_class(modulus).get_mpz_t() : nullptr, degree,
                               earlier));
  return {handle, poly_text_free};
}

Words residues(const Text& text, uint64_t n) {
  int64_t length = 0;
  expect_ok(poly_text_dims(&length, text.get(), 0, "x"));
  Words a(length);
  expect_ok(poly_text_get_zp(a.data(), &length, text.get(), 0, "x", n));
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

std::string random_sum(Random& random, const std::vector<std::string>& names) {
  const std::vector<std::string> coefficients = {"1", "1", "1", "1", "2", "1/2", "12345678901"};
  std::string sum = random.below(3) == 0 ? "7" : "0";
  for (int64_t terms = random.between(0, 3); terms > 0; --terms) {
    sum += (random.below(2) == 0 ? " + " : " - ") + random.pick(coefficients);
    for (int64_t k = random.below(8) == 0 ? 2 : 1; k > 0; --k)
      sum += "*" + random.pick(names) +
             (random.below(5) > 0   ? ""
              : random.below(4) > 0 ? "^2"
                                    : "^-1");
  }
  return sum;
}

std::string printed_in(const Text& text, int64_t index, const std::string& vars) {
  poly_sparse* a = nullptr;
  char* line = nullptr;
  expect_ok(poly_sparse_from_text(&a, text.get(), index, vars.c_str(), POLY_RING_Q, nullptr, 0));
  expect_ok(poly_sparse_print(&line, a, vars.c_str()));
  poly_sparse_free(a);
  return std::shared_ptr<char>(line, poly_string_free).get();
}

}  // namespace

TEST(what_is_printed_reads_back_with_any_names) {
  const std::vector<std::vector<std::string>> families = {
      {"x", "y", "xy", "yx", "x2", "x10", "x2y", "xy3", "xyz", "x1"},
      {"e", "E", "d", "D", "d0", "e2", "d2e", "de", "I", "O"},
      {"dri", "Mod", "Poly", "Real", "a", "beta", "λ", "x(1)", "x[1]", "x", "_", "x_1"}};
  Random random(1);
  for (int round = 0; round < 20000; ++round) {
    std::vector<std::string> family = random.pick(families), names;
    std::string vars, source;
    for (int64_t count = random.between(1, 4); count > 0; --count) {
      std::swap(family[random.below(family.size())], family.back());
      names.push_back(family.back());
      family.pop_back();
      vars += names.back() + ",";
    }
    const int64_t count = random.length(4);
    for (int64_t i = 0; i < count; ++i) source += random_sum(random, names) + ";";
    Text text, back;
    expect_ok(parse(text, source, vars.c_str(), POLY_TEXT_LAURENT));
    const std::string lines = printed(text.get());
    describe("%s in %s", lines.c_str(), vars.c_str());
    expect_ok(parse(back, lines, nullptr, POLY_TEXT_LAURENT));
    int64_t count_back = 0;
    expect_ok(poly_text_shape(&count_back, nullptr, back.get()));
    expect(count_back == count, "as many polynomials");
    for (int64_t i = 0; i < count; ++i)
      expect(printed_in(back, i, vars) == printed_in(text, i, vars), "the same polynomial");
  }
}

TEST(equations_and_labels) {
  check("x = x^2 - 1", "-x^2 + x + 1");
  check("x = 2", "x - 2");
  check("x = 2, y = 3", "x - 2\ny - 3");
  check("y = x^2, x^2 + y^2 = 1", "y - x^2\ny^2 + x^2 - 1");
  check("y = x^2", "y - x^2", "x,y");
  check("f = x^2 - 1; g = 3", "x^2 - 1\n3");
  check("_[1]=1", "1");
  check("f = 2", "2");
  refuse("a = 2", POLY_EPARSE, "write == for the first");
  check("a == 2", "a - 2");
  for (const char* input : {"x^2 - 2 = 0", "x^2 == 2", "f = x^2 - 2", "f(x) = x^2 - 2", "f: x^2-2$",
                            "e1 := x^2 = 2;", "Eq(x**2, 2)", "x := x^2 - 2"})
    check(input, "x^2 - 2");
  refuse("f = x; g = f*x", POLY_EPARSE, "in:1:1: 'f' is both a label and a variable: write ==");
  check("f == x; g == f*x", "-x + f\n-f*x + g");
}

TEST(names_or_products) {
  check("x10 - x", "x10 - x");
  check("x10-x", "x^10 - x");
  check("x2+(2a)*x+2", "x^2 + 2*a*x + 2", "a");
  check("(a2+1)*x3+(a)/2*x+(-a2)", "a^2*x^3 + x^3 + 1/2*a*x - a^2");
  check("x^2 + 2xy + y^2", "y^2 + 2*x*y + x^2");
  check("x^2y - xy^2", "-x*y^2 + x^2*y");
  check("a+beta", "beta + a");
  check("x1 + x2 + x", "x2 + x1 + x", "x");
  for (const char* input : {"x^2 + xy + y^2", "2xy + 1", "xy+1"})
    refuse(input, POLY_EPARSE, "as in --vars x,y; for the second, list it, as in --vars xy");
  check("x^2 + xy + y^2", "y^2 + x*y + x^2", "x,y");
  check("2xy + 1", "2*xy + 1", "xy");

  const Text singular = parsed_in("x2+2x", 0, -1), plain = parsed_in("xy + 1", 0, -1);
  assert_string_equal(printed(parsed_in("x3", 0, -1, singular.get()).get()).c_str(), "x^3\n");
  poly_text* handle = nullptr;
  expect_status(
      poly_text_parse_in(&handle, "x - y", -1, "in", nullptr, 0, nullptr, -1, plain.get()),
      POLY_EPARSE, "--vars x,y or --vars xy");
  int64_t dims[2];
  expect_status(poly_text_dims(dims, singular.get(), 0, "x,x2"), POLY_EINVAL, "read as a product");
}

TEST(decimals_and_exponent_letters) {
  for (const char* input : {"x^2 - 2.0", "1d0*x**2 - 2d0", "x^2 - 2.000000000000000000e+00",
                            "x^2 - 20e-1", "x**2 - 20D-1"})
    check(input, "x^2 - 2");
  refuse("1D-3*x + 1", POLY_EPARSE, "--decimals");
  check("1D-3*x + 0.125", "1/1000*x + 1/8", nullptr, POLY_TEXT_DECIMALS);
  check("3d2+2e2+e", "2*e^2 + e + 3*d^2", "d,e");
  check("3d2+2e2+e", "2*e^2 + e + 3*d^2");
  check("x+2d-3", "x + 2*d - 3");
  refuse("x+2e2", POLY_EPARSE, "for the first, write 2.e2");
  check("x+2.e2", "x + 200");
}

TEST(pasted_forms) {
  for (const char* input :
       {"x² − 2", "(%o1) x^2-2", "Out[3]//InputForm= -2 + x^2", "   (3)  x^2 - 2", "-2 + #1^2 &",
        "\x1b[0;35m%6 = \x1b[0;36mx^2 - 2\x1b[0m", "$x^{2} - \\frac{4}{2}$", " 2    \nx  - 2",
        "x^2\n     - 2", "x^2\n  -2", "\"x^2-2\"", "[1]:\n   x^2-2", "$${{2\\,x^2}\\over{2}}-2$$",
        "         2\n   (1)  x  - 2\n       Type: Polynomial(Integer)", "x^2 - 2 # R&D"})
    check(input, "x^2 - 2");
  check("3×x·λ⁻¹ + x₁", "x_1 + 3*x*λ^(-1)", nullptr, POLY_TEXT_LAURENT);
  check("x^{10} - \\frac{1}{2} x \\cdot y", "-1/2*x*y + x^10");
  check("1//2*x^2", "1/2*x^2");
  check("[x^2 - 2, x + 1]~", "x^2 - 2\nx + 1");
  check("x(1)^2 - x(3)", "-x(3) + x(1)^2");
  check("x^3 + 2*x^2\n-5*x + 1", "x^3 + 2*x^2\n-5*x + 1");
  check("x^3 + 1234567890123456*x^2 + 56\n78*x + 1", "x^3 + 1234567890123456*x^2 + 5678*x + 1");
  check("x^3 + 1234567890123456*x^2 + 56, 78*x + 1", "x^3 + 1234567890123456*x^2 + 56\n\n78*x + 1");
  check("\x1b[0;35m%3 = \x1b[0;36mx^3 + 1\n23*x^2 + 45678901234567890\n12*x\x1b[0m",
        "x^3 + 123*x^2 + 4567890123456789012*x");
  check("x^4 - 10*x^2 + 1\n2*x + 1", "x^4 - 10*x^2 + 1\n2*x + 1");
  refuse("x^3 + 2*x^2\n- 5*x + 1", POLY_EPARSE, "in:2:1: a line that starts with -");
  refuse("x\n- + 1\n2", POLY_EPARSE, "two dimensions");
  refuse("1 - 3 #1 + #1^3", POLY_EPARSE, "in:1:7: # may");
  refuse("x + 2,000", POLY_EPARSE, "in:1:7: this may go on");
  refuse("1 + x + O(x^2)", POLY_EPARSE, "in:1:9: a series");
  refuse("Mod(x + 1, x^2 + 1)", POLY_EPARSE, "--tower");
  for (const char* input : {"1 -3 -2", "[1 2 3]"}) refuse(input, POLY_EPARSE, "--coefficients");
  refuse("x\ny", POLY_EPARSE, "in:2:1: expected one polynomial", POLY_TEXT_SINGLE);
}

TEST(broken_encodings) {
  refuse("x\xe0\x82\xb7y", POLY_EPARSE, "in:1:2:");
  refuse("x\xf0\x82\x88\x92y", POLY_EPARSE, "in:1:2:");
  for (const int format : {0, lists}) refuse("1\ufeff2", POLY_EPARSE, "byte-order mark", format);
  check("x\n\ufeffy", "x\ny");
}

TEST(lists_that_are_something_else) {
  for (const char* input :
       {"\"1\",\"-12\",\"3\"", "1;-12;3", "1.0e+00\n-1.2e+01\n3.0e+00", "1,\n-12, 3"})
    check(input, "3*x^2 - 12*x + 1", nullptr, one_list);
  check("1;2", "1\n2", nullptr, lists);
  for (const char* input :
       {"1\n#N/A\n3", "1\n#DIV/0!\n3", "1\n2,000\n3", "1,5\n2,25", "0 1\n1 5\n2 7", "1,5;2,25",
        "1,5 2,25", "\"2,000\"", "1,000", "1;-3.000", "12\u202f345"})
    refuse(input, POLY_EPARSE, "in:", one_list);
  refuse("3  1 2 3", POLY_EPARSE, "--flint", lists);
  for (const char* input : {"3  1 2 3", "3 7  1 2 3", "[1 2 3]"})
    check(input, "3*x^2 + 2*x + 1", nullptr, POLY_TEXT_FLINT);
  refuse("4  1 2 3", POLY_EPARSE, "number of coefficients", POLY_TEXT_FLINT);
}

TEST(files_of_solvers) {
  check("x,y\n0\nx^2-2,\ny^2\n-x\n", "x^2 - 2\ny^2 - x");
  check("x\n0\nx^2-2\n", "x^2 - 2");
  check("x\n0\nx^2 - 2\n", "x\n0\nx^2 - 2");
  expect_equal(residues(parsed_in("x,y\n7\n8*x,y", 0, -1), 7), {0, 1});
  for (const char* input :
       {"! a comment\ndri\n0\n2\n-2\n0\n1\n", "sri 0 2 2\n2 1\n0 -2", "drq 0 2\n-4 2\n0 1\n3 3",
        "Degree=2;\nMonomial;\nReal;\nRational;\n-4/2 ! constant\n0\n1",
        "Monomial; Sparse; Degree = 2; Integer;\n2 1 0\n0 -2 0"})
    check(input, "x^2 - 2");
  refuse("dri 0 2 1 1", POLY_EPARSE, "promises more");
  refuse("dci 0 0 1 1", POLY_EPARSE, "imaginary");
  refuse("Degree=1; Chebyshev; Real; 1 1", POLY_EPARSE, "monomial basis");
}

TEST(expansion_heeds_the_modulus_and_the_degree) {
  Words frobenius(117650);
  frobenius.front() = frobenius.back() = 1;
  expect_equal(residues(parsed_in("(x+1)^(7^6)", 7, -1), 7), frobenius);
  expect_equal(residues(parsed_in("(Mod(1, 7)*x+1)^(7^6)", 0, -1), 7), frobenius);
  assert_string_equal(printed(parsed_in("(x+1)^100000", 0, 3).get()).c_str(),
                      "166661666700000*x^3 + 4999950000*x^2 + 100000*x + 1\n");
  for (const char* input : {"((x+7)^2 - x^2)/7", "1/7*((x+7)^2 - x^2)", "(x^2+x)^9/x^8",
                            "x^(2^3+1)", "(x/2+3)^20 (x-1)^(3^2)", "\\frac{(x+1)^8 - 1}{2^3 x}",
                            "(x^6 + x^7)(x^5)^-1", "14^3 + 3^99*x"}) {
    Words all = residues(parsed_in(input, 0, -1), 7);
    expect_equal(residues(parsed_in(input, 7, -1), 7), all);
    all.resize(std::min<size_t>(all.size(), 4));
    while (!all.empty() && all.back() == 0) all.pop_back();
    expect_equal(residues(parsed_in(input, 7, 3), 7), all);
  }
}

TEST(a_modulus_is_not_stripped) {
  const Text text = parsed_in("Mod(3, 7)*x", 0, -1);
  poly_sparse* a = nullptr;
  for (const int ring : {POLY_RING_Z, POLY_RING_Q, POLY_RING_DOUBLE})
    expect_status(poly_sparse_from_text(&a, text.get(), 0, "x", ring, nullptr, 0), POLY_EINVAL,
                  "modulus");
  const int64_t length = 2;
  mpz_class lifted[2];
  expect_ok(poly_text_get_q(lifted[0].get_mpz_t(), nullptr, &length, text.get(), 0, "x"));
  assert_true(lifted[1] == 3);
}
