#include "level3/tower/evaluation.h"

#include <cmath>

#include "level1/modular/matrix_product.h"
#include "level1/modular/words.h"
#include "level2/generic/evaluate/points.h"
#include "level3/tower/roots.h"
#include "runtime/assert.h"

namespace libpoly::ts {
namespace {

// Columns at a time, so that their planes stay in the cache.
constexpr int64_t batch = 64, strip = 32;

// Rows that lie a power of two apart would share their cache sets, so work is on copies.
void copy_rows(MatrixRows<uint64_t> to, MatrixRows<const uint64_t> from, int64_t rows,
               int64_t count) {
  for (int64_t row = 0; row < rows; ++row) std::copy_n(from[row], count, to[row]);
}

int64_t precision_for(const Tower& tower, poly_algorithm algorithm) {
  int64_t precision = 1;
  for (const Tower* part = &tower; algorithm == POLY_ALG_DEFORMATION && part->level > 0;
       part = part->below.get())
    precision += part->degree - 1;
  return precision;
}

bool fits_matrix(int64_t degree, int64_t precision) {
  const auto side = static_cast<double>(degree) * static_cast<double>(precision);
  return side * side <= static_cast<double>(4 * tuned(Threshold::tower_matrix_entries));
}

TowerPointer series_ring(uint64_t p, int64_t precision) {
  std::vector<uint64_t> power(precision + 1);
  power.back() = 1;
  return std::make_shared<const Tower>(std::make_shared<const Tower>(p),
                                       Poly{power.data(), precision + 1, 1}, Tower::brief);
}

}  // namespace

// Three transforms, each with a triangular matrix and a few copies for every axis.
double Evaluation::cost(const Tower& tower, poly_algorithm algorithm) {
  const int64_t precision = precision_for(tower, algorithm),
                pass = tuned(Threshold::word_pass_cost);
  double each = 0;
  for (const Tower* part = &tower; part->level > 0; part = part->below.get()) {
    if (part->degree == 1) continue;
    if (!fits_matrix(part->degree, precision)) return INFINITY;
    each += 3 * (matrix_entry_cost(tower.modulus().n, part->degree * (precision + 1) / 2) +
                 static_cast<double>(4 * pass));
  }
  return each * static_cast<double>(precision * tower.width) +
         static_cast<double>(5 * tower.level * precision * tuned(Threshold::call_cost));
}

Evaluation::Evaluation(const Tower& tower, poly_algorithm algorithm)
    : tower_(tower),
      precision_(precision_for(tower, algorithm)),
      series_(series_ring(tower.modulus().n, precision_)) {
  POLY_ASSERT(tower.univariate);
  for (const Tower* part : tower.levels()) {
    if (part->degree == 1) continue;
    if (static_cast<uint64_t>(part->degree) > tower.modulus().n) return;
    const ring::Buffer f(tower.field(), part->degree + 1);
    for (int64_t k = 0; k < f.length; ++k) *f[k] = *part->polynomial()[k];
    std::vector<uint64_t> roots =
        precision_ == 1 ? all_roots(tower.field(), f) : deformed_roots(*series_, f);
    if (roots.empty()) return;
    add_axis(part->degree, std::move(roots));
  }
  std::ranges::reverse(axes_);
  applies_ = true;
}

void Evaluation::transform_line(Way way, const Axis& axis, Poly out, Poly in) const {
  const Poly roots{const_cast<uint64_t*>(axis.roots.data()), axis.degree, precision_};
  if (way == forward_way) ring::evaluate(series_->as_ring(), out, in.trimmed(), roots);
  else ring::interpolate(series_->as_ring(), out, roots, in);
}

// The image of t^k times a unit vector is that of the unit vector, shifted.
void Evaluation::add_axis(int64_t degree, std::vector<uint64_t> roots) {
  Axis& axis = axes_.emplace_back(Axis{degree, std::move(roots), {}});
  if (!fits_matrix(degree, precision_)) return;
  const int64_t side = degree * precision_;
  const ring::Buffer unit(*series_, degree), image(*series_, degree);
  for (const Way way : {forward_way, inverse_way}) {
    axis.matrices[way].resize(side * side);
    for (int64_t j = 0; j < degree; ++j) {
      unit.clear();
      *unit[j] = 1;
      transform_line(way, axis, image, unit);
      for (int64_t row = 0; row < side; ++row)
        for (int64_t k = 0; k <= row / degree; ++k)
          axis.matrices[way][row * side + k * degree + j] = image[row % degree][row / degree - k];
    }
  }
}

// A power of t depends only on those up to it.
void Evaluation::step_by_matrix(Way way, const Axis& axis, const Arrays& arrays, int64_t begin,
                                int64_t end) const {
  const auto [out, in, size] = arrays;
  const int64_t degree = axis.degree, side = degree * precision_, columns = size / degree;
  const ScratchWords memory((side + degree) * batch);
  uint64_t *const result = memory.data(), *const gathered = result + degree * batch;
  for (int64_t first = begin; first < end; first += batch) {
    const int64_t count = std::min(batch, end - first);
    const bool gather = columns > batch;
    if (gather) copy_rows({gathered, batch}, {in + first, columns}, side, count);
    const MatrixRows<const uint64_t> rows{gather ? gathered : in + first, gather ? batch : columns};
    for (int64_t k = 0; k < precision_; ++k) {
      multiply_matrices({{result, batch},
                         {&axis.matrices[way][k * degree * side], side},
                         rows,
                         degree,
                         (k + 1) * degree,
                         count},
                        tower_.modulus());
      uint64_t* const to = out + k * size + first * degree;
      for (int64_t i = 0; i < degree; ++i)
#pragma GCC unroll 4
        for (int64_t column = 0; column < count; ++column)
          to[column * degree + i] = result[i * batch + column];
    }
  }
}

void Evaluation::step(Way way, const Axis& axis, const Arrays& arrays, int64_t begin,
                      int64_t end) const {
  if (!axis.matrices[way].empty()) return step_by_matrix(way, axis, arrays, begin, end);
  const auto [out, in, size] = arrays;
  const int64_t degree = axis.degree, columns = size / degree;
  const ring::Buffer line(*series_, degree), image(*series_, degree);
  for (int64_t column = begin; column < end; ++column) {
    for (int64_t i = 0; i < degree; ++i)
      for (int64_t k = 0; k < precision_; ++k) line[i][k] = in[k * size + i * columns + column];
    transform_line(way, axis, image, line);
    for (int64_t i = 0; i < degree; ++i)
      for (int64_t k = 0; k < precision_; ++k) out[k * size + column * degree + i] = image[i][k];
  }
}

// A strip of columns takes all of the steps while it is in the cache.
void Evaluation::steps(Way way, std::span<const Axis> axes, int64_t rows, const Arrays& arrays,
                       int64_t begin, int64_t end) const {
  if (axes.size() == 1) return step(way, axes[0], arrays, begin, end);
  const ScratchWords memory(2 * precision_ * rows * strip);
  for (int64_t first = begin; first < end; first += strip) {
    const int64_t count = std::min(strip, end - first), size = rows * count;
    uint64_t *x = memory.data(), *spare = x + precision_ * size;
    copy_rows({x, count}, {arrays.in + first, arrays.size / rows}, precision_ * rows, count);
    for (const Axis& axis : axes) {
      step(way, axis, {spare, x, size}, 0, size / axis.degree);
      std::swap(x, spare);
    }
    copy_rows({arrays.out + first * rows, arrays.size}, {x, size}, precision_, size);
  }
}

void Evaluation::transform(Way way, uint64_t*& x, uint64_t*& spare) const {
  const int64_t size = tower_.width, cached = tuned(Threshold::strip_bytes) / 32;
  const int64_t most_rows = precision_ * size > 16 * cached ? cached / (precision_ * strip) : 1;
  const Team team = Team::for_words(8 * precision_ * size);
  for (auto next = axes_.begin(); next != axes_.end(); std::swap(x, spare)) {
    const auto first = next;
    int64_t rows = (next++)->degree;
    while (next != axes_.end() && rows * next->degree <= most_rows) rows *= (next++)->degree;
    team.split(size / rows, line_words, [&](int64_t begin, int64_t end) {
      steps(way, {first, next}, rows, {spare, x, size}, begin, end);
    });
  }
}

void Evaluation::multiply_values(uint64_t* c, const uint64_t* a, const uint64_t* b) const {
  constexpr int64_t run = 2 * batch;
  const int64_t size = tower_.width;
  const zp::Ring& field = tower_.field();
  const Team team = Team::for_words(2 * precision_ * precision_ * size);
  team.split(size, line_words, [&](int64_t begin, int64_t end) {
    if (precision_ == 1) return field.mul(c + begin, a + begin, b + begin, end - begin);
    const ScratchWords memory((2 * precision_ + 1) * run);
    uint64_t *const term = memory.data(), *const x = term + run, *const y = x + precision_ * run;
    for (int64_t at = begin; at < end; at += run) {
      const int64_t count = std::min(run, end - at);
      copy_rows({x, run}, {a + at, size}, precision_, count);
      copy_rows({y, run}, {b + at, size}, precision_, count);
      for (int64_t k = 0; k < precision_; ++k) {
        uint64_t* const sum = c + k * size + at;
        for (int64_t j = 0; j <= k; ++j) {
          field.mul(j == 0 ? sum : term, x + j * run, y + (k - j) * run, count);
          if (j > 0) field.add(sum, sum, term, count);
        }
      }
    }
  });
}

void Evaluation::multiply(uint64_t* c, const uint64_t* a, const uint64_t* b) const {
  POLY_ASSERT(applies_);
  const int64_t size = tower_.width, words = precision_ * size;
  const ScratchWords memory(3 * words);
  uint64_t *x = memory.data(), *y = x + words, *spare = y + words;
  const auto evaluate = [&](uint64_t*& to, const uint64_t* from) {
    std::fill(std::copy_n(from, size, to), to + words, 0);
    transform(forward_way, to, spare);
  };
  evaluate(x, a);
  if (a != b) evaluate(y, b);
  multiply_values(spare, x, a != b ? y : x);
  transform(inverse_way, spare, x);
  std::copy_n(spare, size, c);
  for (int64_t k = 1; k < precision_; ++k) tower_.field().add(c, c, spare + k * size, size);
}

}  // namespace libpoly::ts
