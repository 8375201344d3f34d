#include "level2/z/mul/toom.h"

#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

// 0, 1, -1, 2, -2 and so on.
int64_t point(int64_t index) { return index % 2 == 1 ? (index + 1) / 2 : -index / 2; }

// |x| as a polynomial in 2^(64 part_limbs).
Integer value_at(int64_t t, const Mpz& x, int64_t part_limbs) {
  Integer value;
  for (int64_t from = limbs_of(x) / part_limbs * part_limbs; from >= 0; from -= part_limbs) {
    const Mpz part = view_of(x._mp_d + from, std::min(part_limbs, limbs_of(x) - from));
    mpz_mul_si(&value, &value, t);
    mpz_add(&value, &value, &part);
  }
  return value;
}

// Divided differences of an integer polynomial at integers are integers. Horner's rule on Newton's
// form then gives the coefficients.
void interpolate(Integers& c) {
  const int64_t count = std::ssize(c);
  for (int64_t level = 1; level < count; ++level)
    for (int64_t i = count - 1; i >= level; --i) {
      const int64_t step = point(i) - point(i - level);
      mpz_sub(&c[i], &c[step > 0 ? i : i - 1], &c[step > 0 ? i - 1 : i]);
      mpz_divexact_ui(&c[i], &c[i], std::abs(step));
    }
  for (int64_t level = count - 2; level > 0; --level)
    for (int64_t i = level; i < count - 1; ++i)
      (point(level) > 0 ? mpz_submul_ui : mpz_addmul_ui)(&c[i], &c[i + 1], std::abs(point(level)));
}

}  // namespace

Integer toom_product(const Mpz& x, const Mpz& y, int ways) {
  Integer product;
  if (ways == 1 || is_zero(x) || is_zero(y)) {
    mul(&product, &x, &y);
    return product;
  }
  const int64_t part = ceil_div(std::max(limbs_of(x), limbs_of(y)), ways);
  Integers c(2 * ways - 1);
  const auto limbs = static_cast<double>(part);
  gmp_team(ways * integer_product_cost(limbs, limbs))
      .run(std::ssize(c), [&](int64_t i, int /*worker*/) {
        check_interrupt();
        const Integer u = value_at(point(i), x, part), v = value_at(point(i), y, part);
        mul(&c[i], &u, &v);
      });
  interpolate(c);

  const int64_t size = 2 * ways * part + 1;
  uint64_t* const sum = mpz_limbs_write(&product, size);
  std::fill_n(sum, size, 0);
  for (int64_t i = 0; i < std::ssize(c); ++i)
    if (!is_zero(c[i]))
      mpn_add(sum + i * part, sum + i * part, size - i * part, c[i]._mp_d, limbs_of(c[i]));
  mpz_limbs_finish(&product, (x._mp_size < 0) != (y._mp_size < 0) ? -size : size);
  return product;
}

double toom_cost(double x_limbs, double y_limbs, int ways) {
  if (ways == 1) return integer_product_cost(x_limbs, y_limbs);
  const double part = std::max(x_limbs, y_limbs) / ways;
  const int points = 2 * ways - 1;
  return static_cast<double>(ceil_div(points, thread_count())) * integer_product_cost(part, part) +
         points * points * gmp_product_cost(2 * part, 2);
}

}  // namespace libpoly::z
