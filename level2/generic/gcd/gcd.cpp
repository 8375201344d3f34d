// Problem. Euclid's algorithm divides each remainder by the next, in quadratic time. Find the last
// remainder, its cofactors and the resultant without writing down those in between.
//
// Terms. A division with quotient q takes (a, b) to (b, a - q b), which is a product by the matrix
// (0 1; 1 -q). A run of divisions is the product of their matrices, and its degree is the sum of
// the quotients' degrees. The half-gcd of (a, b) for k is the longest run of degree at most k.
//
// Method. That run depends only on the top 2k + 1 coefficients of a, and those of b beside them. So
// find the run for about k/2 from the top of the operands, apply its matrix, find the rest from the
// top of the new pair, and multiply the two matrices. The first part is a power of two, so that the
// transforms of its matrix serve both of those products. Short runs are left to euclid.h. The
// resultant needs only each remainder's degree and leading coefficient, which are noted on the way.
//
// Structure. Polynomials in x^k have remainders in x^k, so the work is done on polynomials in x. A
// division by few terms is a few passes, so remainders are found one by one while they have few.
//
// Cost. O(M(n) log n) for degree n, where M(n) is the cost of a product.
//
// Source. Knuth and Schoenhage for integers, and Moenck (1973) for polynomials; see von zur Gathen
// and Gerhard, "Modern Computer Algebra", chapter 11.
#include "level2/generic/gcd/gcd.h"

#include "level2/generic/divide/division.h"
#include "level2/generic/divide/remainder.h"
#include "level2/generic/gcd/euclid.h"
#include "level2/generic/mul/power.h"
#include "level2/generic/structure.h"
#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

// Cofactors cost Euclid's algorithm far more than they cost the half-gcd, which has them anyway.
int64_t euclid_length(const Ring& ring, poly_algorithm algorithm, bool cofactors) {
  if (algorithm != POLY_ALG_AUTO) return algorithm == POLY_ALG_EUCLID ? INT64_MAX : 2;
  return std::max<int64_t>(2, tuned(crossovers(ring).euclid_length) / (cofactors ? 4 : 1));
}

class Solver {
 public:
  Solver(const Ring& ring, poly_algorithm algorithm, bool cofactors)
      : ring_(ring),
        automatic_(algorithm == POLY_ALG_AUTO),
        euclid_length_(euclid_length(ring, algorithm, cofactors)),
        euclid_steps_(algorithm == POLY_ALG_HALF_GCD ? 2 : tuned(crossovers(ring).euclid_steps)) {}

  // The last remainder that is not 0, and its cofactors unless s is null. b is no longer than a.
  void last_remainder(Poly& g, Poly* s, Poly* t, Poly a, Poly b, Resultant* resultant) {
    if (automatic_ && resultant == nullptr && ring_.gcd_short(&g, s, t, nullptr, a, b)) return;
    const bool sparse = automatic_ && sparse_steps_-- > 0 && b.length >= 64 && has_few_terms(b, 8);
    const Position position{resultant, 0};
    const bool lopsided = a.length > b.length + tuned(crossovers(ring_).euclid_quotient);
    if ((a.length <= euclid_length_ && !lopsided && !sparse) || b.length <= 1)
      return by_euclid(g, s, t, a, b, position);

    // Reduce the pair until its length is a power of two: by a half-gcd, or by one division if
    // that gets there, or leaves little enough for Euclid's loop.
    const int64_t next_length = two_to(floor_log2(a.degree())), k = a.length - next_length;
    const bool by_division = sparse || a.length <= euclid_length_ || a.length == b.length ||
                             b.length < next_length ||
                             b.length <= euclid_length_ / (lopsided ? 1 : 2);
    Matrix matrix(ring_, s == nullptr && by_division ? 0 : by_division ? a.length - b.length : k);
    Room room(ring_, 2 * a.length);
    Poly x = b, y{};
    if (by_division) {
      y = divide_once(s != nullptr ? &matrix : nullptr, room.next(a.length), a, b, position);
    } else {
      half_gcd(matrix, a, b, k, position);
      x = room.next(a.length - matrix.degree);
      y = room.next(next_length - 1);
      SharedMatrix(ring_, matrix, x.length).apply_whole(x, y, a, b);
      y = y.trimmed();
    }
    if (s == nullptr) return last_remainder(g, s, t, x, y, resultant);

    Room later(ring_, 2 * x.length);
    Poly next_s = later.next(x.length), next_t = later.next(x.length);
    last_remainder(g, &next_s, &next_t, x, y, resultant);
    const int64_t length = matrix.degree + std::max(next_s.length, next_t.length);
    SharedMatrix(ring_, matrix, length, TransformCache::whole).multiply_row(*s, *t, next_s, next_t);
  }

