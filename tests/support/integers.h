// Polynomials over the integers and rationals, on GMP's own C++ classes.
#pragma once

#include <gmpxx.h>

#include "tests/support/random.h"

using Numbers = std::vector<mpz_class>;
using Fractions = std::vector<mpq_class>;

inline mpz_ptr raw(mpz_class& x) { return x.get_mpz_t(); }
inline mpz_srcptr raw(const mpz_class& x) { return x.get_mpz_t(); }
inline mpq_ptr raw(mpq_class& x) { return x.get_mpq_t(); }
inline mpq_srcptr raw(const mpq_class& x) { return x.get_mpq_t(); }

template <class T>
auto raw(std::vector<T>& a) {
  return a.empty() ? nullptr : raw(a[0]);
}

template <class T>
auto raw(const std::vector<T>& a) {
  return a.empty() ? nullptr : raw(a[0]);
}

void expect_equal(const Numbers& got, const Numbers& expected);

inline mpz_class power_of_two(int64_t bits) { return mpz_class(1) << bits; }

// Under 2^bits in size, of either sign: often 0, or all ones, or with long runs of equal bits.
mpz_class random_number(Random& random, int64_t bits);

// Edge-biased, or of one extreme value throughout.
Numbers random_numbers(Random& random, int64_t count, int64_t bits);

// From 1 to `most`, and often next to a multiple of a limb or a digit.
int64_t random_bits(Random& random, int64_t most);

// `limbs` words of two's complement for each.
Words to_words(const Numbers& a, int64_t limbs);
Numbers from_words(const Words& words, int64_t limbs);

Numbers reduced(Numbers a, const mpz_class& n);

// A polynomial over the rationals, as the library takes it.
struct OverQ {
  [[nodiscard]] Fractions fractions() const;
  [[nodiscard]] int64_t size() const { return std::ssize(top); }

  Numbers top;
  mpz_class bottom = 1;
};

// Also that it is in lowest terms.
void expect_equal(const OverQ& got, const Fractions& expected);

namespace reference {

template <class T>
std::vector<T> product(const std::vector<T>& a, const std::vector<T>& b) {
  std::vector<T> c(a.empty() || b.empty() ? 0 : a.size() + b.size() - 1);
  for (size_t i = 0; i < a.size(); ++i)
    for (size_t j = 0; a[i] != 0 && j < b.size(); ++j) c[i + j] += a[i] * b[j];
  return c;
}

// a + sign b.
template <class T>
std::vector<T> sum(std::vector<T> a, const std::vector<T>& b, int sign = 1) {
  a.resize(std::max(a.size(), b.size()));
  for (size_t i = 0; i < b.size(); ++i) a[i] += sign * b[i];
  return a;
}

template <class T>
T evaluate(const std::vector<T>& a, const T& x) {
  T value = 0;
  for (size_t i = a.size(); i-- > 0;) value = value * x + a[i];
  return value;
}

// That c = a b at two points modulo a prime, for sizes past the plain product.
bool is_product(const Numbers& c, const Numbers& a, const Numbers& b);

}  // namespace reference
