// Products of operands with many zeros. Factors x^k come off, polynomials in x^k are multiplied as
// polynomials in x, and few terms that fit words go pair by pair. Few terms that are longer are
// left to the plain product, which skips zeros.
#include "level2/z/mul/mul.h"
#include "level2/z/small.h"
#include "level2/z/structure.h"
#include "level2/zp/mul/mul.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// The product has terms only in the degrees valuation + k stride. Those in the window are made at
// the start of c, and then moved up to their places.
void multiply_deflated(mpz_ptr c, int64_t first, int64_t count, View a, View b,
                       const CommonSupport& support) {
  const int64_t stride = support.stride, valuation = support.a_valuation + support.b_valuation;
  const auto terms_below = [&](int64_t degree) {
    return ceil_div(std::max<int64_t>(0, degree - valuation), stride);
  };
  const int64_t from = terms_below(first), terms = terms_below(first + count) - from,
                start = std::min(count, valuation + from * stride - first);
  const Deflated x(a, support.a_valuation, stride);
  if (a.data() == b.data() && a.size() == b.size()) multiply(c + start, from, terms, x, x);
  else multiply(c + start, from, terms, x, Deflated(b, support.b_valuation, stride));
  for (int64_t i = 0; i < start; ++i) c[i]._mp_size = 0;
  for (int64_t i = start + terms; i < count; ++i) c[i]._mp_size = 0;
  for (int64_t k = terms - 1; k > 0 && stride > 1; --k)
    std::swap(c[start + k], c[start + k * stride]);
}

struct Term {
  int64_t degree, value;
};

// An operand's terms, and after them one of a degree that no window reaches.
struct WordTerms {
  // Fails at a coefficient of over 62 bits, or after `most` terms.
  bool read(View a, int64_t most) {
    uint64_t all = 0;
    for (int64_t i = 0; i < std::ssize(a); ++i) {
      if (is_zero(a[i])) continue;
      if (bits_of(a[i]) > 62 || std::ssize(list) == most) return false;
      all |= a[i]._mp_d[0];
      list.push_back({i, static_cast<int64_t>(a[i]._mp_d[0]) * a[i]._mp_size});
    }
    count = std::ssize(list);
    bits = 64 - std::countl_zero(all);
    list.push_back({INT64_MAX, 0});
    return true;
  }

  std::vector<Term> list;
  int64_t count = 0;
  int bits = 0;
};

// Degrees [begin, end) of a b go to c, a block at a time, so that the sums stay in the cache. Each
// term of a remembers how far it has come in b. A square takes each pair once.
template <class Sum>
void add_pairs(mpz_ptr c, int64_t begin, int64_t end, const WordTerms& a, const WordTerms& b) {
  const bool square = &a == &b;
  const int64_t block = std::min<int64_t>(end - begin, (1 << 17) / sizeof(Sum));
  const Scratch memory(block * int64_t{sizeof(Sum)});
  auto* const sums = reinterpret_cast<Sum*>(memory.data());
  std::vector<const Term*> next(a.count);
  for (int64_t i = 0; i < a.count; ++i)
    next[i] = &*std::ranges::lower_bound(b.list.begin() + (square ? i : 0), b.list.end(),
                                         begin - a.list[i].degree, {}, &Term::degree);
  for (; begin < end; begin += block) {
    check_interrupt();
    const int64_t size = std::min(block, end - begin);
    std::fill_n(sums, size, 0);
    for (int64_t i = 0; i < a.count; ++i) {
      const auto [degree, value] = a.list[i];
      const int64_t offset = degree - begin, limit = size - offset,
                    factor = square ? 2 * value : value;
      const Term* y = next[i];
      if (y == &a.list[i] && y->degree < limit) sums[offset + y++->degree] += Sum{value} * value;
      for (; y->degree < limit; ++y) sums[offset + y->degree] += Sum{factor} * y->value;
      next[i] = y;
    }
    for (int64_t k = 0; k < size; ++k, ++c)
      if (c->_mp_alloc > 0 || sums[k] != 0) put(*c, sums[k]);
  }
}

bool multiply_few_words(mpz_ptr c, const Window& window, View a, View b) {
  const auto may_be_sparse = [](View f) {
    return f.size() >= 64 && !looks_dense(std::ssize(f), [&](int64_t i) { return !is_zero(f[i]); });
  };
  if (!may_be_sparse(a)) std::swap(a, b);
  WordTerms x, other;
  if (!may_be_sparse(a) || !x.read(a, std::ssize(a) / 4)) return false;

  // A pair takes about two products of limbs. The rival is a dense product with sums as long.
  const uint64_t like_modulus = uint64_t{2} << x.bits;
  const double pair = 2 * static_cast<double>(tuned(Threshold::limb_cost)) * window.terms() /
                      (static_cast<double>(window.na) * static_cast<double>(window.nb)),
               each_term = pair * static_cast<double>(std::max<int64_t>(1, x.count)),
               rival = zp::multiply_cost(window.na, window.nb, std::max<uint64_t>(like_modulus, 4));
  const auto most = static_cast<int64_t>(std::min(rival / each_term, 0x1p62));
  const bool square = a.data() == b.data() && a.size() == b.size();
  if (square ? x.count / 2 > most
             : (std::ssize(b) > most && !may_be_sparse(b)) || !other.read(b, most))
    return false;
  const WordTerms& y = square ? x : other;
  const WordBits bits(x.bits, y.bits, std::max<int64_t>(1, std::min(x.count, y.count)));
  if (!bits.fit_two_words()) return false;

  const double pairs = static_cast<double>(x.count) * static_cast<double>(y.count);
  require_room(static_cast<int64_t>(std::min(static_cast<double>(window.count), pairs)), bits.sums);
  gmp_team(pairs * pair).split(window.count, 1024, [&](int64_t begin, int64_t end) {
    (bits.fit_a_word() ? add_pairs<int64_t>
                       : add_pairs<int128>)(c + begin, window.first + begin, window.first + end,
                                            x.count <= y.count ? x : y, x.count <= y.count ? y : x);
  });
  return true;
}

}  // namespace

bool multiply_if_structured(mpz_ptr c, int64_t first, int64_t count, View a, View b) {
  if (std::min(a.size(), b.size()) == 1) return false;
  if (a.size() + b.size() <= 2 * plain_length &&
      std::max(limbs_of(a.back()), limbs_of(a[a.size() / 2])) <= 1)
    return false;
  const Trimmed trimmed({first, count, std::ssize(a), std::ssize(b)});
  a = without_leading_zeros(a.subspan(trimmed.skip_a, trimmed.window.na));
  b = without_leading_zeros(b.subspan(trimmed.skip_b, trimmed.window.nb));
  first = trimmed.window.first;
  if (a.empty() || b.empty()) {
    multiply(c, first, count, a, b);
    return true;
  }
  const CommonSupport support(a, b);
  if (support.is_plain()) return multiply_few_words(c, trimmed.window, a, b);
  multiply_deflated(c, first, count, a, b, support);
  return true;
}

}  // namespace libpoly::z
