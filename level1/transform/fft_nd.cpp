#include "level1/transform/fft_nd.h"

#include "level1/modular/words.h"
#include "level1/transform/axis.h"

namespace libpoly {
namespace {

// One variable's turn: from `given` entries along it to `length`.
struct Step {
  Way way;
  int64_t length, given;
  Axis axis;
  uint64_t p;
};

void transform_line(uint64_t* to, const uint64_t* from, const Step& step) {
  if (step.way == forward_way) tft(to, step.length, from, step.given, step.p, step.axis.order);
  else itft(to, from, step.length, step.p, step.axis.order);
}

void line_by_line(uint64_t* to, const uint64_t* from, const Step& step) {
  const int64_t inner = step.axis.inner, lines = inner * step.axis.outer;
  const Team team = Team::for_words(8 * lines * step.length).unless_few(lines);
  team.split(lines, 1, [&](int64_t begin, int64_t end) {
    const ScratchWords buffer(inner > 1 ? step.length : 0);
    for (int64_t line = begin; line < end; ++line) {
      const uint64_t* in = from + line / inner * inner * step.given + line % inner;
      uint64_t* out = to + line / inner * inner * step.length + line % inner;
      if (inner == 1) {
        transform_line(out, in, step);
        continue;
      }
      for (int64_t i = 0; i < step.given; ++i) buffer.data()[i] = in[i * inner];
      transform_line(buffer.data(), buffer.data(), step);
      for (int64_t i = 0; i < step.length; ++i) out[i * inner] = buffer.data()[i];
    }
  });
}

// Columns in lanes suit all but long contiguous lines, and long ones too few to fill a vector.
void take(uint64_t* to, const uint64_t* from, const Step& step) {
  const Axis& axis = step.axis;
  if (step.length >= tuned(Threshold::line_length) &&
      (axis.inner == 1 || axis.inner * axis.outer < line_words))
    return line_by_line(to, from, step);
  const NttKernels& ntt = narrowest_ntt(step.p);
  const auto basis = Basis::find({&ntt, 1, true}, Modulus(step.p), axis_log_size(ntt, step.length));
  if (step.way == forward_way) tft_axis(to, step.length, from, step.given, axis, *basis, 0);
  else itft_axis(to, &from, step.length, axis, *basis);
}

// The last variable goes first, so that no step sees the zeros of one that is still to come. Steps
// alternate between y and a spare array, unless they keep the size. If y is a, only the last step
// writes it: a lack of memory before then loses nothing.
void transform(Way way, uint64_t* y, const Dims& ydims, const uint64_t* a, const Dims& adims,
               uint64_t p, Order order) {
  const Uninterrupted in_place(y == a);
  const int count = ydims.count();
  const bool grows = ydims != adims;
  const ScratchWords spare(count > 1 && (grows || y == a) ? size_of(ydims) / ydims[0] * adims[0]
                                                          : 0);
  if (count == 0) *y = *a;
  const uint64_t* from = a;
  for (int i = count - 1; i >= 0; --i) {
    uint64_t* const to = (grows ? i % 2 == 1 : i > 0 && y == a) ? spare.data() : y;
    const Axis axis{size_of(adims, 0, i), size_of(ydims, i + 1, count), order};
    take(to, from, {way, ydims[i], adims[i], axis, p});
    from = to;
  }
}

}  // namespace

void tft_nd(uint64_t* y, const Dims& ydims, const uint64_t* a, const Dims& adims, uint64_t p,
            Order order) {
  transform(forward_way, y, ydims, a, adims, p, order);
}

void itft_nd(uint64_t* a, const uint64_t* y, const Dims& dims, uint64_t p, Order order) {
  transform(inverse_way, a, dims, y, dims, p, order);
}

}  // namespace libpoly
