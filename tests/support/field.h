// The textbook division and gcd, on GMP's numbers: modulo n, or over the rationals.
#pragma once

#include <array>
#include <optional>

#include "tests/support/integers.h"

namespace reference {

template <class T>
std::vector<T> trimmed(std::vector<T> a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

struct NotAUnit {
  mpz_class factor;
};

struct Modulo {
  using Number = mpz_class;
  [[nodiscard]] Number normal(const Number& x) const { return reduced({x}, n)[0]; }
  [[nodiscard]] Number inverse(const Number& x) const {
    Number y;
    if (mpz_invert(raw(y), raw(x), raw(n)) == 0) throw NotAUnit{gcd(x, n)};
    return y;
  }

  mpz_class n;
};

struct Rationals {
  using Number = mpq_class;
  static Number normal(const Number& x) { return x; }
  static Number inverse(const Number& x) { return 1 / x; }
};

template <class Field>
struct Textbook : Field {
  using Number = typename Field::Number;
  using Poly = std::vector<Number>;

  [[nodiscard]] Poly clean(Poly a) const {
    for (Number& x : a) x = this->normal(x);
    return trimmed(a);
  }

  [[nodiscard]] std::pair<Poly, Poly> divrem(Poly a, Poly b) const {
    a = clean(a);
    b = clean(b);
    if (a.size() < b.size()) return {{}, a};
    const Number inverse = this->inverse(b.back());
    Poly q(a.size() - b.size() + 1);
    for (size_t k = q.size(); k-- > 0;) {
      q[k] = this->normal(a[k + b.size() - 1] * inverse);
      for (size_t j = 0; j < b.size(); ++j) a[k + j] -= q[k] * b[j];
    }
    return {q, clean(a)};
  }

  [[nodiscard]] Poly series(Poly a, const Poly& b, size_t length) const {
    const Number inverse = this->inverse(b[0]);
    a.resize(length);
    for (size_t k = 0; k < length; ++k) {
      for (size_t j = 1; j <= k && j < b.size(); ++j) a[k] -= b[j] * a[k - j];
      a[k] = this->normal(a[k] * inverse);
    }
    return a;
  }

  // The gcd and its two cofactors.
  [[nodiscard]] std::array<Poly, 3> xgcd(const Poly& a, const Poly& b) const {
    std::array<Poly, 3> x = {clean(a), Poly{1}, Poly{}}, y = {clean(b), Poly{}, Poly{1}};
    for (; !y[0].empty(); std::swap(x, y)) {
      const Poly q = divrem(x[0], y[0]).first;
      for (int i = 0; i < 3; ++i) x[i] = clean(sum(x[i], product(q, y[i]), -1));
    }
    const Number scale = x[0].empty() ? Number(0) : this->inverse(x[0].back());
    for (Poly& f : x) f = clean(product(f, {scale}));
    return x;
  }

  [[nodiscard]] Number resultant(Poly a, Poly b) const {
    a = clean(a);
    b = clean(b);
    if (a.empty() || b.empty()) return 0;
    const int sign = a.size() % 2 == 0 && b.size() % 2 == 0 ? -1 : 1;
    if (a.size() < b.size()) return this->normal(sign * resultant(b, a));
    const Poly r = b.size() == 1 ? Poly{1} : divrem(a, b).second;
    Number value = b.size() == 1 ? Number(1) : Number(sign * resultant(b, r));
    for (size_t i = r.size(); i < a.size(); ++i) value = this->normal(value * b.back());
    return value;
  }
};

}  // namespace reference
