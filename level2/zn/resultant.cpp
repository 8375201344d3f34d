// Problem. The resultant is a determinant, so it exists modulo any n; but Euclid's algorithm stops
// at a leading coefficient c that is no unit.
//
// Method. If some prime of n divides c and another does not, gcds split n into coprime parts, whose
// resultants are joined by CRT. Otherwise c is nilpotent. If all of the divisor b is, its content
// is a factor of the resultant's rows. If not, Hensel's lemma writes b as a polynomial with a unit
// for its leading coefficient, times one whose reversal has that; and the resultant is
// multiplicative. So n is never factored.
//
// Terms. Degrees are formal: res(a, b) is the determinant of Sylvester's matrix for the lengths p +
// 1 and q + 1 of the two arrays, even if these end in zeros. With rev for an array reversed,
//   res(a, b) = (-1)^(p q) res(b, a) = res(rev b, rev a),
// and a zero at the end of b may be dropped for a factor of a's last coefficient.
//
// Cost. That of the half-gcd, for each part of n that has no square factor. A part where nilpotents
// turn up takes a number of operations that is quadratic in the degree.
//
// Source. Fieker, Hofmann and Sircana compute resultants over principal Artinian rings in this way.
#include "level2/zn/resultant.h"

#include <optional>

#include "level2/generic/divide/division.h"
#include "level2/generic/divide/series.h"
#include "level2/generic/factor_found.h"
#include "level2/generic/gcd/gcd.h"
#include "level2/zn/ring.h"
#include "level2/zp/ring.h"
#include "runtime/error.h"

namespace libpoly::zn {
namespace {

using ring::Buffer;
using ring::Poly;
using z::Integer;
using z::Mpz;

bool is_one(const Mpz& x) { return mpz_cmp_ui(&x, 1) == 0; }

Mpz modulus_of(const ring::Ring& ring) {
  return z::view_of(ring.characteristic.data(), ring.width);
}

void store(uint64_t* to, int64_t width, const Mpz& x) {
  std::fill(std::copy_n(x._mp_d, z::limbs_of(x), to), to + width, 0);
}

// The largest divisor of n that is coprime to x. It is n for a unit, and 1 for a nilpotent.
Integer coprime_part(const Mpz& n, const Mpz& x) {
  Integer part(n), common;
  for (mpz_gcd(&common, &x, &part); !is_one(common); mpz_gcd(&common, &common, &part)) {
    mpz_divexact(&part, &part, &common);
    common = common * common;
  }
  return part;
}

// A polynomial that owns its coefficients.
struct Owned : Poly {
  Owned(int64_t count, int64_t its_width)
      : Poly{nullptr, count, its_width}, words(new uint64_t[count * its_width]()) {
    data = words.get();
  }
  explicit Owned(Poly a) : Owned(a.length, a.width) { take(a); }

  std::unique_ptr<uint64_t[]> words;
};

Owned reversed(Poly a) {
  Owned result(a.length, a.width);
  result.assign_reversed(a);
  return result;
}

// Modulo a w whose leading coefficient is a unit; of the length deg w.
Owned remainder(const ring::Ring& ring, Poly a, Poly w) {
  Owned r(std::max(a.length, w.length), ring.width);
  r.take(a);
  ring::divide(ring, Buffer(ring, r.length - w.degree()), r, w);
  r.length = w.degree();
  return r;
}

// For an f whose first m coefficients are nilpotent, and whose next is a unit: the monic factor w
// that is x^m but for nilpotents (Weierstrass's preparation). If f = q w + r, adding r / q modulo w
// to w squares its error; and one step of Newton's keeps t = 1/q modulo w as precise as w is.
Owned distinguished_factor(const ring::Ring& ring, Poly f, int64_t m) {
  Owned w(m + 1, ring.width), t(m, ring.width);
  const Buffer q(ring, f.length - m), r(ring, f.length), whole(ring, 2 * m - 1);
  const auto product = [&](Poly x, Poly y) {
    ring::multiply(ring, whole, x, y);
    return remainder(ring, whole, w);
  };
  w.from(m).set_one();
  ring::series_inverse(ring, t, f.from(m).first(m).trimmed());
  for (;;) {
    ring::divide(ring, q, r.take(f), w);
    if (r.first(m).trimmed().empty()) return w;
    const Owned excess = product(t, product(t, remainder(ring, q, w)));
    ring.add(t.data, t.data, t.data, m);
    ring.sub(t.data, t.data, excess.data, m);
    ring.add(w.data, w.data, product(t, r.first(m)).data, m);
  }
}

// Euclid's algorithm, past nilpotent leading coefficients. The resultant is always `value` times
// those of the pairs that are left.
class Elimination {
 public:
  explicit Elimination(const ring::Ring& ring) : ring_(ring), n_(modulus_of(ring)) {}

