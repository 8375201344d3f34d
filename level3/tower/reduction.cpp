#include "level3/tower/reduction.h"

#include <cmath>

#include "level1/modular/matrix_product.h"
#include "level1/modular/words.h"
#include "level2/zp/mul/mul.h"
#include "runtime/assert.h"

namespace libpoly::ts {
namespace {

void transpose(uint64_t* to, int64_t to_pitch, const uint64_t* from, int64_t from_pitch,
               int64_t rows, int64_t columns) {
  for (int64_t row = 0; row < rows; ++row)
    for (int64_t column = 0; column < columns; ++column)
      to[column * to_pitch + row] = from[row * from_pitch + column];
}

bool divides_fast(int64_t degree) { return degree >= tuned(Threshold::tower_newton_from); }

}  // namespace

Reduction::Multiplier::Multiplier(const Reduction& lower, Poly a, int64_t other)
    : words(lower.packed_length(a.length)),
      cache(lower.tower_.field(), std::ssize(words) + other - 1, std::min(std::ssize(words), other),
            ring::TransformCache::whole),
      factor(lower.pack(words.data(), a.data, a.length)) {
  cache.make_lasting(factor);
}

void Reduction::Multiplier::multiply(uint64_t* c, int64_t first, int64_t count, Poly other) const {
  cache.window({c, count, 1}, first, {{ring::Multiplicand(other), factor}});
}

Reduction::Reduction(const Tower& ground) : expanded(1), tower_(ground), offsets_{0} {}

Reduction::Reduction(const Tower& tower, const ring::Divider& divider, Poly inverse, Tower::Use use)
    : expanded(tower.below->reduction()->expanded * (2 * tower.degree - 1)),
      tower_(tower),
      lower_(tower.below->reduction()),
      divider_(&divider) {
  const int64_t degree = tower.degree, slab = lower_->expanded;
  run_ = slab == 1 ? degree : lower_->run_;
  for (int64_t i = 0; i < (slab == 1 ? 1 : degree); ++i)
    for (const int64_t offset : lower_->offsets_) offsets_.push_back(i * slab + offset);
  cost_ = lower_->cost_;
  if (degree == 1) return;

  if (slab > 1)
    by_one_.emplace(*lower_, tower.polynomial().first(degree), lower_->packed_length(1));
  if (slab > 1 && degree > 2) {
    by_quotient_.emplace(*lower_, tower.polynomial().first(degree),
                         lower_->packed_length(degree - 1));
    by_inverse_.emplace(*lower_, inverse, lower_->packed_length(degree - 1));
  }
  const uint64_t p = tower.modulus().n;
  // Each of the two products has a stored factor, and so makes two of its three transforms.
  cost_ = static_cast<double>(3 * degree - 3) * cost_ +
          4 * zp::multiply_cost(expanded / 2, expanded / 2, p) / 3;
  weigh_matrices(tuned(Threshold::tower_matrix_entries) / (use == Tower::brief ? 16 : 1));
}

// At degree 2, a division takes only one product.
double Reduction::quadratic_division_cost() const {
  return 3 * lower_->cost_ +
         zp::multiply_cost(lower_->packed_length(2), lower_->packed_length(1), tower_.modulus().n);
}

// Infinite if that way is not to be taken. Its matrix may have up to 8 times the most entries, if
// it beats a division though it comes from a farther cache. The largest take milliseconds to make,
// and so must win clearly.
double Reduction::staged_cost(int64_t most_entries) const {
  const int64_t width = tower_.width, coefficients = 2 * tower_.degree - 1,
                rows = coefficients * tower_.below->width - width;
  if (width < line_words || rows + width == expanded || rows > 8 * most_entries / width)
    return INFINITY;
  const double cost = matrix_cost(rows) + static_cast<double>(coefficients) * lower_->cost_ +
                      static_cast<double>(tuned(Threshold::call_cost));
  if (rows * width <= most_entries) return cost;
  const double far =
      cost + static_cast<double>(rows * width * tuned(Threshold::word_pass_cost)) / 5;
  const double division = tower_.degree > 2 ? cost_ : quadratic_division_cost();
  return far < (rows * width <= 3 * most_entries ? division : 2 * division / 3) ? far : INFINITY;
}

double Reduction::matrix_cost(int64_t rows) const {
  return static_cast<double>(tower_.width) * matrix_entry_cost(tower_.modulus().n, rows);
}

// Infinite if that way is not to be taken. A wide first level must beat a division, which takes
// somewhat under two products, and may work on narrower words than the matrix does.
double Reduction::at_once_cost(int64_t most_entries) const {
  const int64_t width = tower_.width, rows = expanded - run_;
  if (rows > most_entries / width) return INFINITY;
  const double cost = matrix_cost(rows);
  if (lower_->expanded > 1 || width < 64) return cost;
  return 3 * cost < 5 * zp::multiply_cost(width, width, tower_.modulus().n) ? cost : INFINITY;
}

void Reduction::weigh_matrices(int64_t most_entries) {
  const int64_t width = tower_.width;
  const double at_once = at_once_cost(most_entries), staged = staged_cost(most_entries);
  if (std::isinf(std::min(at_once, staged))) return;
  if (staged < at_once) make_matrix((2 * tower_.degree - 1) * tower_.below->width, width);
  else make_matrix(expanded, run_);
  cost_ = std::min(at_once, staged);
}

void Reduction::make_matrix(int64_t inputs, int64_t kept) {
  const int64_t rows = inputs - kept, width = tower_.width, step = tower_.below->width;
  std::vector<uint64_t> monomial(expanded), forms(rows * width);
  for (int64_t row = 0; row < rows; ++row) {
    const int64_t at = kept + row;
    std::ranges::fill(monomial, 0);
    monomial[inputs == expanded ? at : at / step * lower_->expanded + lower_->place_of(at % step)] =
        1;
    by_division(&forms[row * width], monomial.data(), POLY_ALG_AUTO);
  }
  std::vector<uint64_t> turned(width < line_words ? forms.size() : 0);
  if (width < line_words) transpose(turned.data(), rows, forms.data(), width, rows, width);
  matrix_ = {std::move(forms), std::move(turned), inputs, kept};
}

double Reduction::product_cost() const {
  return cost_ + zp::multiply_cost(packed_length(1), packed_length(1), tower_.modulus().n);
}

Poly Reduction::pack(uint64_t* to, const uint64_t* elements, int64_t count) const {
  const Poly packed{to, packed_length(count), 1};
  const int64_t run = run_;
  packed.clear();
  for (int64_t i = 0; i < count; ++i, to += expanded)
    for (const int64_t offset : offsets_) {
      if (run >= line_words) std::copy_n(elements, run, to + offset);
      else
        for (int64_t k = 0; k < line_words - 1; ++k)
          if (k < run) to[offset + k] = elements[k];
      elements += run;
    }
  return packed;
}

void Reduction::multiply(const Product& product, poly_algorithm algorithm) const {
  const auto [c, first, count, a, na, b, nb] = zp::trimmed(product, tower_.width);
  const TemporaryWords memory((count + na + nb) * expanded);
  uint64_t* const result = memory.data();
  const Poly x = pack(result + count * expanded, a, na),
             y = a == b && na == nb ? x : pack(x[x.length], b, nb);
  zp::multiply({result, first * expanded, count * expanded, x.data, x.length, y.data, y.length},
               tower_.modulus());
  reduce(c, result, count, algorithm);
}

void Reduction::reduce(uint64_t* out, uint64_t* in, int64_t count, poly_algorithm algorithm) const {
  if (expanded == 1) return void(std::copy_n(in, count, out));
  if (tower_.degree == 1) return lower_->reduce(out, in, count, algorithm);
  const int64_t width = tower_.width;
  Team(static_cast<double>(count) * cost_)
      .unless_few(count)
      .split(count, 1, [&](int64_t begin, int64_t end) {
        if (algorithm == POLY_ALG_AUTO && matrix_.inputs == expanded)
          return by_matrix(out + begin * width, in + begin * expanded, end - begin);
        if (algorithm == POLY_ALG_AUTO && matrix_.inputs > 0)
          return in_stages(out + begin * width, in + begin * expanded, end - begin);
        for (int64_t i = begin; i < end; ++i)
          by_division(out + i * width, in + i * expanded, algorithm);
      });
}

void Reduction::in_stages(uint64_t* out, uint64_t* in, int64_t count) const {
  const int64_t batch = std::min(count, ceil_div(2048, matrix_.inputs));
  const TemporaryWords reduced(batch * matrix_.inputs);
  for (int64_t done = 0; done < count; done += batch) {
    const int64_t size = std::min(batch, count - done);
    lower_->reduce(reduced.data(), in + done * expanded, size * (2 * tower_.degree - 1),
                   POLY_ALG_AUTO);
    by_matrix(out + done * tower_.width, reduced.data(), size);
  }
}

// Elements too short to fill a vector lie across the lanes instead, if there are several.
void Reduction::by_matrix(uint64_t* out, const uint64_t* in, int64_t count) const {
  const auto& [entries, turned, inputs, kept] = matrix_;
  const int64_t width = tower_.width, inner = inputs - kept;
  const Modulus& modulus = tower_.modulus();
  if (width >= line_words || count <= 2) {
    multiply_matrices(
        {{out, width}, {in + kept, inputs}, {entries.data(), width}, count, inner, width}, modulus);
    for (int64_t i = 0; i < count; ++i)
      kernels().vector->add(out + i * width, out + i * width, in + i * inputs, kept, modulus);
    return;
  }
  constexpr int64_t batch = 32, most_expanded = 16;
  POLY_ASSERT(inputs == expanded && expanded <= most_expanded);
  uint64_t columns[most_expanded * batch], forms[line_words * batch];
  for (int64_t done = 0; done < count; done += batch) {
    const int64_t size = std::min(batch, count - done),
                  pitch = ceil_div(size, line_words) * line_words;
    if (size < pitch) std::fill_n(columns, expanded * pitch, 0);
    transpose(columns, pitch, in + done * expanded, expanded, size, expanded);
    multiply_matrices({{forms, pitch},
                       {turned.data(), inner},
                       {columns + run_ * pitch, pitch},
                       width,
                       inner,
                       pitch},
                      modulus);
    kernels().vector->add(forms, forms, columns, run_ * pitch, modulus);
    transpose(out + done * width, width, forms, pitch, width, size);
  }
}

void Reduction::by_division(uint64_t* out, uint64_t* in, poly_algorithm algorithm) const {
  const int64_t degree = tower_.degree;
  if (lower_->expanded == 1) {
    const ring::Buffer quotient(tower_.field(), degree - 1);
    if (algorithm == POLY_ALG_SCHOOLBOOK)
      ring::divide(tower_.field(), quotient, {in, expanded, 1}, tower_.polynomial(), algorithm);
    else divider_->divide(quotient, {in, expanded, 1});
  } else if (degree > 2 &&
             (algorithm == POLY_ALG_AUTO ? divides_fast(degree) : algorithm == POLY_ALG_NEWTON)) {
    divide_fast(in, algorithm);
  } else {
    divide_plainly(in, algorithm);
  }
  lower_->reduce(out, in, degree, algorithm);
}

void Reduction::divide_plainly(uint64_t* in, poly_algorithm algorithm) const {
  const int64_t degree = tower_.degree, slab = lower_->expanded;
  const ScratchWords memory((degree + 2) * slab);
  uint64_t *const terms = memory.data(), *const lead = terms + degree * slab;
  for (int64_t k = degree - 2; k >= 0; --k) {
    lower_->reduce(lead, in + (k + degree) * slab, 1, algorithm);
    by_one_->multiply(terms, 0, degree * slab, lower_->pack(lead + slab, lead, 1));
    tower_.field().sub(in + k * slab, in + k * slab, terms, degree * slab);
  }
}

// The top of the dividend is dead once it is reduced, and holds each packed operand in turn.
void Reduction::divide_fast(uint64_t* in, poly_algorithm algorithm) const {
  const int64_t degree = tower_.degree, slab = lower_->expanded, length = degree - 1;
  const ScratchWords memory(degree * (slab + tower_.below->width));
  uint64_t *const terms = memory.data(), *const reduced = terms + degree * slab,
                  *const top = in + degree * slab;
  lower_->reduce(reduced, top, length, algorithm);
  by_inverse_->multiply(terms, (length - 1) * slab, length * slab,
                        lower_->pack(top, reduced, length));
  lower_->reduce(reduced, terms, length, algorithm);
  by_quotient_->multiply(terms, 0, degree * slab, lower_->pack(top, reduced, length));
  tower_.field().sub(in, in, terms, degree * slab);
}

}  // namespace libpoly::ts
