#include "level2/generic/evaluate/horner.h"

#include <cmath>

#include "level2/generic/mul/power.h"
#include "level2/generic/tuning.h"
#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

constexpr int64_t run = 256;  // points at a time

void fill(Poly x, const uint64_t* value) {
  if (x.width == 1) std::fill_n(x.data, x.length, *value);
  else
    for (int64_t i = 0; i < x.length; ++i) std::copy_n(value, x.width, x[i]);
}

// values = values factors + terms.
void step(const Ring& ring, Poly values, const uint64_t* factors, const uint64_t* terms) {
  ring.mul(values.data, values.data, factors, values.length);
  ring.add(values.data, values.data, terms, values.length);
}

int64_t square_root(int64_t x) { return std::lround(std::sqrt(x)); }

// The powers of x from 1 on, at least two, by doubling.
Poly powers_of(const Ring& ring, Poly powers, const uint64_t* x) {
  powers.first(1).set_one();
  std::copy_n(x, ring.width, powers[1]);
  for (int64_t known = 1; known < powers.degree(); known *= 2)
    ring.scale(powers[known + 1], powers[1], std::min(known, powers.degree() - known),
               powers[known]);
  return powers;
}

// The blocks of a are the rows of a matrix. Their sum, weighted by the powers of x^block, is a
// short polynomial with the same value. An odd number of runs in a row spreads the rows over the
// cache.
void by_columns(const Ring& ring, Poly value, Poly a, Poly point) {
  const int64_t block = 16 * (square_root(a.length) / 16 | 1), rows = a.length / block;
  Room room(ring, 3 * block + rows + 2);
  const Poly sums = room.next(block), spare = room.next(block), rest = a.from(rows * block),
             powers = powers_of(ring, room.next(block + 1), point.data),
             weights = powers_of(ring, room.next(rows + 1), powers.lead());
  check_interrupt();
  ring.multiply_matrices(
      {{sums.data, block}, {weights.data, rows}, {a.data, block}, 1, rows, block});
  ring.scale(spare.data, rest.data, rest.length, weights.lead());
  ring.add(sums.data, sums.data, spare.data, rest.length);
  ring.dot(value.data, sums.data, powers.data, block);
}

void at_one_point(const Ring& ring, Poly value, Poly a, Poly point) {
  if (ring.width == 1 && a.length >= 64) return by_columns(ring, value, a, point);
  const int64_t block = ring.width == 1 ? a.length : square_root(a.length);
  Room room(ring, block + 2);
  const Poly powers = powers_of(ring, room.next(block + 1), point.data), sum = room.next(1);
  int64_t start = a.degree() / block * block;
  ring.dot(value.data, a[start], powers.data, a.length - start);
  Pace pace;
  while ((start -= block) >= 0) {
    pace.spend(block * ring.width);
    ring.dot(sum.data, a[start], powers.data, block);
    step(ring, value, powers[block], sum.data);
  }
}

void in_lanes(const Ring& ring, Poly values, Poly a, Poly points) {
  constexpr int64_t batch = 64;  // blocks at a time
  const int64_t block = std::min({a.length, square_root(2 * a.length), max_schoolbook_terms}),
                lanes = points.length, pitch = lanes * ring.width;
  int64_t left = a.degree() / block;
  Room room(ring, (block + 1 + std::min(batch, left)) * lanes);
  const Poly powers = room.next((block + 1) * lanes),
             sums = room.next(std::min(batch, left) * lanes);
  powers.first(1).set_one();
  fill(powers.first(lanes).from(1), powers.data);
  powers.from(lanes).take(points);
  for (int64_t i = 2; i <= block; ++i)
    ring.mul(powers[i * lanes], powers[(i - 1) * lanes], points.data, lanes);
  const auto evaluate_blocks = [&](Poly to, int64_t first, int64_t count, int64_t length) {
    check_interrupt();
    ring.multiply_matrices({{to.data, pitch},
                            {a[first * block], block * ring.width},
                            {powers.data, pitch},
                            count,
                            length,
                            lanes});
  };
  evaluate_blocks(values, left, 1, a.length - left * block);
  while (left > 0) {
    const int64_t count = std::min(batch, left);
    left -= count;
    evaluate_blocks(sums, left, count, block);
    for (int64_t i = count - 1; i >= 0; --i)
      step(ring, values, powers[block * lanes], sums[i * lanes]);
  }
}

}  // namespace

void by_horner(const Ring& ring, Poly values, Poly a, Poly points) {
  const Buffer constants(ring, std::min(run, points.length));
  Pace pace;
  for (int64_t start = 0; start < points.length; start += run) {
    const Poly part = values.from(start).first(run);
    if (a.empty()) part.clear();
    else fill(part, a.lead());
    for (int64_t i = a.degree() - 1; i >= 0; --i) {
      pace.spend(part.length * ring.width);
      fill(constants.first(part.length), a[i]);
      step(ring, part, points[start], constants.data);
    }
  }
}

// Elements of many words repay the conversions of a product of matrices only if it is large.
void by_blocks(const Ring& ring, Poly values, Poly a, Poly points) {
  constexpr int64_t lanes = 64;
  const bool in_vectors = ring.width == 1 ? points.length >= (a.length < 128 ? 4 : 8)
                                          : points.length >= 8 && a.length >= 64;
  const int64_t group = in_vectors ? lanes : 1;
  const double terms = static_cast<double>(a.length) * static_cast<double>(points.length);
  team_for(ring, terms * sum_cost(ring) / 2)
      .split(points.length, group, [&](int64_t begin, int64_t end) {
        for (int64_t i = begin; i < end; i += group)
          (in_vectors ? in_lanes : at_one_point)(ring, values.from(i).first(group), a,
                                                 points.from(i).first(group));
      });
}

void by_terms(const Ring& ring, Poly values, Poly a, std::span<const int64_t> degrees,
              Poly points) {
  const Buffer spare(ring, std::min(run, points.length));
  values.clear();
  for (int64_t start = 0; start < points.length; start += run) {
    check_interrupt();
    const Poly part = values.from(start).first(run);
    for (int64_t i = std::ssize(degrees) - 1; i >= 0; --i) {
      fill(spare, a[degrees[i]]);
      ring.add(part.data, part.data, spare.data, part.length);
      multiply_by_power(ring, part, points[start], degrees[i] - (i > 0 ? degrees[i - 1] : 0),
                        spare.data);
    }
  }
}

}  // namespace libpoly::ring
