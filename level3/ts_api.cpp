// The exported arithmetic modulo triangular sets.
#include "level1/primes.h"
#include "level2/ring/power.h"
#include "level2/ring/shell.h"
#include "level3/entry.h"
#include "level3/tower.h"
#include "libpoly/ts.h"

using namespace libpoly;
using namespace libpoly::ts;

struct poly_ts {
  TowerPointer tower;
};

struct poly_ts_branches {
  struct Branch {
    poly_ts set;
    std::vector<uint64_t> answer;
  };

  std::vector<Branch> all;
};

namespace {

struct Given {
  explicit Given(const poly_ts* ts)
      : tower((check_pointer("ts", ts), *ts->tower)), ring(tower.as_ring()), stride(tower.width) {}

  void check_count(const char* name, int64_t count) const { check_elements(name, count, stride); }

  [[nodiscard]] Poly operand(const char* name, const uint64_t* a, const char* length_name = "",
                             int64_t length = 1) const {
    check_count(length_name, length);
    check_residues(name, a, length * stride, tower.modulus().n);
    return {const_cast<uint64_t*>(a), length, stride};
  }

  static void write(uint64_t* c, Poly value) { std::copy(value.data, value[value.length], c); }

  // Calls fill(to) for one element, on room that overlaps nothing.
  template <class Fill>
  void write_element(const char* name, uint64_t* c, Fill fill) const {
    check_pointer(name, c);
    const ring::Buffer result(tower, 1);
    fill(result);
    write(c, result);
  }

  const Tower& tower;
  const ring::Ring& ring;
  int64_t stride;
};

TowerPointer checked_field(uint64_t p) {
  check_modulus("p", p);
  if (!is_prime(p)) fail(POLY_EINVAL, "p is %" PRIu64 ", not a prime", p);
  return std::make_shared<const Tower>(p);
}

Poly checked_words(const uint64_t* words, int64_t length, int64_t width, const Tower& below) {
  const uint64_t p = below.modulus().n;
  check_pointer("polys", words, length * width);
  const uint64_t* bad =
      std::find_if(words, words + length * width, [p](uint64_t x) { return x >= p; });
  if (bad != words + length * width)
    fail(POLY_ERANGE, "coefficient %td of polynomial %d is %" PRIu64 ", not below the modulus",
         bad - words, below.level + 1, *bad);
  return {const_cast<uint64_t*>(words), length, width};
}

// Reduced, and divided by its leading coefficient.
TowerPointer extended_by_any(TowerPointer below, Poly given, const int64_t* dims) {
  const int level = below->level + 1;
  given = given.width > 0 ? given.trimmed() : given.first(0);
  if (given.length < 2) fail(POLY_EINVAL, "polynomial %d does not have variable %d", level, level);
  check_elements("the degree of a polynomial", given.length, below->width);
  const ring::Buffer monic(*below, given.length), inverse(*below, 1);
  for (int64_t k = 0; k < given.length; ++k) below->normal_form(monic[k], given[k], dims);
  bool regular = monic.trimmed().length == monic.length;
  try {
    if (regular) below->invert(inverse.data, monic.lead());
  } catch (const ZeroDivisor&) {
    regular = false;
  }
  if (!regular) {
    ring::FactorFound::limbs().clear();
    fail(POLY_ENOTUNIT,
         "the leading coefficient of polynomial %d is not a unit modulo those before it", level);
  }
  below->scale(monic.data, monic.data, monic.length, inverse.data);
  return std::make_shared<const Tower>(std::move(below), monic, Tower::lasting);
}

void multiply(uint64_t* c, const uint64_t* a, const uint64_t* b, const Given& given,
              int algorithm) {
  check_algorithm(
      algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON, POLY_ALG_EVALUATION, POLY_ALG_DEFORMATION});
  const auto chosen = static_cast<poly_algorithm>(algorithm);
  const Poly x = given.operand("a", a), y = given.operand("b", b);
  if ((chosen == POLY_ALG_EVALUATION || chosen == POLY_ALG_DEFORMATION) &&
      given.tower.evaluation(chosen) == nullptr) {
    if (!given.tower.univariate)
      fail(POLY_EINVAL, "algorithm is %d, which needs a set of univariate polynomials", algorithm);
    fail(POLY_ENOROOT, chosen == POLY_ALG_EVALUATION
                           ? "a polynomial of the set does not split into distinct roots"
                           : "a polynomial of the set has a degree over p");
  }
  given.write_element(
      "c", c, [&](Poly to) { given.tower.multiply_elements(to.data, x.data, y.data, chosen); });
}

