#include "level1/substitution/substitution.h"

#include "level1/modular/words.h"

namespace libpoly {
namespace {

struct Side {
  int64_t extent, to_stride, from_stride;
};

// Copies a box of words, or adds it if there is a modulus. No two go to the same place.
class Move {
 public:
  explicit Move(const Modulus* modulus) : modulus_(modulus) {}

  void add_side(Side side) {
    words_ *= side.extent;
    if (side.extent == 1) return;
    if (sides_.count() > 0 && side.to_stride == sides_.last().to_stride * sides_.last().extent &&
        side.from_stride == sides_.last().from_stride * sides_.last().extent)
      sides_.last().extent *= side.extent;
    else sides_.push(side);
  }

  void run(uint64_t* to, const uint64_t* from) {
    if (words_ == 0) return;
    if (sides_.count() == 0) sides_.push({1, 1, 1});
    const Side top = sides_.last();
    Team::for_words(words_).split(top.extent, 1, [&](int64_t begin, int64_t end) {
      walk(sides_.count() - 1, end - begin, to + begin * top.to_stride,
           from + begin * top.from_stride);
    });
  }

 private:
  void walk(int level, int64_t extent, uint64_t* to, const uint64_t* from) const {
    if (level == 0) return line(extent, to, from);
    const Side& side = sides_[level];
    for (int64_t i = 0; i < extent; ++i)
      walk(level - 1, sides_[level - 1].extent, to + i * side.to_stride,
           from + i * side.from_stride);
  }

  void line(int64_t extent, uint64_t* to, const uint64_t* from) const {
    const auto [whole, to_stride, from_stride] = sides_[0];
    if (to_stride == 1 && from_stride == 1 && extent >= line_words) {
      if (modulus_ == nullptr) std::copy_n(from, extent, to);
      else kernels().vector->add(to, to, from, extent, *modulus_);
      return;
    }
    for (int64_t i = 0; i < extent; ++i, to += to_stride, from += from_stride)
      *to = modulus_ == nullptr ? *from : add_mod(*to, *from, modulus_->n);
  }

  const Modulus* modulus_;
  PerVariable<Side> sides_;
  int64_t words_ = 1;
};

// The exponents from (low, high) on of an extended variable and its new one.
struct Piece {
  int64_t low, lows, high, highs;
};

// Covers the image's terms that stand for exponents under `length`, with no two in a piece for one.
template <class Body>
void each_piece(const Extension& extension, int64_t length, Body body) {
  const int64_t block = extension.block;
  for (int64_t low = 0; low < std::min(extension.low_room, length); low += block) {
    const int64_t lows = std::min(block, extension.low_room - low);
    const int64_t whole = std::min(extension.high_room, (length - low - lows + block) / block);
    body(Piece{low, lows, 0, whole});
    const int64_t rest = length - low - whole * block;
    if (whole < extension.high_room && rest > 0) body(Piece{low, rest, whole, 1});
  }
}

// Calls body(move, offset in the polynomial, offset in the image) for each box.
template <class Body>
void each_box(const Dims& dims, const Placement& placement, bool to_image, const Modulus* modulus,
              Body body) {
  const Extension& extension = placement.extension;
  const auto box = [&](const Piece& piece) {
    Move move(modulus);
    const auto add_side = [&](int64_t extent, int64_t own, int64_t image) {
      move.add_side({extent, to_image ? image : own, to_image ? own : image});
    };
    int64_t stride = 1, own_offset = 0, image_offset = 0;
    for (int i = 0; i < dims.count(); stride *= dims[i++]) {
      add_side(i == extension.variable ? piece.lows : dims[i], stride, placement.strides[i]);
      if (i != extension.variable) continue;
      add_side(piece.highs, stride * extension.block, extension.stride);
      own_offset = stride * (piece.low + piece.high * extension.block);
      image_offset = piece.low * placement.strides[i] + piece.high * extension.stride;
    }
    body(move, own_offset, image_offset);
  };
  if (extension.variable < 0) box({});
  else each_piece(extension, dims[extension.variable], box);
}

}  // namespace

int64_t Placement::add_packed(const Dims& dims, const Dims& bounds, int64_t unit) {
  for (int i = 0; i < dims.count(); ++i)
    strides.push(i == 0 ? unit : strides.last() * bounds[i - 1]);
  return packed_length(dims, bounds, 0, dims.count());
}

int64_t packed_length(const Dims& dims, const Dims& bounds, int from, int to) {
  int64_t length = 1, stride = 1;
  for (int i = from; i < to; stride *= bounds[i++]) length += (dims[i] - 1) * stride;
  return length;
}

void scatter(uint64_t* image, int64_t size, const uint64_t* a, const Dims& dims,
             const Placement& placement) {
  if (size > size_of(dims)) clear_words(image, size);
  Placement once = placement;
  once.extension.low_room = std::min(once.extension.low_room, once.extension.block);
  each_box(dims, once, true, nullptr,
           [&](Move& move, int64_t own, int64_t at) { move.run(image + at, a + own); });
}

void collect(uint64_t* a, const Dims& dims, const uint64_t* image, const Placement& placement,
             const Modulus& modulus) {
  const bool extended = placement.extension.variable >= 0;
  if (extended) clear_words(a, size_of(dims));
  each_box(dims, placement, false, extended ? &modulus : nullptr,
           [&](Move& move, int64_t own, int64_t at) { move.run(a + own, image + at); });
}

}  // namespace libpoly
