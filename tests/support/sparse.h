// Sparse polynomials as maps over the rationals, and the way to the library's and back.
#pragma once

#include <map>
#include <memory>

#include "tests/support/harness.h"
#include "tests/support/integers.h"

using Exponents = std::vector<int64_t>;
using TermMap = std::map<Exponents, mpq_class>;
using Sparse = std::shared_ptr<poly_sparse>;
using Truncation = std::shared_ptr<poly_truncation>;

#if __LDBL_MANT_DIG__ == 113
using Quad = long double;
#else
using Quad = __float128;
#endif

template <class Function, class... Arguments>
Sparse made(Function function, Arguments... arguments) {
  poly_sparse* a = nullptr;
  expect_ok(function(&a, arguments...));
  return {a, poly_sparse_free};
}

template <class Function, class... Arguments>
Truncation truncation(Function function, Arguments... arguments) {
  poly_truncation* t = nullptr;
  expect_ok(function(&t, arguments...));
  return {t, poly_truncation_free};
}

// Floating-point rings take whole numbers that they hold exactly. A complex one is times 1 + i, so
// that a product's is times 2i.
struct SparseRing {
  [[nodiscard]] Sparse make(const TermMap& a) const {
    Exponents exponents;
    Fractions fractions;
    Numbers tops;
    std::vector<double> doubles;
    std::vector<Quad> quads;
    for (const auto& [e, x] : a) {
      exponents.insert(exponents.end(), e.begin(), e.end());
      fractions.push_back(x);
      tops.push_back(x.get_num());
      doubles.insert(doubles.end(), kind == POLY_RING_COMPLEX ? 2 : 1, x.get_d());
      quads.push_back(x.get_d());
    }
    const Words residues = n > 0 ? to_words(reduced(tops, n), limbs) : Words();
    const void* const arrays[] = {residues.data(), raw(tops),      raw(fractions),
                                  doubles.data(),  doubles.data(), quads.data()};
    return made(poly_sparse_new, arrays[kind], exponents.data(), std::ssize(a), nvars, kind,
                to_words({n}, limbs).data(), limbs);
  }

  // Also that the terms are in order, and not 0.
  [[nodiscard]] TermMap read(const Sparse& a) const {
    int64_t count = 0;
    expect_ok(poly_sparse_shape(&count, nullptr, nullptr, a.get()));
    Exponents exponents(count * nvars), last;
    Words residues(count * limbs);
    Numbers tops(count);
    Fractions fractions(count);
    std::vector<double> doubles(2 * count);
    std::vector<Quad> quads(count);
    void* const arrays[] = {residues.data(), raw(tops),      raw(fractions),
                            doubles.data(),  doubles.data(), quads.data()};
    expect_ok(poly_sparse_get(arrays[kind], exponents.data(), a.get()));
    if (n > 0) tops = from_words(residues, limbs);
    TermMap terms;
    for (int64_t i = 0; i < count; ++i) {
      const Exponents e(exponents.begin() + i * nvars, exponents.begin() + (i + 1) * nvars);
      terms[e] = kind <= POLY_RING_Z   ? mpq_class(tops[i])
                 : kind == POLY_RING_Q ? fractions[i]
                                       : mpq_class(kind == POLY_RING_DOUBLE ? doubles[i]
                                                   : kind == POLY_RING_QUAD
                                                       ? static_cast<double>(quads[i])
                                                       : (doubles[2 * i] + doubles[2 * i + 1]) / 2);
      expect(terms[e] != 0 && (i == 0 || std::lexicographical_compare(last.rbegin(), last.rend(),
                                                                      e.rbegin(), e.rend())),
             "terms in order");
      last = e;
    }
    return terms;
  }

  void expect_terms(const Sparse& a, TermMap expected) const {
    for (auto& [e, x] : expected) x = n > 0 ? reduced({x.get_num()}, n)[0] : x;
    std::erase_if(expected, [](const auto& term) { return term.second == 0; });
    expect(read(a) == expected, "the same terms");
  }

  int kind;
  int64_t nvars;
  mpz_class n = 0;
  static constexpr int64_t limbs = 3;
};

namespace reference {

using Keep = std::function<bool(const Exponents&, const mpq_class&, const mpq_class&)>;

inline TermMap product(const TermMap& a, const TermMap& b, const Keep& keep = {}) {
  TermMap c;
  for (const auto& [e, x] : a)
    for (const auto& [f, y] : b)
      if (const Exponents g = sum(e, f); !keep || keep(g, x, y)) c[g] += x * y;
  return c;
}

}  // namespace reference
