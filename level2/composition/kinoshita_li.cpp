#include "level2/composition/kinoshita_li.h"

#include "level2/generic/mul/transform_cache.h"
#include "runtime/bits.h"

namespace libpoly::composition {
namespace {

using ring::Buffer;
using ring::Multiplicand;

// Up to this many words in a series, a step keeps its transforms for the way back up. That saves
// two of nine, but takes several times the memory.
constexpr int64_t most_words_kept = 1 << 14;

// Equally spaced columns of an array of rows. Distances are in coefficients.
struct Columns {
  Poly all;
  int64_t pitch, first = 0, step = 1;
};

void copy(const Columns& to, const Columns& from, int64_t rows, int64_t count) {
  const auto copy_words = [&](auto width) {
    for (int64_t row = 0; row < rows; ++row) {
      uint64_t* const out = to.all[row * to.pitch + to.first];
      const uint64_t* const in = from.all[row * from.pitch + from.first];
      for (int64_t i = 0; i < count; ++i)
        for (int64_t k = 0; k < width; ++k)
          out[i * to.step * width + k] = in[i * from.step * width + k];
    }
  };
  if (to.all.width == 1) copy_words(std::integral_constant<int64_t, 1>());
  else copy_words(to.all.width);
}

// The sizes of one step. Between steps, rows are adjacent.
struct Sizes {
  [[nodiscard]] int64_t half() const { return ceil_div(precision, 2); }
  [[nodiscard]] int64_t pitch() const { return precision == 2 ? 1 : 2 * half(); }
  [[nodiscard]] int64_t volume() const { return rows * precision; }
  [[nodiscard]] Sizes next() const { return {half(), std::min(2 * rows, most_rows), most_rows}; }

  int64_t precision, rows, most_rows;
};

// The even or the odd terms of each row, a pitch apart, and moved up by `shift` places.
class Half : public Buffer {
 public:
  Half(const Ring& ring, const Sizes& sizes, Poly rows, int parity, int shift = 0)
      : Buffer(ring, (sizes.rows - 1) * sizes.pitch() + sizes.half()) {
    clear();
    copy({*this, sizes.pitch(), shift}, {rows, sizes.precision, parity, 2}, sizes.rows,
         std::min((sizes.precision + 1 - parity) / 2, sizes.half() - shift));
  }
};

// One Graeffe step, with the transforms of E and -O.
class Step {
 public:
  Step(const Ring& ring, const Sizes& sizes, Poly q, ring::TransformCache::Kind kind,
       int most_pairs)
      : ring_(ring),
        sizes_(sizes),
        pitch_(sizes.pitch()),
        next_(sizes.next()),
        even_terms_(ring, sizes, q, 0),
        odd_terms_(ring, sizes, q, 1),
        cache_(ring, (2 * sizes.rows - 1) * pitch_, sizes.rows * sizes.half(), kind, most_pairs),
        even_(even_terms_),
        minus_odd_(odd_terms_) {
    ring.neg(odd_terms_.data, odd_terms_.data, odd_terms_.length);
  }

  // (1 + y E)^2 - x (y O)^2 = 1 + y (2 E + y (E^2 - x O^2)).
  void next_denominator(Poly next) const {
    const Buffer sum(ring_, next_.rows * pitch_), square(ring_, sum.length - pitch_);
    shifted_product(sum, {{even_, even_}});
    cache_.window(square, 0, {{minus_odd_, minus_odd_}});
    if (!square.empty())
      ring_.sub(sum[pitch_ + 1], sum[pitch_ + 1], square.data, square.length - 1);
    for (int times = 0; times < 2; ++times) add(sum, even_terms_);
    gather(next, sum);
  }

  // The half of P Q(-x) that holds the last term of each row. With P = A + x B in the same way, the
  // even half is A + y (A E - x B O), and the odd one B + y (B E - A O).
  void next_numerator(Poly next, Poly p) const {
    const int parity = static_cast<int>((sizes_.precision - 1) % 2);
    const Half same(ring_, sizes_, p, parity), other(ring_, sizes_, p, 1 - parity, 1 - parity);
    const Buffer sum(ring_, next_.rows * pitch_);
    shifted_product(sum, {{Multiplicand(same), even_}, {Multiplicand(other), minus_odd_}});
    add(sum, same);
    gather(next, sum);
  }