  void cofactor(Poly& t, Poly a, Poly b, int64_t k) const {
    Matrix matrix(ring_, k);
    half_gcd(matrix, a, b, k, {nullptr, 0});
    t = t.take(matrix.entries[3]);
  }

 private:
  // A constant is not divided by, so that a resultant does not need its inverse.
  void by_euclid(Poly& g, Poly* s, Poly* t, Poly a, Poly b, Position position) const {
    Euclid euclid(ring_, a, b, s == nullptr ? -1 : a.length);
    euclid.run(1, position, false);
    const int row = euclid.remainder(1).empty() ? 0 : 1;
    if (row == 1) position.report(euclid.remainder(0), euclid.remainder(1));
    g = g.take(euclid.remainder(row));
    if (s != nullptr) euclid.write_cofactors(row, *s, *t);
  }

  // Returns the remainder, in `room`.
  Poly divide_once(Matrix* matrix, Poly room, Poly a, Poly b, Position position) const {
    position.report(a, b);
    if (matrix == nullptr) return reduce(ring_, room.take(a), b);
    const Buffer q(ring_, a.length - b.degree());
    divide(ring_, q, room.take(a), b);
    matrix->set_quotient(ring_, q);
    return room.first(b.degree()).trimmed();
  }

  // For deg b < deg a and k <= deg a.
  void half_gcd(Matrix& result, Poly a, Poly b, int64_t k, Position position) const {
    POLY_ASSERT(b.length < a.length && k <= a.degree());
    if (b.degree() < a.degree() - k) return result.set_identity();
    const int64_t dropped = std::max<int64_t>(0, a.degree() - 2 * k);
    a = a.from(dropped);
    b = b.from(dropped);
    position = position.without(dropped);
    if (k > euclid_steps_) return in_halves(result, a, b, k, position);
    Euclid euclid(ring_, a, b, k);
    euclid.run(a.degree() - k, position, true);
    euclid.write(result);
  }

  void in_halves(Matrix& result, Poly a, Poly b, int64_t k, Position position) const {
    const int64_t half = two_to(floor_log2(k - 1));
    Matrix first(ring_, half);
    half_gcd(first, a, b, half, position);

    const int64_t rest = k - first.degree, degree = a.degree() - first.degree;
    const int64_t dropped = std::max<int64_t>(0, degree - 2 * rest), length = degree - dropped + 1;
    Room room(ring_, 2 * length);
    const Poly x = room.next(length), untrimmed = room.next(length - 1);
    const SharedMatrix shared(ring_, first, 2 * half);
    shared.apply(x, untrimmed, dropped, a, b);
    const Poly y = untrimmed.trimmed();
    if (y.degree() < x.degree() - rest) return result.assign(first);

    Matrix second(ring_, rest);
    if (first.degree == half) half_gcd(second, x, y, rest, position.without(dropped));
    else after_long_quotient(second, x, y, rest, position.without(dropped));
    shared.multiply(result, second);
  }

  // If the first part fell short of its degree, the next quotient is long. One division finds it,
  // so that the rest is again at most half.
  void after_long_quotient(Matrix& result, Poly a, Poly b, int64_t k, Position position) const {
    const int64_t rest = k - (a.length - b.length);
    Matrix quotient(ring_, k - rest), second(ring_, rest);
    const Buffer room(ring_, a.length);
    half_gcd(second, b, divide_once(&quotient, room, a, b, position), rest, position);
    SharedMatrix(ring_, quotient, k + 1, TransformCache::whole).multiply(result, second);
  }

  const Ring& ring_;
  bool automatic_;
  int64_t euclid_length_, euclid_steps_;
  int sparse_steps_ = 24;  // that are left, since each keeps its operands
};

// Leaves g as it is before it is made monic. `value`, if not null, gets the resultant.
void solve(const Ring& ring, Poly& g, Poly* s, Poly* t, Poly a, Poly b, poly_algorithm algorithm,
           uint64_t* value) {
  POLY_ASSERT(a.is_trimmed() && b.is_trimmed());
  const bool swapped = a.length < b.length;
  std::optional<Resultant> steps;
  if (value != nullptr) steps.emplace(ring);
  if (a.empty() && b.empty()) {
    g.length = 0;
    if (s != nullptr) s->length = t->length = 0;
  } else {
    Solver(ring, algorithm, s != nullptr)
        .last_remainder(g, swapped ? t : s, swapped ? s : t, swapped ? b : a, swapped ? a : b,
                        steps ? &*steps : nullptr);
  }
  if (value == nullptr) return;
  if (g.length != 1 || a.empty() || b.empty()) return Poly{value, 1, ring.width}.clear();
  steps->write(value);
  if (swapped && (a.degree() & b.degree() & 1) != 0) ring.neg(value, value, 1);
}

