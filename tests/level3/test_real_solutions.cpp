// Real solutions of regular chains, against planted ones and closed forms.
#include <cmath>
#include <numeric>

#include "level2/multimodular/primes.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace {

using Solutions = std::vector<std::vector<double>>;

// The chain is a text in x1, x2 and so on.
int solve(poly_boxes** boxes, const std::string& chain, mpq_srcptr width) {
  poly_text* text = nullptr;
  int64_t count = 0;
  expect_ok(poly_text_parse(&text, chain.c_str(), -1, nullptr, "x1,x2,x3", POLY_TEXT_EXPRESSIONS));
  expect_ok(poly_text_shape(&count, nullptr, text));
  Fractions polys;
  std::vector<int64_t> all_dims;
  std::string vars;
  for (int64_t i = 0; i < count; ++i) {
    vars += ",x" + std::to_string(i + 1);
    std::vector<int64_t> dims(i + 1);
    expect_ok(poly_text_dims(dims.data(), text, i, vars.c_str()));
    OverQ f{Numbers(std::accumulate(dims.begin(), dims.end(), int64_t{1}, std::multiplies()))};
    expect_ok(poly_text_get_q(raw(f.top), raw(f.bottom), dims.data(), text, i, vars.c_str()));
    std::ranges::copy(f.fractions(), std::back_inserter(polys));
    std::ranges::copy(dims, std::back_inserter(all_dims));
  }
  poly_text_free(text);
  return poly_q_real_solutions(boxes, raw(polys), all_dims.data(), count, width);
}

void check(const std::string& chain, const Solutions& expected) {
  describe("%.200s", chain.c_str());
  const mpq_class width(1, power_of_two(40));
  poly_boxes* boxes = nullptr;
  int64_t count = 0;
  expect_ok(solve(&boxes, chain, raw(width)));
  expect_ok(poly_boxes_count(&count, boxes));
  expect(count == std::ssize(expected), "their number");
  for (int64_t i = 0; i < count; ++i) {
    Fractions lo(expected[i].size()), hi(lo);
    expect_ok(poly_boxes_get(raw(lo), raw(hi), boxes, i));
    for (size_t v = 0; v < lo.size(); ++v)
      expect(hi[v] - lo[v] <= width && lo[v] < expected[i][v] + 1e-13 &&
                 hi[v] > expected[i][v] - 1e-13,
             "a box holds its solution");
  }
  poly_boxes_free(boxes);
}

void refuse(const char* chain, int status, const char* cause) {
  poly_boxes* boxes = nullptr;
  expect_status(solve(&boxes, chain, nullptr), status, cause);
}

const double r2 = std::sqrt(2.0), r3 = std::sqrt(3.0), q2 = std::sqrt(r2);

}  // namespace

TEST(closed_forms) {
  check("x1^2 - 2, x2^2 - x1", {{r2, -q2}, {r2, q2}});
  check("x1^2 + 1, x2 - x1", {});
  check("2*x1^2 - 1, 3*x1*x2 - 1/2", {{-1 / r2, -r2 / 6}, {1 / r2, r2 / 6}});
  check("x1^3 - x1, x2^2 - x1*x2", {{-1, -1}, {-1, 0}, {0, 0}, {1, 0}, {1, 1}});
  check("x1^2 - 2, x2 - x1^2 + 1, x3^2 + x1^2 - 2", {{-r2, 1, 0}, {r2, 1, 0}});
}

TEST(multiple_roots_in_a_fibre) {
  check("(x1^2 - 2)^2, x2^2 - 2*x1*x2 + 2", {{-r2, -r2}, {r2, r2}});
  check("x1^2 - 2, (x2 - x1)*(x2^2 - 2)", {{-r2, -r2}, {-r2, r2}, {r2, -r2}, {r2, r2}});
  check("x1^2 - 2, (x2 - 1)^3*(x2 - x1^2/2)", {{-r2, 1}, {r2, 1}});
  check("x1^2 - 2, x2^2 - 3, x3^2 - 2*x1*x2*x3 + 6",
        {{-r2, -r3, r2 * r3}, {-r2, r3, -r2 * r3}, {r2, -r3, -r2 * r3}, {r2, r3, r2 * r3}});
  check("x1^2 - 2, (x2 - x1)^2 + 1/10^300", {});
  check("x1^2 - 2, (x2 - x1)^2 - x1/10^300", {{r2, r2}, {r2, r2}});
}