  // Finds the value; or gives up, and returns a proper divisor of n that is coprime to the rest.
  std::optional<Integer> run(Poly a, Poly b) {
    pairs_.emplace_back(Owned(a), Owned(b));
    while (!pairs_.empty() && !z::is_zero(value)) {
      check_interrupt();
      auto [x, y] = std::move(pairs_.back());
      pairs_.pop_back();
      if (std::optional<Integer> part = step(std::move(x), std::move(y))) return part;
    }
    return std::nullopt;
  }

  Integer value{1};

 private:
  [[nodiscard]] Mpz number(const uint64_t* x) const { return z::view_of(x, ring_.width); }

  void multiply_by_power(const Mpz& x, int64_t e) {
    Integer power;
    mpz_powm_ui(&power, &x, e, &n_);
    mpz_mul(&value, &value, &power);
    mpz_mod(&value, &value, &n_);
  }

  void exchange(Owned& a, Owned& b) {
    if ((a.degree() & b.degree() & 1) != 0) mpz_sub(&value, &n_, &value);
    std::swap(a, b);
  }

  std::optional<Integer> step(Owned a, Owned b) {
    if (a.length < b.length) exchange(a, b);
    const int64_t length = std::max<int64_t>(1, b.trimmed().length);
    multiply_by_power(number(a.lead()), b.length - length);
    b.length = length;
    if (length == 1) {
      multiply_by_power(number(b.data), a.degree());
      return std::nullopt;
    }
    for (int64_t m = 0; m < length; ++m) {
      Integer part = coprime_part(n_, number(b[b.degree() - m]));
      if (is_one(part)) continue;
      if (mpz_cmp(&part, &n_) != 0) return part;
      if (m == 0) divide(std::move(a), std::move(b));
      else separate(std::move(a), b, m);
      return std::nullopt;
    }
    remove_content(std::move(a), std::move(b));
    return std::nullopt;
  }

  void divide(Owned a, Owned b) {
    exchange(a, b);
    const Buffer quotient(ring_, b.length - a.degree());
    ring::divide(ring_, quotient, b, a);
    multiply_by_power(number(a.lead()), quotient.length);
    b.length = a.degree();
    pairs_.emplace_back(std::move(a), std::move(b));
  }

  // For a b that ends in a unit and m nilpotents. If rev b = w c, then res(a, b) is res(w, rev a)
  // res(a, rev c). Modulo w, x^m is nilpotent, and its power by the bits of n is 0: so later terms
  // play no part in finding w, or remainders by it.
  void separate(Owned a, Poly b, int64_t m) {
    const auto reversed_top = [&](Poly f) {
      return reversed(f.from(std::max<int64_t>(0, f.length - m * z::bits_of(n_))));
    };
    Owned w = distinguished_factor(ring_, reversed_top(b), m);
    Owned rest = remainder(ring_, reversed_top(a), w);
    const Buffer c(ring_, b.length - m);
    ring::divide(ring_, c, reversed(b), w, POLY_ALG_AUTO, false);
    pairs_.emplace_back(std::move(a), reversed(c));
    pairs_.emplace_back(std::move(w), std::move(rest));
  }

  // The coefficients are divided as integers, so they shrink until one is not nilpotent.
  void remove_content(Owned a, Owned b) {
    Integer content(n_), quotient;
    for (int64_t i = 0; i < b.length; ++i) {
      const Mpz x = number(b[i]);
      mpz_gcd(&content, &content, &x);
    }
    for (int64_t i = 0; i < b.length; ++i) {
      const Mpz x = number(b[i]);
      mpz_divexact(&quotient, &x, &content);
      store(b[i], b.width, quotient);
    }
    multiply_by_power(content, a.degree());
    pairs_.emplace_back(std::move(a), std::move(b));
  }

