#include "level2/q/series/equation.h"

#include "level2/z/mul/mul.h"

namespace libpoly::q {
namespace {

Mpz coefficient(View a, int64_t k) { return k < std::ssize(a) ? a[k] : z::zero_view(); }

// The sums of weight f[k - j] over the terms j >= 1 of an equation, for k = 1, 2, ... in turn. The
// weight is q[j] + (k - j) p[j].
class Sums {
 public:
  Sums(View p, View q, int64_t length)
      : length_(length),
        weight_bits_(std::max(z::Measure(p).bits + ceil_log2(length), z::Measure(q).bits) + 1) {
    for (int64_t j = 1; j < std::max(std::ssize(p), std::ssize(q)); ++j) {
      const Mpz increment = coefficient(p, j), weight = coefficient(q, j);
      if (z::is_zero(increment) && z::is_zero(weight)) continue;
      if (weight_bits_ < 64) words_.push_back({j, mpz_get_si(&weight), mpz_get_si(&increment)});
      else long_terms_.push_back({j, Integer(weight), increment});
    }
  }

  Integer& at(int64_t k, View f) {
    longest_ = std::max(longest_, z::limbs_of(f[k - 1]));
    recent_limbs_ += z::limbs_of(f[k - 1]);
    if (k % batch == 1) require_room(length_ - k);
    if (long_terms_.empty()) add_words(k, f);
    else add_long_terms(k, f);
    return sum_;
  }

 private:
  struct WordTerm {
    int64_t degree, start, increment;
  };
  struct LongTerm {
    int64_t degree;
    Integer weight;
    Mpz increment;
  };

  // For the next batch at its greatest. Also for all that is left, at half the size of the last
  // batch, so that a hopeless call ends before it has filled the memory.
  void require_room(int64_t left) {
    const int64_t count = std::min(batch, left);
    z::require_room(count + 2, 64 * longest_ + count * (weight_bits_ + 8));
    z::require_room(left, 32 * std::exchange(recent_limbs_, 0) / batch);
  }

  // Each sign has a sum of its own, so no branch depends on one. Two more limbs hold the carries.
  void add_words(int64_t k, View f) {
    const int64_t width = longest_ + 2;
    pace_.spend(width * (std::ssize(words_) + 1));
    limbs_.assign(2 * width, 0);
    for (const auto& [j, start, increment] : words_) {
      if (j > k) break;
      const Mpz& x = f[k - j];
      const int64_t weight = start + (k - j) * increment, size = z::limbs_of(x);
      if (size == 0) continue;
      uint64_t* const sum = &limbs_[width * static_cast<int64_t>((weight ^ x._mp_size) < 0)];
      const uint64_t carry = mpn_addmul_1(sum, x._mp_d, size, std::abs(weight));
      sum[size] += carry;
      if (sum[size] < carry) mpn_add_1(sum + size + 1, sum + size + 1, width - size - 1, 1);
    }
    const Mpz plus = z::view_of(limbs_.data(), width), minus = z::view_of(&limbs_[width], width);
    mpz_sub(&sum_, &plus, &minus);
  }

  void add_long_terms(int64_t k, View f) {
    mpz_set_ui(&sum_, 0);
    for (LongTerm& term : long_terms_) {
      if (term.degree > k) break;
      pace_.spend((longest_ + 8) * z::limbs_of(term.weight));
      mpz_addmul(&sum_, &term.weight, &f[k - term.degree]);
      if (!z::is_zero(term.increment)) mpz_add(&term.weight, &term.weight, &term.increment);
    }
  }

  // Room is asked for this many coefficients at once.
  static constexpr int64_t batch = 256;

  int64_t length_, weight_bits_, longest_ = 0, recent_limbs_ = 0;
  std::vector<WordTerm> words_;
  std::vector<LongTerm> long_terms_;
  std::vector<uint64_t> limbs_;
  Integer sum_;
  Pace pace_;
};

}  // namespace

// A term takes part from its own degree on, and a long one pays for GMP's calls. Very few terms win
// whatever their size, since GMP's long products are faster than recombining as many primes.
bool has_few_terms(View a, int64_t length, int64_t rival) {
  int64_t terms = 0;
  double products = 0;
  for (int64_t j = 0; j < std::ssize(a); ++j) {
    const int64_t limbs = z::limbs_of(a[j]);
    terms += limbs > 0 ? 1 : 0;
    products +=
        static_cast<double>(limbs > 1 ? limbs + 3 : limbs) * static_cast<double>(length - j);
  }
  return terms <= 12 || products <= static_cast<double>(rival * length);
}

Integers euler(View a) {
  Integers c(a.size());
  if (!a.empty()) z::derivative(c.data() + 1, a);
  return c;
}

Fraction Equation::solve(Integer denominator, int64_t length) const {
  z::require_growth(r, z::bits_of(denominator));
  const Mpz step = coefficient(p, 0);
  Integer minus_pivot(coefficient(q, 0));
  Integers f(length);
  f[0] = denominator * start;
  if (!z::is_zero(minus_pivot)) mpz_divexact(f.data(), f.data(), &minus_pivot);
  mpz_neg(&minus_pivot, &minus_pivot);
  Sums sums(p, q, length);
  for (int64_t k = 1; k < length; ++k) {
    Integer& sum = sums.at(k, f);
    if (k < std::ssize(r)) {
      z::check_interrupt_if_long(r[k]);
      mpz_submul(&sum, &r[k], &denominator);
    }
    mpz_sub(&minus_pivot, &minus_pivot, &step);
    if (!z::is_zero(sum)) mpz_divexact(&f[k], &sum, &minus_pivot);
  }
  return normalised(std::move(f), std::move(denominator));
}

bool Equation::holds_for(const Fraction& f, int64_t length) const {
  const Integer first = f.denominator * start;
  const Mpz constant = coefficient(f.numerator, 0);
  if (mpz_cmp(&constant, &first) != 0) return false;
  const View terms = z::without_leading_zeros(f.numerator);
  Integers rest(length), more(length);
  z::multiply(rest.data(), 0, length, q, terms);
  z::multiply(more.data(), 0, length, p, euler(terms));
  z::require_growth(more, 64);
  z::require_growth(r, z::bits_of(f.denominator));
  for (int64_t k = 0; k < length; ++k) {
    mpz_add(&rest[k], &rest[k], &more[k]);
    if (k < std::ssize(r)) mpz_submul(&rest[k], &r[k], &f.denominator);
    if (!z::is_zero(rest[k])) return false;
    z::check_interrupt_if_long(f.denominator);
  }
  return true;
}

Fraction sine_by_terms(const Fraction& a, bool cosine, bool hyperbolic, Integer denominator,
                       int64_t length) {
  const Integers slope = euler(a.numerator);
  Sums of_sine({}, slope, length), of_cosine({}, slope, length);
  Integers s(length), c(length);
  c[0] = denominator;
  Integer pivot;
  for (int64_t k = 1; k < length; ++k) {
    mpz_add(&pivot, &pivot, &a.denominator);
    mpz_divexact(&s[k], &of_cosine.at(k, c), &pivot);
    mpz_divexact(&c[k], &of_sine.at(k, s), &pivot);
    if (!hyperbolic) mpz_neg(&c[k], &c[k]);
  }
  return normalised(std::move(cosine ? c : s), std::move(denominator));
}

}  // namespace libpoly::q
