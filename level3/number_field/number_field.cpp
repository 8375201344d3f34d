#include "level3/number_field/number_field.h"

#include "level2/multivariate/dense/array.h"
#include "level2/q/normal_form.h"
#include "level2/z/basic.h"

namespace libpoly::nf {
namespace {

using dense::Box;
using dense::Extents;
using dense::padded;

Extents appended(Extents dims, int64_t extent) {
  dims.push_back(extent);
  return dims;
}

// Elements, each of `size` numbers at most, one after another.
Fraction joined(std::vector<Fraction> elements, int64_t size) {
  Fraction all{Integers(elements.size() * size)};
  for (const Fraction& element : elements) {
    z::check_interrupt_if_long(element.denominator);
    mpz_lcm(&all.denominator, &all.denominator, &element.denominator);
  }
  for (size_t i = 0; i < elements.size(); ++i) {
    auto& [numerator, factor] = elements[i];
    mpz_divexact(&factor, &all.denominator, &factor);
    z::scale(&all.numerator[i * size], numerator, factor);
  }
  return all;
}

// The normal forms of long arrays of one shape. All its parts share the powers of the variables.
class LongReduction {
 public:
  LongReduction(const NumberField& field, const int64_t* dims)
      : field_(field),
        dims_(dims, dims + field.level),
        slab_(dense::volume(Box(dims, field.level - 1))),
        forms_({slab_, leaf(field), [this](View a) { return of_short(a); },
                [this](View a, View b) { return field_.product(a, b); }}) {
    if (is_needed(*field.below, dims)) below_ = std::make_unique<LongReduction>(*field.below, dims);
  }

  static bool is_needed(const NumberField& field, const int64_t* dims) {
    return field.level > 0 &&
           (dims[field.level - 1] > leaf(field) || is_needed(*field.below, dims));
  }

  // It is empty, or a whole element.
  Fraction of(View a) { return forms_.of(a); }

 private:
  static int64_t leaf(const NumberField& field) {
    return std::max<int64_t>(4 * field.degree, field.level == 1 ? 128 : 16);
  }

  Fraction of_short(View a) {
    const int64_t length = std::ssize(a) / slab_;
    if (!below_) {
      dims_.back() = length;
      return field_.normal_form(Integers(a), dims_.data(), 1);
    }
    std::vector<Fraction> coefficients(length);
    for (int64_t i = 0; i < length; ++i) coefficients[i] = below_->of(a.subspan(i * slab_, slab_));
    Fraction all = joined(std::move(coefficients), field_.below->size);
    Fraction result = field_.normal_form(std::move(all.numerator),
                                         appended(field_.below->degrees, length).data(), 1);
    result.denominator = result.denominator * all.denominator;
    return result;
  }

