// Products and powers of a polynomial of few terms, over exact rings, without any planning.
//
// Each of the few terms times a sorted list is a sorted list, so the result comes in order from
// merging them. They are too few to need a heap. Keys must fit one word, where they add as numbers.
#include "level2/multivariate/sparse/mul/merging.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/mul/exact.h"

namespace libpoly::sparse {
namespace {

constexpr int64_t most_lists = 32;

// Keys stay under this, and a list that has ended has it.
constexpr uint64_t no_key = uint64_t{1} << 62;

bool has_short_keys(const Ranges& ranges) {
  int bits = 0;
  for (const Range& range : ranges) bits += 64 - std::countl_zero(range.span());
  return bits < 62;
}

// In the result's layout, of the exponents less the least in `own`.
uint64_t key_of(const Polynomial& f, const uint64_t* term, const Ranges& own,
                const Layout& layout) {
  uint64_t key = 0;
  for (int v = 0; v < f.nvars(); ++v) layout.raise(&key, v, f.exponent(term, v) - own[v].low);
  return key;
}

// Keys and coefficients in turn, and then no_key. Fails if a coefficient does not fit a word.
bool read_words(uint64_t* to, const Polynomial& f, const Ranges& own, const Layout& layout) {
  bool fit = true;
  f.terms.each([&](const uint64_t* term) {
    const int128 x = signed_value(f.ring, term);
    fit = fit && x == static_cast<int64_t>(x);
    *to++ = key_of(f, term, own, layout);
    *to++ = static_cast<uint64_t>(x);
  });
  *to = no_key;
  return fit;
}

void merge_products(Polynomial& c, const uint64_t* a, int64_t lists, const uint64_t* b) {
  const uint64_t* next[most_lists];
  std::fill_n(next, lists, b);
  const int width = c.ring.width();
  Pace pace;
  for (uint64_t key = a[0] + b[0], least = no_key; key < no_key;
       key = std::exchange(least, no_key)) {
    ThreeWords sum{};
    for (int64_t i = 0; i < lists; ++i) {
      if (a[2 * i] + *next[i] == key) {
        sum += ThreeWords::of(int128{static_cast<int64_t>(a[2 * i + 1])} *
                              static_cast<int64_t>(next[i][1]));
        next[i] += 2;
      }
      least = std::min(least, a[2 * i] + *next[i]);
    }
    uint64_t* const term = c.terms.room(1);
    term[width] = key;
    c.terms.advance(write_sum(c.ring, c.terms, term, sum) ? 1 : 0);
    pace.spend(lists);
  }
}

// J. C. P. Miller's recurrence, with keys for degrees, as in Monagan and Pearce, "Sparse polynomial
// powering using heaps", 2012. Let a have the terms a_i, at d_i above its first key, and let g_k be
// the term of a^e at k above its own. Then k a_0 g_k is the sum of (e d_i - (k - d_i)) a_i g_(k -
// d_i) over i > 0.
class PowerRecurrence {
 public:
  PowerRecurrence(const Polynomial& a, int64_t e, const Ranges& own, Polynomial& c) : e_(e), c_(c) {
    a.terms.each([&](const uint64_t* term) {
      const uint64_t key = key_of(a, term, own, c.layout);
      if (lists_.empty()) first_key_ = key;
      lists_.push_back({Integer(Whole(term)), static_cast<int64_t>(key - first_key_), 0});
    });
  }

  void run() {
    z::pow_ui(&sum_, &lists_[0].factor, e_);
    append(0);
    Pace pace;
    for (int64_t k = least_key(); k <= e_ * lists_.back().offset; k = least_key()) {
      sum_._mp_size = 0;
      for (List& list : std::span(lists_).subspan(1)) {
        if (key_at(list) != k) continue;
        const auto [key, term] = known_[list.next++];
        const Whole g(term);
        mpz_mul_si(&weight_, &list.factor, e_ * list.offset - key);
        (z::is_zero(sum_) ? mpz_mul : mpz_addmul)(&sum_, &g, &weight_);
      }
      pace.spend(std::ssize(lists_) * (z::limbs_of(sum_) + 1));
      if (z::is_zero(sum_)) continue;
      mpz_mul_si(&weight_, &lists_[0].factor, k);
      mpz_divexact(&sum_, &sum_, &weight_);
      append(k);
    }
  }

 private:
  struct List {
    Integer factor;
    int64_t offset;
    size_t next;  // in known_
  };

  [[nodiscard]] int64_t key_at(const List& list) const {
    return list.next < known_.size() ? known_[list.next].first + list.offset : INT64_MAX;
  }

  [[nodiscard]] int64_t least_key() const {
    int64_t least = INT64_MAX;
    for (const List& list : std::span(lists_).subspan(1)) least = std::min(least, key_at(list));
    return least;
  }

  void append(int64_t k) {
    uint64_t* const term = c_.terms.room(1);
    c_.terms.store(term, sum_);
    term[c_.ring.width()] = e_ * first_key_ + k;
    c_.terms.advance(1);
    known_.emplace_back(k, term);
  }

  int64_t e_;
  Polynomial& c_;
  uint64_t first_key_ = 0;
  std::vector<List> lists_;
  std::vector<std::pair<int64_t, const uint64_t*>> known_;
  Integer sum_, weight_;
};

}  // namespace

// Each term of the result looks at every list.
std::optional<Polynomial> merged_product(const Polynomial& a, const Polynomial& b) {
  if (a.size() > b.size()) return merged_product(b, a);
  const int64_t lists = a.size();
  if (!a.ring.exact() || lists == 0 || lists > most_lists ||
      (lists > 4 && lists * lists * b.size() > 4096))
    return std::nullopt;
  const Ranges x = a.ranges(), y = b.ranges();
  Ranges ranges(a.nvars());
  for (int v = 0; v < a.nvars(); ++v)
    ranges[v] = {checked_exponent(x[v].low + y[v].low), checked_exponent(x[v].high + y[v].high)};
  if (!has_short_keys(ranges)) return std::nullopt;
  Polynomial c(a.ring, ranges);
  const TemporaryWords memory(2 * (lists + b.size() + 1));
  uint64_t *const few = memory.data(), *const many = few + 2 * lists + 1;
  if (!read_words(few, a, x, c.layout) || !read_words(many, b, y, c.layout)) return std::nullopt;
  c.terms = Terms(c.terms.stride(), lists * b.size());
  merge_products(c, few, lists, many);
  if (a.ring.kind == POLY_RING_Q) c.denominator = a.denominator * b.denominator;
  return normalised(std::move(c));
}

// The power of a polynomial in lowest terms is in lowest terms.
std::optional<Polynomial> power_by_recurrence(const Polynomial& a, int64_t e) {
  if ((a.ring.kind != POLY_RING_Z && a.ring.kind != POLY_RING_Q) || a.size() < 2 ||
      a.size() > most_lists || e < 2 * a.size())
    return std::nullopt;
  int64_t limbs = 0;
  a.terms.each([&](const uint64_t* term) { limbs += z::limbs_of(Whole(term)); });
  const Ranges own = a.ranges();
  Ranges ranges = own;
  for (Range& range : ranges) range = {range.low * e, range.high * e};
  if (limbs > 4 * tuned(Threshold::recurrence_limbs) || !has_short_keys(ranges))
    return std::nullopt;
  Polynomial c(a.ring, ranges);
  PowerRecurrence(a, e, own, c).run();
  z::pow_ui(&c.denominator, &a.denominator, e);
  return c;
}

}  // namespace libpoly::sparse