void make_monic(const Ring& ring, std::initializer_list<Poly> all) {
  if (all.begin()->empty()) return;
  const Buffer inverse(ring, 1);
  inverse.set_one();
  if (std::equal(inverse.data, inverse[1], all.begin()->lead())) return;
  ring.invert(inverse.data, all.begin()->lead());
  for (const Poly& f : all) ring.scale(f.data, f.data, f.length, inverse.data);
}

// a = x^u A(x^stride) and b = x^v B(x^stride).
struct Form {
  // The plain form, unless the algorithm is the default and both operands are long and sparse.
  // With `common` valuations, Euclid's algorithm meets the same leading coefficients on A and B.
  Form(Poly a, Poly b, poly_algorithm algorithm, bool common) {
    if (algorithm != POLY_ALG_AUTO || std::min(a.length, b.length) < 2 ||
        std::max(a.length, b.length) < 16 || (looks_plain(a) && looks_plain(b)))
      return;
    const Support x = support_of(a), y = support_of(b, x.stride);
    u = common ? std::min(x.valuation, y.valuation) : x.valuation;
    v = common ? u : y.valuation;
    stride = std::max<int64_t>(1, std::gcd(y.stride, x.valuation - u + y.valuation - v));
  }

  [[nodiscard]] bool is_plain() const { return stride == 1 && u + v == 0; }

  int64_t u = 0, v = 0, stride = 1;
};

}  // namespace

// In a field, x is coprime to what is left of the operand that has the lower power of it.
void gcd(const Ring& ring, Poly& g, Poly a, Poly b, poly_algorithm algorithm) {
  Form form(a, b, algorithm, false);
  if (form.u != form.v && !ring.is_field()) form = Form(a, b, algorithm, true);
  if (form.is_plain()) {
    solve(ring, g, nullptr, nullptr, a, b, algorithm, nullptr);
    return make_monic(ring, {g});
  }
  const Deflated x(ring, a.from(form.u), form.stride), y(ring, b.from(form.v), form.stride);
  const Buffer room(ring, std::max(x.length, y.length));
  Poly common = room;
  gcd(ring, common, x, y);
  g = inflate(g, common, form.stride, std::min(form.u, form.v));
}

void extended_gcd(const Ring& ring, Poly& g, Poly& s, Poly& t, Poly a, Poly b,
                  poly_algorithm algorithm, uint64_t* value) {
  if (algorithm == POLY_ALG_AUTO && value != nullptr && ring.gcd_short(&g, &s, &t, value, a, b))
    return;
  const Form form(a, b, algorithm, true);
  if (form.is_plain() || value != nullptr) {
    solve(ring, g, &s, &t, a, b, algorithm, value);
    return make_monic(ring, {g, s, t});
  }
  const Deflated x(ring, a.from(form.u), form.stride), y(ring, b.from(form.v), form.stride);
  Room room(ring, 2 * (x.length + y.length));
  Poly common = room.next(x.length + y.length), for_x = room.next(y.length),
       for_y = room.next(x.length);
  extended_gcd(ring, common, for_x, for_y, x, y);
  g = inflate(g, common, form.stride, form.u);
  s = inflate(s, for_x, form.stride);
  t = inflate(t, for_y, form.stride);
}

// res(x, b) is b(0), res(a, x) is (-1)^(deg a) a(0), and res(A(x^k), B(x^k)) is res(A, B)^k.
void resultant(const Ring& ring, uint64_t* value, Poly a, Poly b, poly_algorithm algorithm) {
  if (algorithm == POLY_ALG_AUTO && ring.gcd_short(nullptr, nullptr, nullptr, value, a, b)) return;
  const Form form(a, b, algorithm, false);
  if (form.is_plain()) {
    const Buffer room(ring, std::max(a.length, b.length));
    Poly g = room;
    return solve(ring, g, nullptr, nullptr, a, b, algorithm, value);
  }
  if (form.u > 0 && form.v > 0) return Poly{value, 1, ring.width}.clear();
  resultant(ring, value, Deflated(ring, a.from(form.u), form.stride),
            Deflated(ring, b.from(form.v), form.stride));
  const Poly result{value, 1, ring.width};
  const Buffer spare(ring, 1);
  multiply_by_power(ring, result, spare.take(result).data, form.stride - 1, spare.data);
  multiply_by_power(ring, result, form.u > 0 ? b.data : a.data, form.u + form.v, spare.data);
  if ((a.degree() & form.v & 1) != 0) ring.neg(value, value, 1);
}

void half_gcd_cofactor(const Ring& ring, Poly& t, Poly a, Poly b, int64_t k) {
  Solver(ring, POLY_ALG_AUTO, true).cofactor(t, a, b, k);
}

}  // namespace libpoly::ring