  const ring::Ring& ring_;
  const Mpz n_;
  std::vector<std::pair<Owned, Owned>> pairs_;
};

// ring::resultant; or the factor of n that stops it, which is not left for the caller to see.
std::optional<std::vector<uint64_t>> try_euclid(const ring::Ring& ring, uint64_t* value, Poly a,
                                                Poly b, poly_algorithm algorithm) {
  try {
    ring::resultant(ring, value, a, b, algorithm);
    return std::nullopt;
  } catch (const Error& error) {
    if (error.status != POLY_ENOTUNIT) throw;
    return ring::FactorFound::withdraw();
  }
}

// Collects the resultant modulo coprime parts of n.
class ByParts {
 public:
  ByParts(Poly a, Poly b, poly_algorithm algorithm) : a_(a), b_(b), algorithm_(algorithm) {}

  // From the whole ring, where Euclid's algorithm has met this factor.
  Integer run(const ring::Ring& ring, std::span<const uint64_t> factor) {
    recover(ring, a_, b_, factor);
    while (!parts_.empty()) {
      check_interrupt();
      const Integer part = std::move(parts_.back());
      parts_.pop_back();
      if (z::limbs_of(part) == 1) solve(zp::Ring(Modulus(*part._mp_d)));
      else solve(Ring(LongModulus(part._mp_d, z::limbs_of(part))));
    }
    return std::move(value_);
  }

 private:
  static Owned image(const ring::Ring& ring, Poly a) {
    const Mpz n = modulus_of(ring);
    Owned result(a.length, ring.width);
    Integer residue;
    for (int64_t i = 0; i < a.length; ++i) {
      const Mpz x = z::view_of(a[i], a.width);
      z::check_interrupt_if_long(n);
      mpz_mod(&residue, &x, &n);
      store(result[i], ring.width, residue);
    }
    return result;
  }

  // A leading coefficient may be 0 modulo this part; the other's then makes up for the lost degree.
  void solve(const ring::Ring& ring) {
    const Mpz n = modulus_of(ring);
    const Owned a = image(ring, a_), b = image(ring, b_);
    const Poly x = a.trimmed(), y = b.trimmed();
    if (x.empty() || y.empty()) return eliminate(ring, a, b);
    const Buffer found(ring, 1);
    if (const auto factor = try_euclid(ring, found.data, x, y, algorithm_))
      return recover(ring, a, b, *factor);
    const int64_t a_drop = a.length - x.length, b_drop = b.length - y.length;
    const Mpz lead = z::view_of(a_drop > 0 ? b.lead() : a.lead(), ring.width);
    Integer value;
    mpz_powm_ui(&value, &lead, a_drop + b_drop, &n);
    value = value * z::view_of(found.data, ring.width);
    if ((a_drop & b.degree() & 1) != 0) mpz_neg(&value, &value);
    join(value, n);
  }

  void recover(const ring::Ring& ring, Poly a, Poly b, std::span<const uint64_t> factor) {
    const Mpz n = modulus_of(ring);
    Integer part = coprime_part(n, z::view_of(factor.data(), std::ssize(factor)));
    if (is_one(part)) eliminate(ring, a, b);
    else split(n, std::move(part));
  }

  void eliminate(const ring::Ring& ring, Poly a, Poly b) {
    Elimination elimination(ring);
    if (std::optional<Integer> part = elimination.run(a, b))
      split(modulus_of(ring), std::move(*part));
    else join(elimination.value, modulus_of(ring));
  }

  void split(const Mpz& n, Integer part) {
    mpz_divexact(&parts_.emplace_back(), &n, &part);
    parts_.push_back(std::move(part));
  }

  void join(const Mpz& residue, const Mpz& n) {
    Integer step, inverse;
    mpz_invert(&inverse, &modulus_, &n);
    mpz_sub(&step, &residue, &value_);
    mpz_mul(&step, &step, &inverse);
    mpz_mod(&step, &step, &n);
    mpz_addmul(&value_, &step, &modulus_);
    modulus_ = modulus_ * n;
  }

  Poly a_, b_;
  poly_algorithm algorithm_;
  std::vector<Integer> parts_;  // that are still to do
  Integer value_, modulus_{1};  // of those that are done
};

}  // namespace

void resultant(const ring::Ring& ring, uint64_t* value, Poly a, Poly b, poly_algorithm algorithm) {
  POLY_ASSERT(ring.width == std::ssize(ring.characteristic));
  const auto factor = try_euclid(ring, value, a, b, algorithm);
  if (!factor) return;
  z::require_room(16, 128 * ring.width);
  store(value, ring.width, ByParts(a, b, algorithm).run(ring, *factor));
}

}  // namespace libpoly::zn
