// The structure that mathematics gives to polynomials over a ring: factors x^k, polynomials in x^k,
// and few terms. Dense input pays only a glance.
#pragma once

#include "level2/generic/ring.h"
#include "level2/generic/support.h"

namespace libpoly::ring {

inline bool has_term(Poly a, int64_t degree) {
  return a.width == 1 ? a.data[degree] != 0
                      : std::any_of(a[degree], a[degree + 1], [](uint64_t x) { return x != 0; });
}

inline int64_t valuation_of(Poly a) {
  return libpoly::valuation_of(a.length, [a](int64_t i) { return has_term(a, i); });
}

inline Support support_of(Poly a, int64_t multiple = 0) {
  const auto in_words = [a](int64_t i) { return a.data[i] != 0; };
  const auto in_elements = [a](int64_t i) { return has_term(a, i); };
  return a.width == 1 ? libpoly::support_of(a.length, in_words, multiple)
                      : libpoly::support_of(a.length, in_elements, multiple);
}

// Whether a has a term near each end, and two neighbouring ones near each of two places between.
// That takes six coefficients of most dense polynomials, and fails for 1 in 400 even modulo 2.
inline bool looks_plain(Poly a) {
  const auto neighbours_from = [a](int64_t start) {
    for (int64_t i = start; i < std::min(start + 32, a.degree()); ++i)
      if (has_term(a, i) && has_term(a, i + 1)) return true;
    return false;
  };
  const int64_t end = a.length / 8 + 8;
  return neighbours_from(a.length / 3) && neighbours_from(a.length * 3 / 5) &&
         valuation_of(a.first(end)) < end && a.trimmed().length > a.length - end;
}

// The degrees of the terms, rising; or no answer if they are more than `most`. Unlike few_terms, it
// takes one pass, which skips zeros several at a time.
std::optional<std::vector<int64_t>> degrees_of(Poly a, int64_t most);

inline bool has_few_terms(Poly a, int64_t most) { return !looks_plain(a) && degrees_of(a, most); }

// The polynomial whose coefficients are every stride-th one of a's.
class Deflated : public Buffer {
 public:
  Deflated(const Ring& ring, Poly a, int64_t stride);
};

// c = x^offset a(x^stride), which must fit, with zeros after it. Returns the part up to a's end.
Poly inflate(Poly c, Poly a, int64_t stride, int64_t offset = 0);

// A polynomial as the list of its terms. A multiple of one takes no product if its coefficient is 1
// or -1, and a short one if that is a small integer of either sign.
class Terms {
 public:
  // There is no answer if they are more than `most`.
  static std::optional<Terms> of(const Ring& ring, Poly a, double most);

  [[nodiscard]] int64_t count() const { return std::ssize(degrees); }

  // Picoseconds to add the multiples of one coefficient by all the terms.
  [[nodiscard]] double cost() const { return cost_; }

  // Coefficient i, up to its sign, times a: either a itself, or the start of `spare`.
  [[nodiscard]] const uint64_t* multiple(int64_t i, Poly a, Poly spare) const;
  [[nodiscard]] bool is_negative(int64_t i) const { return kinds_[i].negative; }

  // Adds coefficient i times a to c, or subtracts that.
  void add_multiple(int64_t i, uint64_t* c, Poly a, Poly spare, bool subtract = false) const;

  std::vector<int64_t> degrees;  // rising

 private:
  struct Kind {
    bool negative, one;
  };

  Terms(const Ring& ring, Poly a, std::vector<int64_t> its_degrees);

  const Ring* ring_;
  std::vector<uint64_t> magnitudes_;
  std::vector<Kind> kinds_;
  double cost_ = 0;
};

// Whether a trimmed product is worth a call of multiply_by_structure. A very short operand is a
// few terms, whatever its coefficients are.
inline bool may_have_structure(const Product& product, int64_t width) {
  const auto plain = [width](const uint64_t* a, int64_t length) {
    return looks_plain({const_cast<uint64_t*>(a), length, width});
  };
  if (product.nb < 8)
    return product.na >= 256 && (product.nb <= 3 || !plain(product.a, product.na));
  return product.na >= 32 && !(plain(product.a, product.na) && plain(product.b, product.nb));
}

// Makes the product and says so, unless the ring's dense product is faster.
bool multiply_by_structure(const Ring& ring, const Product& product);

}  // namespace libpoly::ring
