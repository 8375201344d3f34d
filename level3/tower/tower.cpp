#include "level3/tower/tower.h"

#include <cmath>

#include "level2/generic/divide/remainder.h"
#include "level2/generic/mul/karatsuba.h"
#include "level2/generic/structure.h"
#include "level2/zp/mul/mul.h"
#include "level3/tower/evaluation.h"
#include "level3/tower/reduction.h"
#include "runtime/team.h"

namespace libpoly::ts {
namespace {

bool is_scalar(const uint64_t* x, int64_t width) {
  return Poly{const_cast<uint64_t*>(x), width, 1}.trimmed().length <= 1;
}

bool has_scalar_coefficients(Poly a) {
  for (int64_t i = 0; i < a.length; ++i)
    if (!is_scalar(a[i], a.width)) return false;
  return true;
}

// Many small degrees make a product exponentially larger than its normal form. This many of them
// may be held at once.
int64_t expandable_count(int64_t width, int64_t expanded) {
  constexpr int64_t most_growth = 64;
  return expanded <= most_growth * width ? INT64_MAX / 4
                                         : tuned(Threshold::expansion_words) / expanded;
}

// For Karatsuba's product, which takes polynomials whose expansions would be too large.
struct Pieces {
  struct Pointer {
    Pointer operator+(int64_t count) const { return {words + count * width, width}; }
    Pointer operator-(int64_t count) const { return *this + -count; }

    uint64_t* words;
    int64_t width;
  };
  using ConstPointer = Pointer;

  void add(Pointer c, Pointer a, Pointer b, int64_t count) const {
    tower.add(c.words, a.words, b.words, count);
  }
  void sub(Pointer c, Pointer a, Pointer b, int64_t count) const {
    tower.sub(c.words, a.words, b.words, count);
  }
  static void copy(Pointer c, Pointer a, int64_t count) {
    std::copy_n(a.words, count * a.width, c.words);
  }

  void multiply(Pointer c, Pointer a, int64_t na, Pointer b, int64_t nb) const {
    for (int64_t k = 0; k < na + nb - 1; k += run)
      if (nb == 1 && run == 1) tower.multiply_elements((c + k).words, (a + k).words, b.words);
      else
        tower.reduction()->multiply(
            {(c + k).words, k, std::min(run, na + nb - 1 - k), a.words, na, b.words, nb});
  }

  const Tower& tower;
  int64_t run;  // of outputs at a time
};

}  // namespace

Tower::Tower(uint64_t p) : Tower(std::make_shared<const PrimeField>(p)) {}

Tower::Tower(std::shared_ptr<const PrimeField> field)
    : Ring(1, field->ring.characteristic),
      level(0),
      degree(1),
      univariate(true),
      field_(std::move(field)),
      reduction_(std::make_unique<const Reduction>(*this)) {}

Tower::Tower(TowerPointer its_below, Poly monic, Use use)
    : Ring(monic.degree() * monic.width, its_below->characteristic),
      below(std::move(its_below)),
      level(below->level + 1),
      degree(monic.degree()),
      univariate(below->univariate && has_scalar_coefficients(monic)),
      field_(below->field_),
      polynomial_(monic.data, monic[monic.length]),
      inverse_(std::max<int64_t>(1, degree - 1) * monic.width) {
  const Poly inverse{inverse_.data(), std::max<int64_t>(1, degree - 1), monic.width};
  divider_.emplace(below->as_ring(), polynomial(), inverse, POLY_ALG_AUTO).make_lasting();
  const Reduction* lower = below->reduction();
  if (lower != nullptr &&
      (degree == 1 || expandable_count(width, lower->expanded * (2 * degree - 1)) > 0))
    reduction_ = std::make_unique<const Reduction>(*this, *divider_, inverse, use);
  product_cost_ = reduction_ ? reduction_->product_cost()
                             : static_cast<double>(degree * degree) * below->product_cost_;
}

Tower::~Tower() {
  for (const auto& evaluation : evaluations_) delete evaluation.load();
}

std::vector<const Tower*> Tower::levels() const {
  std::vector<const Tower*> all(level);
  for (const Tower* part = this; part->level > 0; part = part->below.get())
    all[part->level - 1] = part;
  return all;
}

std::vector<int64_t> Tower::degrees() const {
  std::vector<int64_t> all;
  for (const Tower* part : levels()) all.push_back(part->degree);
  return all;
}

const Evaluation* Tower::evaluation(poly_algorithm algorithm) const {
  if (!univariate) return nullptr;
  auto& slot = evaluations_[algorithm == POLY_ALG_DEFORMATION ? 1 : 0];
  const Evaluation* known = slot;
  if (known == nullptr) {
    auto made = std::make_unique<const Evaluation>(*this, algorithm);
    if (slot.compare_exchange_strong(known, made.get())) known = made.release();
  }
  return known->applies() ? known : nullptr;
}

const Evaluation* Tower::best_evaluation() const {
  if (!univariate || width == degree ||
      product_cost_ < static_cast<double>(4 * tuned(Threshold::transform_setup)))
    return nullptr;
  for (const poly_algorithm algorithm : {POLY_ALG_EVALUATION, POLY_ALG_DEFORMATION})
    if (Evaluation::cost(*this, algorithm) < product_cost_ && evaluation(algorithm) != nullptr)
      return evaluation(algorithm);
  return nullptr;
}

void Tower::multiply_over_below(uint64_t* c, const uint64_t* a, const uint64_t* b,
                                poly_algorithm algorithm) const {
  const ring::Buffer product(*below, 2 * degree - 1), quotient(*below, degree - 1);
  below->multiply({product.data, 0, product.length, a, degree, b, degree}, POLY_ALG_AUTO);
  if (degree > 1 && algorithm == POLY_ALG_SCHOOLBOOK)
    ring::divide(*below, quotient, product, polynomial(), algorithm);
  else take_remainder(product);
  std::copy_n(product.data, width, c);
}

void Tower::multiply_elements(uint64_t* c, const uint64_t* a, const uint64_t* b,
                              poly_algorithm algorithm) const {
  const Evaluation* by_values = nullptr;
  if (algorithm == POLY_ALG_AUTO) {
    if (is_scalar(a, width)) std::swap(a, b);
    if (const uint64_t scalar = *b; is_scalar(b, width)) return field().scale(c, a, width, &scalar);
    by_values = best_evaluation();
  } else if (algorithm == POLY_ALG_EVALUATION || algorithm == POLY_ALG_DEFORMATION) {
    by_values = evaluation(algorithm);
  }
  if (by_values != nullptr) by_values->multiply(c, a, b);
  else if (reduction_) reduction_->multiply({c, 0, 1, a, 1, b, 1}, algorithm);
  else multiply_over_below(c, a, b, algorithm);
}

void Tower::mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  Team(static_cast<double>(count) * product_cost_)
      .unless_few(count)
      .split(count, 1, [&](int64_t begin, int64_t end) {
        for (int64_t i = begin * width; i < end * width; i += width)
          multiply_elements(c + i, a + i, b + i);
      });
}