  const NumberField& field_;
  Extents dims_;
  int64_t slab_;
  q::NormalForms forms_;
  std::unique_ptr<LongReduction> below_;
};

}  // namespace

NumberField::NumberField(Pointer its_below, Fraction monic)
    : below(std::move(its_below)),
      level(below->level + 1),
      degree(std::ssize(monic.numerator) / below->size - 1),
      size(degree * below->size),
      polynomial(std::move(monic)),
      degrees(appended(below->degrees, degree)),
      expanded_dims(appended(below->expanded_dims, 2 * degree - 1)) {}

View NumberField::trimmed(View elements) const {
  return elements.first(ceil_div(std::ssize(z::without_leading_zeros(elements)), size) * size);
}

// `a` holds `count` polynomials in this level's variable, each of `length` coefficients in the box
// of a product of the level below. Each becomes its remainder by this level's polynomial, times the
// integer that is returned. A coefficient of a quotient is reduced only when it is needed.
Integer NumberField::divide(Integers& a, int64_t length, int64_t count) const {
  const int64_t slab = std::ssize(a) / (length * count), step = below->size;
  const Extents at = dense::places(below->degrees, below->expanded_dims);
  Integer scale(1);
  for (int64_t k = length - 1; k >= degree; --k) {
    Integers tops(count * slab);
    for (int64_t i = 0; i < count * slab; ++i)
      a[(i / slab * length + k) * slab + i % slab].move_to(&tops[i]);
    if (z::without_leading_zeros(tops).empty()) continue;
    const Fraction q = below->normal_form(std::move(tops), below->expanded_dims.data(), count);
    const Integer factor = q.denominator * polynomial.denominator;
    if (mpz_cmp_ui(&factor, 1) != 0) z::scale(a.data(), a, factor);
    scale = scale * factor;
    z::require_room(count * slab * degree,
                    z::Measure(q.numerator).bits + z::Measure(polynomial.numerator).bits);
    for (int64_t n = 0; n < count; ++n)
      for (int64_t t = 0; t < size; ++t) {
        if (z::is_zero(polynomial.numerator[t])) continue;
        z::check_interrupt_if_long(q.numerator[n * step], polynomial.numerator[t]);
        Integer* const to = &a[(n * length + k - degree + t / step) * slab + at[t % step]];
        for (int64_t i = 0; i < step; ++i)
          mpz_submul(to + at[i], &q.numerator[n * step + i], &polynomial.numerator[t]);
      }
  }
  return scale;
}

Fraction NumberField::normal_form(Integers a, const int64_t* dims, int64_t count) const {
  if (level == 0) return {std::move(a)};
  const int64_t length = dims[level - 1];
  const Extents& expanded = below->expanded_dims;
  if (length <= degree) {
    Fraction result = below->normal_form(std::move(a), dims, count * length);
    result.numerator =
        padded(std::move(result.numerator), appended(below->degrees, length), degrees);
    return result;
  }
  if (level == 1 && count == 1) return normal_form(View(a), dims);
  const bool fits = std::equal(expanded.begin(), expanded.end(), dims, std::greater_equal());
  Fraction wide =
      fits ? Fraction{std::move(a)} : below->normal_form(std::move(a), dims, count * length);
  wide.numerator = padded(std::move(wide.numerator),
                          fits ? Box(dims, level - 1) : Box(below->degrees), expanded);
  const Integer scale = divide(wide.numerator, length, count);

  const int64_t whole = std::ssize(wide.numerator) / count, kept = whole / length * degree;
  for (int64_t i = kept; i < count * kept; ++i)
    wide.numerator[i / kept * whole + i % kept].move_to(&wide.numerator[i]);
  wide.numerator.resize(count * kept);
  Fraction result = below->normal_form(std::move(wide.numerator), expanded.data(), count * degree);
  result.denominator = result.denominator * scale * wide.denominator;
  return result;
}

Fraction NumberField::normal_form(View a, const int64_t* dims) const {
  Fraction result = level == 1                              ? q::remainder(a, polynomial.numerator)
                    : LongReduction::is_needed(*this, dims) ? LongReduction(*this, dims).of(a)
                                                            : normal_form(Integers(a), dims, 1);
  result.numerator.resize(size);
  return result;
}

Fraction NumberField::product(View a, View b) const {
  const Extents a_dims = appended(degrees, std::ssize(a) / size),
                b_dims = appended(degrees, std::ssize(b) / size);
  const Extents dims = appended(expanded_dims, a_dims.back() + b_dims.back() - 1);
  Integers expanded(dense::volume(dims));
  dense::multiply(expanded.data(), a, a_dims, b, b_dims);
  return normal_form(std::move(expanded), expanded_dims.data(), dims.back());
}

ts::TowerPointer NumberField::image(uint64_t p) const {
  if (const std::lock_guard lock(mutex_); images_.contains(p)) return images_[p];
  ts::TowerPointer result = level == 0 ? std::make_shared<const ts::Tower>(p) : below->image(p);
  if (level > 0 && result) {
    const Modulus& prime = result->modulus();
    const uint64_t inverse = prime.inverse(mpz_fdiv_ui(&polynomial.denominator, p));
    std::vector<uint64_t> words;
    for (const Integer& x : polynomial.numerator)
      words.push_back(prime.mul(mpz_fdiv_ui(&x, p), inverse));
    const ring::Poly monic{words.data(), degree + 1, below->size};
    result =
        inverse == 0 ? nullptr : std::make_shared<const ts::Tower>(result, monic, ts::Tower::brief);
  }
  if (const std::lock_guard lock(mutex_); images_.size() < kept_images) images_[p] = result;
  return result;
}

}  // namespace libpoly::nf
