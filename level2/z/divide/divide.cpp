#include "level2/z/divide/divide.h"

#include "level2/generic/divide/division.h"
#include "level2/multimodular/driver.h"
#include "level2/z/basic.h"
#include "level2/z/divide/is_product.h"
#include "level2/z/divide/long_division.h"
#include "level2/z/divide/recurrence.h"
#include "level2/z/evaluate.h"
#include "level2/z/gcd/narrow.h"
#include "level2/z/mul/mul.h"
#include "level2/z/structure.h"

namespace libpoly::z {
namespace {

using multimodular::Image;
using multimodular::PrimeSource;

// A quick way out for most operands that do not divide. Short ones are not worth the time.
bool ends_may_divide(View a, View b) {
  if (a.size() <= 32 && limbs_of(b[0]) <= 256) return true;
  return mpz_divisible_p(&a.back(), &b.back()) != 0 && mpz_divisible_p(&a[0], &b[0]) != 0;
}

bool leaves_remainder(View a, View b, uint64_t p) {
  const Modulus prime(p);
  const zp::Ring ring(prime);
  ring::Room room(ring, 2 * std::ssize(a) + 1);
  const auto image = [&](View f) {
    const ring::Poly words = room.next(std::ssize(f));
    for (int64_t i = 0; i < words.length; ++i) *words[i] = mpz_fdiv_ui(&f[i], p);
    return words;
  };
  const ring::Poly x = image(a), y = image(b);
  if (*y.lead() == 0) return false;
  ring::divide(ring, room.next(x.length - y.degree()), x, y);
  return !x.first(y.degree()).trimmed().empty();
}

std::optional<Image> quotient_image(const ring::Ring& ring, multimodular::Inputs tops,
                                    ring::Poly q) {
  const ring::Poly a = tops[0], b = tops[1];
  if (*b.lead() == 0) return std::nullopt;
  const ring::Buffer dividend(ring, a.length + b.degree());
  dividend.first(b.degree()).clear();
  dividend.from(b.degree()).take(a);
  ring::divide(ring, q, dividend, b, POLY_ALG_AUTO, false);
  return Image{q.length};
}

bool content_divides(View a, View b) {
  const Integer own = content(b), common = content(a, own);
  return mpz_cmp(&own, &common) == 0;
}

// The search ends: if b divides a over the rationals and its content divides a's, the quotient is
// whole, and is found; and if b does not, all but a few primes show a remainder.
std::optional<Quotient> quotient_by_primes(View a, View b, int64_t likely_bits) {
  const int64_t length = std::ssize(a) - std::ssize(b) + 1;
  PrimeSource witnesses;
  bool first = true;
  const auto is_inexact = [&] {
    return (std::exchange(first, false) && !content_divides(a, b)) ||
           leaves_remainder(a, b, witnesses.next());
  };
  return multimodular::certified_integers(
      {.inputs = {a.last(length), b.last(std::min<size_t>(length, b.size()))},
       .room = length,
       .cost = static_cast<double>(length * 30 * tuned(Threshold::word_pass_cost)),
       .image = quotient_image,
       .likely_bits = static_cast<double>(likely_bits + 4) + 16 / static_cast<double>(length),
       .hopeless = is_inexact},
      [&](View q) { return is_product(a, Product(q, b, 0, std::ssize(a))); });
}

// An inexact division may grow without bound before its end shows that it is.
std::optional<Quotient> quotient_by_schoolbook(View a, View b) {
  if (b.size() > 1 && a.size() > b.size() + 32 && leaves_remainder(a, b, PrimeSource().next()))
    return std::nullopt;
  std::optional<Integers> q = long_quotient(a, b);
  return q ? std::optional<Quotient>(std::move(*q)) : std::nullopt;
}

// In these estimates, `factors` has the sizes of the quotient and the divisor, in that order.
//
// The time to find a candidate, without the product that proves it. Each prime takes a division,
// conversions, and some calls; many more calls if GMP must join more primes than one basis holds.
double cost_by_primes(const Sizes& factors) {
  const int64_t length = factors.window.na, shorter = std::min(length, factors.window.nb),
                limbs = limbs_for(factors.a_bits), b_limbs = limbs_for(factors.b_bits),
                least = tuned(Threshold::modular_division_from);
  if ((2 * (shorter + 1) * length <= least * least && limbs < 64) ||
      8 * (limbs + b_limbs) > tuned(Threshold::modular_division_limbs) * (8 + shorter))
    return INFINITY;
  const int64_t primes = factors.a_bits / WideFamily::fastest().bits + 1,
                calls = 64 + primes * (primes > max_wide_primes ? primes / 2 : 16);
  const double each = static_cast<double>(tuned(Threshold::word_division_length) *
                                          tuned(Threshold::limb_cost)) *
                      (4 + std::sqrt(std::min<int64_t>(shorter, 350))) / 40,
               conversions = static_cast<double>(5 * length * (limbs + b_limbs) *
                                                 tuned(Threshold::digit_cost));
  return static_cast<double>(primes) * (static_cast<double>(length) * each + conversions) +
         static_cast<double>(calls * tuned(Threshold::call_cost));
}

// Its products cover those of the proof, and each halving adds a part of that again.
double cost_by_schoolbook(const Sizes& factors, double proof) {
  const auto [first, count, length, nb] = factors.window;
  const int64_t call = tuned(Threshold::gmp_call_cost);
  const double row = static_cast<double>(length) * term_cost(factors),
               shorter = static_cast<double>(std::min(length, nb - 1));
  if (!defers_remainder(length, nb - 1, long_division_leaf(limbs_for(factors.b_bits))))
    return static_cast<double>(nb + 2) * row + static_cast<double>(2 * (count + nb) * call);
  const double halvings = std::log2(std::max(1.0, shorter / 8));
  return (2 + std::min(shorter, 8.0) / 2) * row + static_cast<double>(12 * count * call) +
         proof * (1 + halvings * shorter / static_cast<double>(2 * nb));
}

// Only the schoolbook division spares the other coefficients the room of the longest.
std::optional<Quotient> general_quotient(View a, View b, poly_algorithm algorithm) {
  if (a.empty()) return Quotient();
  if (a.size() < b.size() || !ends_may_divide(a, b)) return std::nullopt;
  const bool too_short_to_weigh = std::ssize(a) <= (limbs_of(a.back()) <= 5 ? 2 : 3);
  if (algorithm == POLY_ALG_SCHOOLBOOK || (algorithm == POLY_ALG_AUTO && too_short_to_weigh))
    return quotient_by_schoolbook(a, b);
  const Measure measure(a), b_measure(b);
  const int64_t b_bits = b_measure.bits, likely_bits = std::max<int64_t>(0, measure.bits - b_bits);
  if (algorithm == POLY_ALG_CRT) return quotient_by_primes(a, b, likely_bits);

  if (limbs_for(measure.bits) > 8 * (measure.limbs / std::ssize(a) + 1))
    return quotient_by_schoolbook(a, b);
  const Window whole{0, std::ssize(a), std::ssize(a) - std::ssize(b) + 1, std::ssize(b)};
  const Sizes factors{whole, likely_bits + 4, b_bits, false};
  const double proof = proof_cost(factors), by_primes = cost_by_primes(factors),
               to_beat = cost_by_schoolbook(factors, proof) - proof;
  if (auto q = guess_quotient(a, b, likely_bits, std::min(by_primes, to_beat))) {
    const Measure found(*q);
    if (found.bits <= likely_bits + 16 && is_product(a, Product(*q, found, b, b_measure)))
      return Quotient(std::move(*q));
  }
  return by_primes < to_beat ? quotient_by_primes(a, b, likely_bits) : quotient_by_schoolbook(a, b);
}

// What a way has found that does not suit all operands.
struct Verdict {
  bool reached = false;
  std::optional<Slims> quotient{};
};

template <class Take>
bool find_quotient(Arena& arena, View a, View b, poly_algorithm algorithm, Take take);

// Takes a quotient in any form to the arena.
struct ToSlims {
  void operator()(const Narrow& found) const { keep(found.flat()); }
  void operator()(Slims found) const { to = found; }
  void operator()(Quotient& found) const { keep(found); }
  void keep(View found) const {
    to = arena.array(std::ssize(found), [&](int64_t i) { return arena.keep(found[i]); });
  }

