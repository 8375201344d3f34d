// The textbook arithmetic modulo a monic triangular set, over words or rationals.
#pragma once

#include "tests/support/dense.h"
#include "tests/support/integers.h"
#include "tests/support/reference.h"

namespace reference {

struct WordsModulo {
  using Number = uint64_t;
  [[nodiscard]] Number minus(Number x, Number y) const { return sub(x, y, p); }
  [[nodiscard]] Words times(const Words& a, const Words& b) const { return product(a, b, p); }

  uint64_t p;
};

struct ExactRationals {
  using Number = mpq_class;
  static Number minus(const Number& x, const Number& y) { return x - y; }
  static Fractions times(const Fractions& a, const Fractions& b) { return product(a, b); }
};

template <class Field>
struct Tower : Field {
  using Array = std::vector<typename Field::Number>;

  [[nodiscard]] int64_t size() const { return volume(degrees); }

  [[nodiscard]] Tower below() const {
    return {*this, {degrees.begin(), degrees.end() - 1}, {polys.begin(), polys.end() - 1}};
  }

  [[nodiscard]] Array all_polys() const {
    Array all;
    for (const Array& f : polys) all.insert(all.end(), f.begin(), f.end());
    return all;
  }

  [[nodiscard]] Array constant(int64_t value) const {
    Array a(size());
    a[0] = value;
    return a;
  }

  // Of each of the arrays that follow one another in `a`.
  [[nodiscard]] Array normal_form(const Array& a, Extents dims) const {
    if (degrees.empty()) return a;
    const int64_t length = dims.back(), degree = degrees.back();
    dims.pop_back();
    const Tower lower = below();
    const int64_t step = lower.size();
    const Array all = lower.normal_form(a, dims);
    Array result;
    for (auto at = all.begin(); at != all.end(); at += length * step) {
      Array f(at, at + length * step);
      for (int64_t k = length - 1; k >= degree; --k) {
        const Array terms =
            lower.multiply({f.begin() + k * step, f.begin() + (k + 1) * step}, polys.back());
        for (size_t i = 0; i < terms.size(); ++i)
          f[(k - degree) * step + i] = this->minus(f[(k - degree) * step + i], terms[i]);
      }
      f.resize(degree * step);
      result.insert(result.end(), f.begin(), f.end());
    }
    return result;
  }

  // Of elements, or of polynomials over the quotient.
  [[nodiscard]] Array multiply(const Array& a, const Array& b) const {
    if (a.empty() || b.empty()) return {};
    Extents adims = degrees, bdims = degrees;
    adims.push_back(std::ssize(a) / size());
    bdims.push_back(std::ssize(b) / size());
    const Extents cdims = product_dims(adims, bdims);
    return normal_form(this->times(padded(a, adims, cdims), padded(b, bdims, cdims)),
                       product_dims(degrees, degrees));
  }

  // a - b, without the elements at the end that are 0.
  [[nodiscard]] Array difference(Array a, const Array& b = {}) const {
    a.resize(std::max(a.size(), b.size()));
    for (size_t i = 0; i < b.size(); ++i) a[i] = this->minus(a[i], b[i]);
    while (!a.empty() && Array(a.end() - size(), a.end()) == Array(size()))
      a.resize(a.size() - size());
    return a;
  }

  // With a leading coefficient of 1 after them.
  [[nodiscard]] Array monic(Array lower) const {
    const Array one = constant(1);
    lower.insert(lower.end(), one.begin(), one.end());
    return lower;
  }

  void extend(Array monic_poly) {
    degrees.push_back(std::ssize(monic_poly) / size() - 1);
    polys.push_back(std::move(monic_poly));
  }

  Extents degrees{};
  std::vector<Array> polys{};
};

}  // namespace reference
