#include "level1/transform/operand.h"

#include "level1/substitution/substitution.h"

namespace libpoly {
namespace {

// Writes what the first `variables` of `a` put in [from, end) of their image; `to` is for `from`.
void copy_image(uint64_t* to, int64_t from, int64_t end, const uint64_t* a, const Packing& packing,
                int variables) {
  const int last = variables - 1;
  if (last == 0) {
    const int64_t start = std::max<int64_t>(from, 0), stop = std::min(end, packing.dims[0]);
    if (start < stop) std::copy(a + start, a + stop, to + (start - from));
    return;
  }
  const int64_t stride = size_of(packing.bounds, 0, last), slab = size_of(packing.dims, 0, last);
  for (int64_t i = from > 0 ? from / stride : 0; i < packing.dims[last] && i * stride < end; ++i)
    copy_image(to, from - i * stride, end - i * stride, a + i * slab, packing, last);
}

}  // namespace

Operand Packing::of(const uint64_t* words) const {
  return {words, packed_length(dims, bounds, 0, dims.count()), this};
}

void Operand::load_packed(std::byte* to, int64_t from, int64_t count, const FftPrime& prime,
                          const Source& source) const {
  constexpr int64_t step = 1024;
  alignas(max_vector_bytes) uint64_t buffer[step];
  for (int64_t done = 0; done < count; done += step) {
    const int64_t size = std::min(step, count - done);
    std::fill_n(buffer, size, 0);
    copy_image(buffer, from + done, from + done + size, words, *packing, packing->dims.count());
    Operand{buffer, size}.load(to + done * prime.ntt.element_bytes, 0, size, prime, source);
  }
}

}  // namespace libpoly
