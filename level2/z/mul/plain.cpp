// The plain product. Its outputs go by runs, which threads share.
#include <optional>

#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

using Indices = std::vector<int64_t>;

Indices nonzero_of(View a, int64_t count) {
  Indices indices;
  indices.reserve(count);
  for (int64_t i = 0; i < std::ssize(a); ++i)
    if (!is_zero(a[i])) indices.push_back(i);
  return indices;
}

bool is_unit(const Mpz& x) { return limbs_of(x) == 1 && x._mp_d[0] == 1; }

// Coefficient k of a b. A factor of 1 or -1 is a sum, which is quicker once a product has begun.
void add_up(Mpz* sum, int64_t k, View a, View b, Pace& pace) {
  const int64_t from = std::max<int64_t>(0, k - std::ssize(a) + 1),
                to = std::min(std::ssize(b), k + 1);
  bool has_units = false;
  sum->_mp_size = 0;
  for (int64_t j = from; j < to; ++j) {
    if (is_unit(b[j])) has_units = true;
    else if (is_zero(*sum)) mul(sum, &a[k - j], &b[j]);
    else addmul(sum, &a[k - j], &b[j]);
    pace.spend(limbs_of(a[k - j]) + limbs_of(b[j]) + 1);
  }
  for (int64_t j = from; has_units && j < to; ++j)
    if (is_unit(b[j])) (b[j]._mp_size > 0 ? mpz_add : mpz_sub)(sum, sum, &a[k - j]);
}

// Outputs [begin, end) of the window from `first` on, one after another.
void add_up_each(const Writer& c, int64_t first, int64_t begin, int64_t end, View a, View b) {
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  Mpz* const direct = c.integers();
  if (nb == 1 && direct != nullptr)
    return multiply_each(direct + begin, a.subspan(first + begin, end - begin), b[0]);
  Integer spare;
  Pace pace;
  for (int64_t k = first + begin; k < first + end; ++k) {
    Mpz* const sum = direct != nullptr ? direct + k - first : &spare;
    if (k + 2 < na) __builtin_prefetch(a[k + 2]._mp_d);
    add_up(sum, k, a, b, pace);
    if (direct == nullptr) c.put(k - first, spare);
  }
}

// Visits only the pairs in which neither is 0.
class SparseProduct {
 public:
  SparseProduct(const Writer& c, const Product& product)
      : c_(c),
        product_(product),
        a_nonzero_(nonzero_of(product.a, product.a_measure.nonzero)),
        b_nonzero_(nonzero_of(product.b, product.b_measure.nonzero)) {}

  void fill(int64_t begin, int64_t end) const {
    Integers spare;
    Pace pace;
    for (; begin < end; begin += leaf) add_up(begin, std::min(end, begin + leaf), spare, pace);
  }

 private:
  static constexpr int64_t leaf = 256;

  void add_up(int64_t begin, int64_t end, Integers& spare, Pace& pace) const {
    const bool direct = c_.integers() != nullptr;
    if (!direct) spare.resize(end - begin);
    Mpz* const sums = direct ? c_.integers() + begin : spare.data();
    const int64_t from = product_.window.first + begin, to = product_.window.first + end;
    for (int64_t k = 0; k < end - begin; ++k) sums[k]._mp_size = 0;
    pace.spend(std::ssize(b_nonzero_));
    for (const int64_t j : b_nonzero_)
      for (auto i = std::ranges::lower_bound(a_nonzero_, from - j);
           i != a_nonzero_.end() && *i + j < to; ++i) {
        pace.spend(limbs_of(product_.a[*i]) + limbs_of(product_.b[j]));
        addmul(sums + (*i + j - from), &product_.a[*i], &product_.b[j]);
      }
    for (int64_t k = 0; !direct && k < end - begin; ++k) c_.put(begin + k, sums[k]);
  }

  const Writer& c_;
  const Product& product_;
  Indices a_nonzero_, b_nonzero_;
};

double mean_limbs(const Measure& x) {
  return static_cast<double>(x.limbs) / static_cast<double>(std::max<int64_t>(1, x.nonzero));
}

double nonzero_terms(const Product& product) {
  return product.window.terms() * static_cast<double>(product.a_measure.nonzero) *
         static_cast<double>(product.b_measure.nonzero) /
         (static_cast<double>(product.window.na) * static_cast<double>(product.window.nb));
}

}  // namespace

// A call costs about as much as 30 products of limbs.
bool multiply_few(mpz_ptr c, int64_t first, int64_t count, View a, View b) {
  if (a.size() < b.size()) std::swap(a, b);
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  const bool scaling = nb == 1;
  if (na + nb > 1 << 16 || (!scaling && na * nb > 10)) return false;
  int64_t limbs = 0;
  for (const View f : {a, b})
    for (const Mpz& x : f) limbs = std::max(limbs, limbs_of(x));
  const bool brief =
      na * nb <= 2 || (scaling && limbs <= 12) || na * nb * (limbs * limbs + 30) <= 2500;
  if (limbs > 512 || !brief) return false;
  require_room(count, 128 * limbs);
  add_up_each(MpzWriter(c), first, 0, count, a, b);
  return true;
}

// GMP's largest products take about four times their result in working space.
void plain_multiply(const Writer& c, const Product& product) {
  const auto bits = static_cast<double>(product.bits());
  const double mean_bits = 64 * (mean_limbs(product.a_measure) + mean_limbs(product.b_measure));
  require_gmp_room(
      5 * bits + std::min(static_cast<double>(product.window.count) * (bits + overhead_bits),
                          nonzero_terms(product) * (mean_bits + overhead_bits)),
      bits);
  const Window& window = product.window;
  std::optional<SparseProduct> sparse;
  if (2 * nonzero_terms(product) < window.terms()) sparse.emplace(c, product);
  // A few huge products are better off with all the threads for each.
  const double x = mean_limbs(product.a_measure), y = mean_limbs(product.b_measure),
               each = integer_product_cost(x, y);
  Team team = gmp_team(plain_cost(product));
  if (each < gmp_product_cost(x, y) && Team::worthwhile(each / 16))
    team = team.unless_few(window.count);
  team.split(window.count, 1, [&](int64_t begin, int64_t end) {
    if (sparse) sparse->fill(begin, end);
    else add_up_each(c, window.first, begin, end, product.a, product.b);
  });
}

double plain_cost(const Product& product) {
  return nonzero_terms(product) *
             integer_product_cost(mean_limbs(product.a_measure), mean_limbs(product.b_measure)) +
         static_cast<double>(2 * tuned(Threshold::gmp_call_cost));
}

}  // namespace libpoly::z