// Dynamic evaluation: where `compute` meets a zero divisor, it starts again on the two parts.
template <class Compute>
void add_branches(poly_ts_branches& branches, const TowerPointer& tower, Poly a, Poly b,
                  Compute compute) {
  std::array<TowerPointer, 2> parts;
  try {
    const ring::Buffer room(*tower, std::max(a.length, b.length));
    const Poly answer = compute(*tower, room, a.trimmed(), b.trimmed());
    return branches.all.push_back({{tower}, {answer.data, answer[answer.length]}});
  } catch (const ZeroDivisor& found) {
    parts = split(*tower, found);
  }
  for (const TowerPointer& part : parts) {
    std::vector<uint64_t> x = project(*part, *tower, a), y = project(*part, *tower, b);
    add_branches(branches, part, {x.data(), a.length, part->width},
                 {y.data(), b.length, part->width}, compute);
  }
}

template <class Compute>
void write_branches(poly_ts_branches** branches, const poly_ts& ts, Poly a, Poly b,
                    Compute compute) {
  check_pointer("branches", branches);
  auto result = std::make_unique<poly_ts_branches>();
  add_branches(*result, ts.tower, a, b, compute);
  *branches = result.release();
}

}  // namespace

int poly_ts_new(poly_ts** ts, const uint64_t* polys, const int64_t* degrees, int64_t nvars,
                uint64_t p) {
  return entry(__func__, [&] {
    check_pointer("ts", ts);
    TowerPointer tower = checked_field(p);
    checked_degrees(degrees, nvars);
    for (int64_t i = 0; i < nvars; ++i) {
      const Poly monic = checked_words(polys, degrees[i] + 1, tower->width, *tower);
      if (*monic.lead() != 1 || Poly{monic.lead(), monic.width, 1}.trimmed().length != 1)
        fail(POLY_EINVAL, "polynomial %" PRId64 " is not monic of degree %" PRId64, i + 1,
             degrees[i]);
      polys = monic[monic.length];
      tower = std::make_shared<const Tower>(tower, monic, Tower::lasting);
    }
    *ts = new poly_ts{tower};
  });
}

int poly_ts_new_from_chain(poly_ts** ts, const uint64_t* polys, const int64_t* dims, int64_t nvars,
                           uint64_t p) {
  return entry(__func__, [&] {
    check_pointer("ts", ts);
    TowerPointer tower = checked_field(p);
    check_variables("dims", dims, nvars);
    for (int64_t i = 0; i < nvars; dims += ++i) {
      const int64_t size = GivenDims("dims", dims, i + 1).size;
      const Poly given = checked_words(polys, dims[i], size > 0 ? size / dims[i] : 0, *tower);
      polys += size;
      tower = extended_by_any(tower, given, dims);
    }
    *ts = new poly_ts{tower};
  });
}

void poly_ts_free(poly_ts* ts) { delete ts; }

int poly_ts_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    if (degrees != nullptr) std::ranges::copy(given.tower.degrees(), degrees);
    if (nvars != nullptr) *nvars = given.tower.level;
    if (size != nullptr) *size = given.tower.width;
  });
}

int poly_ts_polys(uint64_t* polys, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    check_pointer("polys", polys, given.tower.level);
    for (const Tower* part : given.tower.levels()) {
      Given::write(polys, part->polynomial());
      polys += part->width + part->below->width;
    }
  });
}

