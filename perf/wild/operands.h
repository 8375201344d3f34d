// An operand, or the room for a result, on both sides of a duel.
#pragma once

#include "perf/wild/inputs.h"
// This needs GMP's header first.
#include <flint/nmod_poly.h>

namespace wild {

struct Zp {
  Zp(uint64_t p, int64_t room) : words(room), n(room) { nmod_poly_init(peer, p); }
  Zp(uint64_t p, const Poly& a) : Zp(p, a.length()) {
    for (int64_t i = n; i-- > 0;) {
      words[i] = fmpz_fdiv_ui(a.get()->coeffs + i, p);
      nmod_poly_set_coeff_ui(peer, i, words[i]);
    }
    n = peer->length;
  }
  ~Zp() { nmod_poly_clear(peer); }
  Zp(const Zp&) = delete;
  Zp& operator=(const Zp&) = delete;

  Times agreed(Times times) {
    while (n > 0 && words[n - 1] == 0) --n;
    require_same({ours, ours + n}, {peer->coeffs, peer->coeffs + peer->length}, "FLINT");
    return times;
  }

  Words words;
  uint64_t* ours = words.data();
  int64_t n;
  mutable nmod_poly_t peer;
};

struct Q {
  Q(const Poly& a) : numbers(a.numerators()), under(a.denominator()), n(a.length()), flint(a) {}
  explicit Q(int64_t room) : numbers(room), n(room) {}

  Times agreed(Times times) {
    numbers.resize(n);
    require_agreement(fmpq_poly_equal(Poly(numbers, under).get(), peer) != 0, "FLINT");
    return times;
  }

  Numbers numbers;
  mpz_class under = 1;
  mpz_ptr ours = raw(numbers), den = under.get_mpz_t();
  int64_t n;
  Poly flint;
  fmpq_poly_struct* peer = flint.get();
};

}  // namespace wild
