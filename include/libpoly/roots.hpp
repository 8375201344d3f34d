// Taylor shifts and real roots, as in <libpoly/shift.h> and <libpoly/roots.h>. Part of
// <libpoly.hpp>.
#ifndef POLY_ROOTS_HPP
#define POLY_ROOTS_HPP

#include <optional>

#include "univariate.hpp"

namespace libpoly {
inline namespace v1 {

// a(x + by).
inline ZPoly taylor_shift(const ZPoly& a, const detail::Exact<mpz_class>& by = 1) {
  return ZPoly::filled(a.size(), [&](mpz_ptr c) {
    return poly_z_taylor_shift(c, a.data(), a.size(), (*by).get_mpz_t());
  });
}

inline QPoly taylor_shift(const QPoly& a, const mpq_class& by = 1) {
  mpz_class bottom;
  ZPoly top = ZPoly::filled(a.size(), [&](mpz_ptr c) {
    return poly_q_taylor_shift(c, bottom.get_mpz_t(), a.numerator().data(), a.size(),
                               a.denominator().get_mpz_t(), by.get_mpq_t());
  });
  return QPoly(std::move(top)) * QPoly{mpq_class(1, bottom)};
}

inline ZnPoly taylor_shift(const ZnPoly& a, const detail::Exact<mpz_class>& by = 1) {
  const Modulus& n = a.modulus();
  Words shift(n.limbs()), c(a.words().size());
  check(poly_zn_from_z(shift.data(), (*by).get_mpz_t(), 1, n.words(), n.limbs()));
  check(poly_zn_taylor_shift(c.data(), a.words().data(), a.size(), shift.data(), n.words(),
                             n.limbs()));
  return {std::move(c), n};
}

// The number lo if lo == hi, and else one in the open interval.
struct Interval {
  mpq_class lo, hi;
};

struct RealRoot : Interval {
  int64_t multiplicity;
};

using Box = std::vector<Interval>;
using Width = std::optional<mpq_class>;

// The distinct ones, ascending.
inline std::vector<RealRoot> real_roots(const ZPoly& a, const Width& width = {}) {
  std::vector<mpq_class> lo(a.size()), hi(a.size());
  Dims multiplicity(a.size());
  int64_t count = 0;
  check(poly_z_real_roots(raw(lo), raw(hi), multiplicity.data(), &count, a.data(), a.size(),
                          width ? width->get_mpq_t() : nullptr));
  std::vector<RealRoot> roots;
  for (int64_t i = 0; i < count; ++i) roots.push_back({{lo[i], hi[i]}, multiplicity[i]});
  return roots;
}

inline std::vector<RealRoot> real_roots(const QPoly& a, const Width& width = {}) {
  return real_roots(a.numerator(), width);
}

// The library counts the polynomials of a chain from the lowest, and people as they wrote them.
inline std::string in_written_order(std::string message, const Dims& order) {
  const std::string word = "polynomial ";
  const size_t start = message.find(word);
  if (start == std::string::npos) return message;
  size_t digits = 0;
  const size_t level = std::stoul(message.substr(start + word.size()), &digits);
  return message.replace(start + word.size(), digits, std::to_string(order.at(level - 1) + 1));
}

// Of a regular chain, with its polynomials in any order. `vars` go from lowest to highest.
inline std::vector<Box> real_solutions(const Text& chain, const std::string& vars,
                                       const Width& width = {}) {
  chain.require_no_modulus();
  const std::vector<std::string> names = Text::parse("0", vars).variables();
  const Dims order = chain.triangular_order(names);
  if (order.size() < names.size())
    throw Error(POLY_EINVAL, "no polynomial has the highest variable " + names[order.size()]);
  std::vector<mpq_class> polys;
  Dims dims;
  for (size_t level = 0; level < order.size(); ++level) {
    const Dims own = chain.dims(order[level], vars, names.size());
    mpz_class denominator;
    const Integers top = chain.numerators(order[level], vars, own, &denominator);
    polys.insert(polys.end(), top.begin(), top.end());
    dims.insert(dims.end(), own.begin(), own.begin() + level + 1);
  }

  poly_boxes* made = nullptr;
  const int status = poly_q_real_solutions(&made, raw(polys), dims.data(), chain.count(),
                                           width ? width->get_mpq_t() : nullptr);
  if (status == POLY_ENOTUNIT) throw Error(status, in_written_order(poly_last_error(), order));
  check(status);
  const std::unique_ptr<poly_boxes, void (*)(poly_boxes*)> owner(made, poly_boxes_free);
  int64_t count = 0;
  check(poly_boxes_count(&count, made));
  std::vector<Box> boxes(count);
  std::vector<mpq_class> lo(names.size()), hi(names.size());
  for (int64_t i = 0; i < count; ++i) {
    check(poly_boxes_get(raw(lo), raw(hi), made, i));
    for (size_t v = 0; v < names.size(); ++v) boxes[i].push_back({lo[v], hi[v]});
  }
  return boxes;
}

}  // namespace v1
}  // namespace libpoly

#endif