int poly_ts_normal_form(uint64_t* r, const uint64_t* a, const int64_t* adims, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const GivenDims dims("adims", adims, given.tower.level);
    check_residues("a", a, dims.size, given.tower.modulus().n);
    given.write_element("r", r, [&](Poly to) {
      if (dims.size == 0) to.clear();
      else given.tower.normal_form(to.data, a, adims);
    });
  });
}

int poly_ts_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts) {
  return entry(__func__, [&] { multiply(c, a, b, Given(ts), POLY_ALG_AUTO); });
}

int poly_ts_mul_using(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts,
                      int algorithm) {
  return entry(__func__, [&] { multiply(c, a, b, Given(ts), algorithm); });
}

int poly_ts_pow(uint64_t* c, const uint64_t* a, const uint64_t* e, int64_t elimbs,
                const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly base = given.operand("a", a);
    check_length("elimbs", elimbs);
    check_pointer("e", e, elimbs);
    const ring::Exponent exponent({e, static_cast<size_t>(elimbs)});
    const auto product = [&](Poly room, Poly x, Poly y) {
      given.tower.multiply_elements(room.data, x.data, y.data);
      return room;
    };
    given.write_element("c", c, [&](Poly to) {
      ring::power(given.tower, to, base, exponent, exponent.best_window(), product);
    });
  });
}

int poly_ts_inv(uint64_t* c, const uint64_t* a, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    if (given.operand("a", a).trimmed().empty()) fail(POLY_EDIVZERO, "a is 0");
    given.write_element("c", c, [&](Poly to) { given.tower.invert(to.data, a); });
  });
}

int poly_ts_poly_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                     const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly x = given.operand("a", a, "na", na), y = given.operand("b", b, "nb", nb);
    if (na == 0 || nb == 0) return;
    check_pointer("c", c);
    const ring::Buffer product(given.tower, na + nb - 1);
    ring::multiply(given.ring, product, x, y);
    Given::write(c, product);
  });
}

int poly_ts_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts,
                         int algorithm) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_ts_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).gcd({g, ng}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts, int algorithm) {
  return entry(__func__, [&] { ring::Shell(Given(ts)).gcd({g, ng}, {a, na}, {b, nb}, algorithm); });
}

int poly_ts_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const poly_ts* ts, int algorithm) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_ts_inv_split(poly_ts_branches** branches, const uint64_t* a, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Poly x = Given(ts).operand("a", a);
    write_branches(branches, *ts, x, x.first(0),
                   [](const Tower& tower, Poly room, Poly element, Poly /*none*/) {
                     if (!element.empty()) tower.invert(room.data, element.data);
                     return room.first(element.length);
                   });
  });
}

int poly_ts_gcd_split(poly_ts_branches** branches, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly x = given.operand("a", a, "na", na), y = given.operand("b", b, "nb", nb);
    write_branches(branches, *ts, x, y, [](const Tower& tower, Poly room, Poly u, Poly v) {
      ring::gcd(tower.as_ring(), room, u, v);
      return room;
    });
  });
}

int poly_ts_branches_count(int64_t* count, const poly_ts_branches* branches) {
  return entry(__func__, [&] {
    check_pointer("count", count);
    check_pointer("branches", branches);
    *count = std::ssize(branches->all);
  });
}

int poly_ts_branches_get(const poly_ts** ts, uint64_t* answer, int64_t* length,
                         const poly_ts_branches* branches, int64_t index) {
  return entry(__func__, [&] {
    check_pointer("branches", branches);
    check_index(index, branches->all.size());
    const auto& branch = branches->all[index];
    if (ts != nullptr) *ts = &branch.set;
    if (answer != nullptr) std::ranges::copy(branch.answer, answer);
    if (length != nullptr) *length = std::ssize(branch.answer) / branch.set.tower->width;
  });
}

void poly_ts_branches_free(poly_ts_branches* branches) { delete branches; }