  // The last rows of W(x^2) Q(-x), from the last rows W of the next step's fraction. Its even terms
  // are W + y W E, and its odd ones -y W O.
  void previous_rows(Poly previous, Poly w) const {
    const int64_t rows = sizes_.rows, skipped = next_.rows - rows;
    const Buffer spread(ring_, next_.rows * pitch_), product(ring_, rows * pitch_);
    spread.clear();
    copy({spread, pitch_}, {w, next_.precision}, next_.rows, next_.precision);
    const Multiplicand lower_rows(spread.first(spread.length - pitch_));
    for (const int parity : {0, 1}) {
      const ring::Pair pair{lower_rows, parity == 0 ? even_ : minus_odd_};
      if (skipped == 0) shifted_product(product, {pair});
      else cache_.window(product, (skipped - 1) * pitch_, {pair});
      if (parity == 0) add(product, spread.from(skipped * pitch_));
      copy({previous, sizes_.precision, parity, 2}, {product, pitch_}, rows,
           (sizes_.precision + 1 - parity) / 2);
    }
  }

 private:
  // c = y times the sum.
  void shifted_product(Poly c, ring::Pairs pairs) const {
    c.first(pitch_).clear();
    cache_.window(c.from(pitch_), 0, pairs);
  }

  void add(Poly c, Poly a) const {
    ring_.add(c.data, c.data, a.data, std::min(c.length, a.length));
  }

  void gather(Poly next, Poly spread) const {
    copy({next, next_.precision}, {spread, pitch_}, next_.rows, next_.precision);
  }

  const Ring& ring_;
  Sizes sizes_;
  int64_t pitch_;
  Sizes next_;
  Half even_terms_, odd_terms_;
  ring::TransformCache cache_;
  Multiplicand even_, minus_odd_;
};

// Replaces the rows of Q by the last rows of P/Q. `room` is for those of all the later steps. A
// step is on the heap, as this recurses.
void last_rows(const Ring& ring, Poly q, const Sizes& sizes, Poly a, Poly room) {
  if (sizes.precision == 1) return q.assign_reversed(a.first(q.length));
  const auto make_step = [&] {
    return std::make_unique<Step>(ring, sizes, q, ring::TransformCache::cyclic, 1);
  };
  const Sizes next = sizes.next();
  const Poly below = room.first(next.volume());
  std::unique_ptr<Step> step = make_step();
  if (next.precision > 1) step->next_denominator(below);
  if (sizes.volume() * ring.width > most_words_kept) step.reset();
  last_rows(ring, below, next, a, room.from(below.length));
  if (!step) step = make_step();
  step->previous_rows(q, below);
}

void set_first_denominator(const Ring& ring, Poly q, Poly b) {
  q.assign(b.first(q.length));
  ring.neg(q.data, q.data, q.length);
}

}  // namespace

void compose_by_graeffe(const Ring& ring, Poly c, Poly a, Poly b) {
  POLY_ASSERT(!a.empty() && a.length <= c.length);
  set_first_denominator(ring, c, b);
  const Sizes first{c.length, 1, a.length};
  int64_t later = 0;
  for (Sizes sizes = first; sizes.precision > 1; sizes = sizes.next())
    later += sizes.next().volume();
  last_rows(ring, c, first, a, Buffer(ring, later));
}

// The volume of a step is under n plus its rows, and so under 2n.
void project_powers(const Ring& ring, Poly c, Poly b) {
  const Buffer p(ring, 2 * c.length), q(ring, 2 * c.length);
  p.first(c.length).set_one();
  set_first_denominator(ring, q.first(c.length), b);
  for (Sizes sizes{c.length, 1, c.length}; sizes.precision > 1; sizes = sizes.next()) {
    const Step step(ring, sizes, q, ring::TransformCache::whole, 2);
    step.next_numerator(p, p);
    if (sizes.half() > 1) step.next_denominator(q);
  }
  c.take(p.first(c.length));
}

}  // namespace libpoly::composition