  Arena& arena;
  Slims& to;
};

Verdict by_structure(Arena& arena, View a, View b) {
  const CommonSupport support(a, b);
  const int64_t valuation = support.a_valuation - support.b_valuation;
  if (valuation < 0) return {true};
  if (support.stride == 1 && 8 * support.a_valuation < std::ssize(a)) return {};
  Slims inner;
  if (!find_quotient(arena, Deflated(a, support.a_valuation, support.stride),
                     Deflated(b, support.b_valuation, support.stride), POLY_ALG_AUTO,
                     ToSlims{arena, inner}))
    return {true};
  return {true, inflated(arena, inner, valuation, support.stride)};
}

// A quotient that outgrows the dividend is unlikely to be exact, and is left to other ways.
Verdict by_recurrence(Arena& arena, View a, View b) {
  const Recurrence recurrence(arena, arena.borrow(b));
  if (!recurrence.suits(std::ssize(a) - std::ssize(b) + 1)) return {};
  const Slims dividend = arena.borrow(a);
  const auto division = recurrence.try_to_divide(dividend, most_limbs(dividend) + 2);
  if (!division) return {};
  return {true, division->remainder.empty() ? std::optional(division->quotient) : std::nullopt};
}

bool is_sparse(View b) {
  const auto has_term = [&](int64_t i) { return !is_zero(b[i]); };
  return b.size() > plain_length &&
         few_terms(std::ssize(b), has_term, std::min<int64_t>(std::ssize(b) / 8, 48));
}

// The general way proves its quotient by a product, which costs less than the recurrence if vectors
// take the coefficients, or if the divisor is about as long as the quotient. Words are apart.
bool is_short(View a, View b) {
  if (b.size() == 1) return true;
  const int64_t limbs = std::max(limbs_of(a[a.size() / 2]), limbs_of(a[a.size() / 2 - 1]));
  if (a.size() > 4 * b.size() && (b.size() <= 9 || limbs > 6)) return true;
  return b.size() <= 20 && limbs <= 2 && std::max(bits_of(b[0]), bits_of(b.back())) < 56 &&
         bits_of(a.back()) - bits_of(b.back()) < 56;
}

// Hands the quotient, if there is one, to `take` in the form that its algorithm gives.
template <class Take>
bool find_quotient(Arena& arena, View a, View b, poly_algorithm algorithm, Take take) {
  if (algorithm == POLY_ALG_AUTO && a.size() >= b.size()) {
    Verdict verdict = a.size() > plain_length ? by_structure(arena, a, b) : Verdict();
    if (!verdict.reached && is_sparse(b)) verdict = by_recurrence(arena, a, b);
    if (!verdict.reached)
      if (const NarrowDivision narrow(a, b); narrow.found) return take(narrow.quotient), true;
    if (!verdict.reached && is_short(a, b)) verdict = by_recurrence(arena, a, b);
    if (verdict.quotient) take(*verdict.quotient);
    if (verdict.reached) return verdict.quotient.has_value();
  }
  std::optional<Quotient> quotient = general_quotient(a, b, algorithm);
  if (quotient) take(*quotient);
  return quotient.has_value();
}

}  // namespace

bool may_divide(View b, View a) {
  if (a.empty()) return true;
  Arena arena;
  return a.size() >= b.size() && Arena::divides(Slim(b.back()), Slim(a.back())) &&
         Arena::divides(Slim(b[0]), Slim(a[0])) &&
         Arena::divides(evaluate(arena, b, 1), evaluate(arena, a, 1));
}

bool divides(View b, View a, poly_algorithm algorithm) {
  if (algorithm == POLY_ALG_AUTO && !may_divide(b, a)) return false;
  Arena arena;
  return find_quotient(arena, a, b, algorithm, [](const auto&) {});
}

std::optional<Quotient> exact_quotient(View a, View b, poly_algorithm algorithm) {
  struct Keep {
    void operator()(const Narrow& found) const { to.emplace(found.flat()); }
    void operator()(Slims found) const { to.emplace(to_integers(found)); }
    void operator()(Quotient& found) const { to.emplace(std::move(found)); }
    std::optional<Quotient>& to;
  };
  std::optional<Quotient> quotient;
  Arena arena;
  find_quotient(arena, a, b, algorithm, Keep{quotient});
  return quotient;
}

bool write_quotient(mpz_ptr q, View a, View b, poly_algorithm algorithm) {
  struct Write {
    void operator()(const Narrow& found) const { found.write(to); }
    void operator()(Slims found) const {
      require_room(found);
      write(to, found);
    }
    void operator()(Quotient& found) const {
      std::visit([&](auto& values) { values.move_to(to, std::ssize(View(values))); },
                 static_cast<Quotient::variant&>(found));
    }
    mpz_ptr to;
  };
  Arena arena;
  return find_quotient(arena, a, b, algorithm, Write{q});
}

}  // namespace libpoly::z
