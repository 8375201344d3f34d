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

void nothing_is_narrowed() {
  const ZPoly z{0, 0, 4};
  const mpz_class whole = z(2.0);
  expect(z(0.5) == 1 && z(0.25F) == mpq_class(1, 4) && whole == 16 && z[SIZE_MAX] == 0);
  expect(ZPoly{1e20, 2.0, -3LL}[0] == mpz_class("100000000000000000000") && pow(z, 2.0) == z * z);
  const std::initializer_list<mpz_class> list{0, 0, 4};
  const std::initializer_list<std::pair<int64_t, long>> terms{{2, 4}};
  expect(z == list && Dense<mpz_class>{0, 0, 4} == list && Sparse<long>{{2, 4}} == terms);
  static_assert(!std::is_assignable_v<decltype(ZPoly()[0]), int>);
  static_assert(!std::is_assignable_v<decltype(QPoly()[0]), int>);
  static_assert(!std::is_assignable_v<decltype(ZnPoly(Modulus(7))[0]), int>);

  const auto sparse = SparsePoly<mpz_class>::parse("x", "x");
  const TriangularSet set(Text::parse("x^2 - 2"), 101, "x");
  for (const double x : {0.5, -2.5}) {
    const auto refused = [](auto body, int line = __builtin_LINE()) {
      expect_error(POLY_EINEXACT, body, line);
    };
    refused([&] { return ZPoly{1, x}; });
    refused([&] { return z[x]; });
    refused([&] { return pow(z, x); });
    refused([&]() -> mpz_class { return z(x / 2); });
    refused([&] { return taylor_shift(z, x); });
    refused([&] { return taylor_shift(ZnPoly(z, Modulus(7)), x); });
    refused([&] { return Modulus(x + 7); });
    refused([&] { return ZpMultiPoly::parse("x", x + 7, "x"); });
    refused([&] { return pow(set("x"), x); });
    refused([&] { return sparse * x; });
    refused([&] { return pow(sparse, x); });
    refused([&] { return derivative(sparse, x); });
    refused([&] { return sparse.evaluate({x}); });
    refused([&] { return SparsePoly<mpz_class>({x}, {1}, "x"); });
    refused([&] { return Truncation::total_degree(x); });
    refused([&] { return Dense<mpz_class>{x}; });
    refused([&] { return Dense<long>{0, 4}(x); });
    refused([&] { return Sparse<long>{{x, 1}}; });
  }
  expect_error(POLY_EINEXACT, [] { return ZPoly{NAN}; });
  expect_error(POLY_ERANGE, [&] { return z(INFINITY); });
  expect_error(POLY_ERANGE, [] { return ZpMultiPoly::parse("x", -59, "x"); });
  expect_error(POLY_ERANGE, [] { return Truncation::total_degree(SIZE_MAX); });
  expect(pow(set("x"), -2) * set("2") == set("1") && pow(set("x"), 0) == set("1"));
  const auto x = SparsePoly<uint64_t>::parse("x", "x", Modulus((mpz_class(1) << 127) - 1));
  expect(x * -1 == -x);
}

void nothing_is_reordered() {
  const ZpMultiPoly sum({0, 1, 1, 0}, {2, 2}, 7, "x,x2");
  ZpMultiPoly read = sum * sum;
  std::istringstream("x + x2") >> read;
  expect(ZpMultiPoly::parse("x + x2", 7, "x,x2") == sum && read == sum);
  const TriangularSet set(Text::parse("x^2 - 2, y^2 - x"), 101, "x,y");
  expect(set(ZpMultiPoly::parse("y", 101, "x, y")) == set("y"));
  expect_error(POLY_EINVAL, [&] { return set(ZpMultiPoly::parse("y", 101, "y,x")); });
  expect_error(POLY_EINVAL, [] { return Text::parse("x*y").dims(0, "x,y", 1); });
  expect_error(POLY_EINVAL, [] { return Text::of(Integers(2), {3}, 1, "x"); });
}

void no_modulus_is_lost() {
  const std::string text = "Mod(3,7)*x";
  expect_error(POLY_EINVAL, [&] { return ZPoly::parse(text); });
  expect_error(POLY_EINVAL, [&] { return QPoly::parse(text); });
  expect_error(POLY_EINVAL, [&] { return ZnPoly::parse(text, Modulus(5)); });
  expect_error(POLY_EINVAL, [&] { return SparsePoly<mpz_class>::parse(text, "x"); });
  expect_error(POLY_EINVAL, [&] { return SparsePoly<double>::parse(text, "x"); });
  expect_error(POLY_EINVAL, [&] { return real_solutions(Text::parse(text), "x"); });
  expect_text(pow(SparsePoly<uint64_t>::parse(text, "x"), 2), "2*x^2");
}

// What a move leaves behind may throw, until it is assigned to.
template <class T, class Use>
void copy_and_move(const T& original, Use use) {
  const auto survives = [&](const T& left) {
    try {
      use(left);
    } catch (const Error& error) {
      expect(error.status() == POLY_EINVAL);
    }
  };
  std::vector<T> all(2, original);
  all.front() = all[0];
  all.push_back(std::move(all[0]));
  survives(all[0]);
  all[0] = std::move(all[2]);
  survives(all[2]);
  all[1] = std::move(all.at(1));
  survives(all[1]);
  all[1] = all[0];
  expect(use(all[1]) == use(original));
}

void copies_and_moves() {
  // These are destroyed after the library's own state for this thread.
  static const TriangularSet set(Text::parse("x^2 - 2"), 101, "x");
  static const auto series = SparsePoly<uint64_t>::parse("(1 + x)^9", "x", Modulus(101));
  const auto square = [](const auto& a) { return (a * a).to_string(); };
  const auto dense = [&](const auto& a) { return a[0].get_str() + square(a); };
  copy_and_move(ZPoly{1, 2}, dense);
  copy_and_move(QPoly::parse("x/2 + 1/3"), dense);
  copy_and_move(ZnPoly::parse("x + 3", Modulus(7)), dense);
  copy_and_move(ZpMultiPoly::parse("x + y", 7, "x,y"), square);
  copy_and_move(series, square);
  copy_and_move(Dense<QPoly>{QPoly{1, 2}}, square);
  copy_and_move(Sparse<mpq_class>{{3, 2}}, square);
  copy_and_move(Modulus(7), [](const Modulus& n) { return ZnPoly(ZPoly{9}, n).to_string(); });
  copy_and_move(Text::parse("x"), [](const Text& text) { return text.to_string(); });
  copy_and_move(set, [](const TriangularSet& own) { return own("x^3").to_string(); });
  copy_and_move(set("x"), [&](const auto& a) { return square(set.gcd({a}, {a})[0] + a); });
  copy_and_move(Truncation::total_degree(1), [](const auto& kept) { return pow(series, 2, kept); });
}

}  // namespace

int main() try {
  for (const auto test :
       {integers, streams, rationals, residues, several_variables, shifts_and_roots, series,
        templates, nothing_is_narrowed, nothing_is_reordered, no_modulus_is_lost, copies_and_moves})
    test();
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
