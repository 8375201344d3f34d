// The exported functions that make and describe triangular sets.
#include "api/arguments/ts.h"

#include "level1/modular/primes.h"
#include "level2/generic/factor_found.h"

using namespace libpoly;
using namespace libpoly::ts;

namespace {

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
  if (!regular)
    fail(ring::not_a_unit(),
         "the leading coefficient of polynomial %d is not a unit modulo those before it", level);
  below->scale(monic.data, monic.data, monic.length, inverse.data);
  return std::make_shared<const Tower>(std::move(below), monic, Tower::lasting);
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