void Tower::scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const {
  if (is_scalar(s, width)) return field().scale(c, a, count * width, s);
  const ring::Buffer result(*this, count);
  if (count > 0) multiply({result.data, 0, count, a, count, s, 1}, POLY_ALG_AUTO);
  std::copy_n(result.data, count * width, c);
}

double Tower::product_cost(int64_t na, int64_t nb) const {
  const double elements = static_cast<double>(na + nb - 1) * product_cost_;
  if (na + nb == 2) return elements;
  if (!reduction_ || na + nb > expandable_count(width, reduction_->expanded))
    return elements * std::sqrt(static_cast<double>(std::min(na, nb)));
  return elements / 2 + field().product_cost(na * reduction_->expanded, nb * reduction_->expanded);
}

// The algorithm is left to the product of words that this becomes.
void Tower::multiply(const Product& product, poly_algorithm /*algorithm*/) const {
  const Product cut = zp::trimmed(product, width);
  const auto [c, first, count, a, na, b, nb] = cut;
  if (na == 1) return multiply_elements(c, a, b);
  // A multiple by one element comes back here, from scale().
  if (nb > 1 && ring::may_have_structure(cut, width) && ring::multiply_by_structure(*this, cut))
    return;
  const int64_t fitting = reduction_ && (nb > 2 || best_evaluation() == nullptr)
                              ? expandable_count(width, reduction_->expanded)
                              : 0;
  if (na + nb <= fitting) return reduction_->multiply({c, first, count, a, na, b, nb});

  const auto at = [&](const uint64_t* words) {
    return Pieces::Pointer{const_cast<uint64_t*>(words), width};
  };
  const Pieces pieces{*this, std::max<int64_t>(1, fitting / 2)};
  ring::Room room(*this, na + nb + Karatsuba<Pieces>::scratch_length(na, nb));
  const Poly whole = room.next(na + nb);
  Karatsuba(pieces, pieces.run + 1)
      .multiply(at(whole.data), at(a), na, at(b), nb, at(whole[whole.length]));
  std::copy_n(whole[first], count * width, c);
}

// The stored inverse suits quotients of about the polynomial's length.
void Tower::take_remainder(Poly a) const {
  a = a.trimmed();
  if (a.length <= degree) return;
  const bool suited = degree > 16 || a.length <= 5 * degree;
  ring::reduce(below->as_ring(), a, polynomial(), suited ? &*divider_ : nullptr);
}

// From the top, a block at a time, since a coefficient's normal form may be far longer than it is.
void Tower::normal_form(uint64_t* r, const uint64_t* a, const int64_t* dims) const {
  if (level == 0) return void(*r = *a);
  int64_t slab = 1;
  for (int i = 0; i < level - 1; ++i) slab *= dims[i];
  const Poly slabs = Poly{const_cast<uint64_t*>(a), dims[level - 1], slab}.trimmed();
  const int64_t length = slabs.length, step = below->width;
  const int64_t block =
      std::min(length, std::max(2 * degree, tuned(Threshold::expansion_words) / 8 / step));
  const Poly remainder{r, degree, step};
  const ScratchWords memory((block + degree) * step);
  remainder.clear();
  for (int64_t end = length; end > 0; end -= block) {
    const int64_t start = std::max<int64_t>(0, end - block), count = end - start;
    const Poly part{memory.data(), count + degree, step};
    if (level == 1) std::copy_n(a + start, count, part.data);
    else
      Team::for_words(16 * count * slab)
          .unless_few(count)
          .split(count, 1, [&](int64_t from, int64_t to) {
            part.first(to).from(from).clear();
            for (int64_t i = from; i < to; ++i)
              if (ring::has_term(slabs, start + i))
                below->normal_form(part[i], slabs[start + i], dims);
          });
    part.from(count).take(remainder);
    take_remainder(part);
    remainder.take(part.first(degree));
  }
}

}  // namespace libpoly::ts
