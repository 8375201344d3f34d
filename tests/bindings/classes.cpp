// The types of <libpoly.hpp>.
#include "expect.h"

using namespace libpoly;

namespace {

void integers() {
  const ZPoly a = ZPoly::parse("(x + 2)^3"), b{-1, 1};
  expect_text(a * b, "x^4 + 5*x^3 + 6*x^2 - 4*x - 8");
  expect(a * b / b == a && pow(ZPoly{2, 1}, 3) == a && a - ZPoly(a) == ZPoly() &&
         -b == ZPoly{1, -1});
  expect(gcd(a * b, derivative(a)) == ZPoly{4, 4, 1} && a(8) == 1000 && resultant(b, a) == 27);
  expect_error(POLY_EINEXACT, [&] { return a / b; });
  expect_error(POLY_EINEXACT, [] { return ZPoly::parse("x/2"); });
  expect_error(POLY_EPARSE, [] { return ZPoly::parse("x*y"); });
  expect_error(POLY_EIO, [] { return ZPoly::read("no such file"); });
}

void streams() {
  std::istringstream in("# two\nt^2 +\n 1\n\n3t");
  ZPoly a, b, c;
  expect(static_cast<bool>(in >> a >> b) && a == ZPoly{1, 0, 1} && b == ZPoly{0, 3});
  expect(!(in >> c));
}

void rationals() {
  const QPoly a = QPoly::parse("x^512 - 1"), b = QPoly::parse("x^512 + 1");
  const auto [g, s, t] = xgcd(a, b);
  expect(g == QPoly{1} && s == QPoly::parse("-1/2") && t == -s);
  const auto [q, r] = divrem(QPoly::parse("x^2/3"), QPoly{1, 2});
  expect_text(q, "1/6*x - 1/12");
  expect(r[0] == mpq_class(1, 12) && q(mpq_class(1, 2)) == 0);
  expect_error(POLY_EDIVZERO, [&] { return a % QPoly(); });
}

void residues() {
  for (const mpz_class& p : {mpz_class(101), mpz_class((mpz_class(1) << 127) - 1)}) {
    const Modulus n(p);
    const ZnPoly a = ZnPoly::parse("x^2 - 1", n), b(ZPoly{-1, 1}, n);
    expect(a[0] == p - 1 && gcd(a, b * b) == b && (a / b) * b == a && (a % b).size() == 0);
    const auto [g, s, t] = xgcd(a, a + b * b);
    expect(s * a + t * (a + b * b) == g && g == b);
    expect_error(POLY_EINVAL, [&] { return a + ZnPoly(Modulus(7)); });
  }
}

void several_variables() {
  const auto a = ZpMultiPoly::parse("x + y", 7, "x,y"), b = ZpMultiPoly::parse("x - y", 7, "x,y");
  expect_text(a * b, "6*y^2 + x^2");
  expect(a + b == ZpMultiPoly::parse("2x", 7, "x,y"));
  const TriangularSet set(Text::parse("x^2 - 2, y^2 - x"), 101, "x,y");
  const auto y = set("y"), one = set("1");
  expect_text(pow(y, 4) + y * y, "x + 2");
  expect((one + y) * inverse(one + y) == one);
  const auto g = set.gcd({-set("x"), set("0"), one}, {y, one});
  expect(g.size() == 2 && g[0] == y);
  expect_error(POLY_EDIVZERO, [&] { return one / set("0"); });
}

void shifts_and_roots() {
  expect(taylor_shift(ZPoly{0, 0, 1}, -3) == ZPoly{9, -6, 1});
  expect_text(taylor_shift(QPoly::parse("x^2/3"), mpq_class(1, 2)), "1/3*x^2 + 1/3*x + 1/12");
  expect_text(taylor_shift(ZnPoly::parse("x^7", Modulus(7)), -1), "x^7 + 6");
  const auto roots = real_roots(QPoly::parse("(x^2/2 - 1)^2"), mpq_class(1, 1000));
  expect(roots.size() == 2 && roots[1].multiplicity == 2 && roots[1].lo > 1.413 &&
         roots[1].hi < 1.416);
  const auto boxes = real_solutions(Text::parse("y^2 - x, x^2 - 16"), "x,y", mpq_class(1, 8));
  expect(boxes.size() == 2 && boxes[0][1].lo <= -2 && boxes[0][1].hi >= -2 && boxes[0][0].lo > 3);
  expect_error(POLY_EINVAL, [] { return real_roots(ZPoly()); });
}

void series() {
  using Series = SparsePoly<mpq_class>;
  const auto a = Series::parse("1 - x/2 - y", "x,y");
  const auto kept = Truncation::total_degree(5) & Truncation::bounds({3, 9});
  expect(mul(a, inverse(a, kept), kept) == Series({1}, {0, 0}, "x,y"));
  expect_text(derivative(pow(a, 2), 1) * mpq_class(2), "4*y + 2*x - 4");
  expect(fma(a, a, a, Truncation::select(0, 2)).size() == 4 && a.evaluate({4, 1})[0] == -2);
  expect_error(POLY_EINVAL, [&] { return a + Series::parse("x", "y,x"); });
  const auto wave = SparsePoly<std::complex<double>>::parse("0.5*I*z + 1/z", "z");
  expect((wave * wave).exponents() == Dims{-2, 0, 2} && (wave * wave).coefficients()[2] == -0.25);
  expect(SparsePoly<Quad>::parse("0.1*x", "x").coefficients()[0] == Quad(1) / 10);
  expect_text(pow(SparsePoly<uint64_t>::parse("x + y", "x,y", Modulus(7)), 7), "y^7 + x^7");
}

void templates() {
  using Inner = Dense<mpz_class>;
  const Dense<Inner> f{Inner{0, 1}, Inner{1}};  // x + y
  expect((f * f)(Inner{1}) == Inner{1, 2, 1});
  expect(Dense<long>{1, 1} * Dense<long>{1, -1} == Dense<long>{1, 0, -1});
  const Sparse<ZPoly> g{{1000000000000, ZPoly{0, 1}}, {0, ZPoly{1}}};
  expect_text(g * g, "(x^2)*y^2000000000000 + (2*x)*y^1000000000000 + (1)");
  const Sparse<Sparse<mpq_class>> h{{3, {{2, mpq_class(1, 2)}}}};
  expect_text(h * h - h + h, "((1/4)*x^4)*y^6");
}

}  // namespace

int main() try {
  for (const auto test : {integers, streams, rationals, residues, several_variables,
                          shifts_and_roots, series, templates})
    test();
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