// Each polynomial is a product of x - (a + b y) for the variable y before it, so roots often meet.
TEST(planted_solutions) {
  Random random(1);
  for (int i = 0; i < (emulated() ? 4 : 25); ++i) {
    std::string chain = "(x1^2 - 2)*(x1 - 1)";
    Solutions expected{{-r2}, {1}, {r2}};
    for (const auto& [x, y] : {std::pair("x2", "x1"), {"x3", "x2"}}) {
      Solutions next;
      chain += ", (x1 + 3)";
      for (int64_t factors = random.between(1, 3); factors > 0; --factors) {
        const int a = random.between(-1, 1), b = random.between(-1, 1);
        chain += std::string("*(") + x + " - " + std::to_string(a) + " - " + std::to_string(b) +
                 "*" + y + ")";
        for (const auto& point : expected)
          next.emplace_back(point).push_back(std::round((a + b * point.back()) * 0x1p48) * 0x1p-48);
      }
      std::ranges::sort(next);
      next.erase(std::unique(next.begin(), next.end()), next.end());
      expected = next;
    }
    check(chain, expected);
  }
}

TEST(work_follows_the_real_solutions) {
  std::string chain = "x1^30 - 2";
  std::vector<double> point{std::pow(2, 1.0 / 30)};
  for (int i = 2; i <= 20; ++i) {
    chain += ", x" + std::to_string(i) + "^30 - x" + std::to_string(i - 1);
    point.push_back(std::pow(point.back(), 1.0 / 30));
  }
  Solutions expected{point, point};
  expected[0].back() *= -1;
  check(chain, expected);
  for (auto& solution : expected) solution.push_back(solution.back());
  check(chain + ", (x20 + 3)*(x21 - x20)^2", expected);
}

// The two real roots of (3 t + 1)^(n + 1) - 2 (3 t + 1), besides -1/3, have (3 t + 1)^n = 2.
TEST(a_rational_parametrisation) {
  const std::string n = emulated() ? "40" : "400";
  const double t = (std::pow(2, 1 / std::stod(n)) - 1) / 3;
  const auto point = [](double at, double power) { return std::vector{at, 1 / (power + at)}; };
  const std::string chain =
      "(3*x1 + 1)^" + n + "*(3*x1 + 1) - 2*(3*x1 + 1), ((3*x1 + 1)^" + n + " + x1)*x2 - 1";
  check(chain, {point(-t - 2.0 / 3, 2), point(-1.0 / 3, 0), point(t, 2)});
  refuse(("((3*x1 + 1)^" + n + " - 2)*(x1^2 + 1), ((5*x1 + 3)^" + n + " + x1)*(x1^2 + 1)*x2 - 1")
             .c_str(),
         POLY_ENOTUNIT, "polynomial 2");
}

// A leading coefficient that the first prime takes for 0, or for a zero divisor, is still regular.
TEST(regular_but_not_modulo_the_prime) {
  const uint64_t prime = libpoly::multimodular::PrimeSource().next();
  const std::string p = std::to_string(prime), tail = "*(x3 - 1)";
  const Solutions expected{{r2, -q2, 1}, {r2, q2, 1}};
  check("x1^2 - 2, x2^2 - x1, (x2 + x1)" + tail, expected);
  check("x1^2 - 2, x2^2 - x1, " + p + "*x2" + tail, expected);
  check("x1^2 - 2, x2^2 - x1, (x2^2 - x1 + " + p + ")" + tail, expected);
  check("x1^2 - 2, " + p + "*(x2^2 - x1), x2" + tail, expected);
  check("x1 - 1, x2^2 - 1, (x2 - 1 + " + p + ")" + tail, {{1, -1, 1}, {1, 1, 1}});
}

TEST(what_is_no_regular_chain) {
  refuse("x1^2 - 2, x1 + 1", POLY_EINVAL, "polynomial 2");
  uint64_t factor = 2, inverse = 0;
  expect_status(poly_zp_series_inv(&inverse, 1, &factor, 1, 10), POLY_ENOTUNIT, "factor 2");
  refuse("x1^2 - 1, (x1 - 1)*x2 + 1", POLY_ENOTUNIT, "polynomial 2");
  expect_status(poly_zp_last_factor(&factor), POLY_EINVAL, "no factor");
  refuse("x1^3 + x1, x2 - x1, (x2^2 + 1)*x3 + 1", POLY_ENOTUNIT, "polynomial 3");
  poly_boxes* boxes = nullptr;
  expect_status(poly_q_real_solutions(&boxes, nullptr, nullptr, 101, nullptr), POLY_ELIMIT,
                "nvars");
  expect_status(poly_q_real_solutions(&boxes, nullptr, nullptr, 1, nullptr), POLY_EINVAL, "dims");
}
