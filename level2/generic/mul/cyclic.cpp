#include "level2/generic/mul/cyclic.h"

#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

// c = a modulo x^length - 1 or x^length + 1, for the length of c.
void fold(const Ring& ring, Poly c, Poly a, Wrap wrap) {
  c.assign(a.first(c.length));
  for (int64_t turn = 1; turn * c.length < a.length; ++turn) {
    const Poly part = a.from(turn * c.length).first(c.length);
    if (wrap == Wrap::negacyclic && turn % 2 == 1) ring.sub(c.data, c.data, part.data, part.length);
    else ring.add(c.data, c.data, part.data, part.length);
  }
}

// An operand of at most `length` coefficients: itself, or else folded.
class Folded {
 public:
  Folded(const Ring& ring, Poly a, int64_t length, Wrap wrap)
      : room_(ring, a.length > length ? length : 0), poly_(room_.empty() ? a : room_) {
    if (!room_.empty()) fold(ring, room_, a, wrap);
    poly_ = poly_.trimmed();
  }

  const Poly& operator*() const { return poly_; }
  const Poly* operator->() const { return &poly_; }

 private:
  Buffer room_;
  Poly poly_;
};

// Null unless the length is a power of two, and the shorter operand has enough terms to repay them.
// They are half as long as a whole product's, so they pay earlier than those.
std::unique_ptr<const Transforms> wrapping_transforms(const Ring& ring, int64_t length,
                                                      int64_t terms, Wrap wrap) {
  if (!std::has_single_bit<uint64_t>(length) || 2 * terms < sharing_from(ring)) return nullptr;
  return wrap == Wrap::cyclic ? ring.transforms(floor_log2(length), length, length)
                              : ring.negacyclic_transforms(floor_log2(length));
}

void multiply_spectra(const Transforms& transforms, Poly c, const std::byte* a,
                      const std::byte* b) {
  const PreparedPair pair{a, b};
  transforms.write_sum(c, 0, {&pair, 1});
}

void multiply_by_spectrum(const Transforms& transforms, Poly c, Poly a, const std::byte* b) {
  const Scratch spectrum(transforms.bytes());
  transforms.transform(spectrum.data(), a);
  multiply_spectra(transforms, c, spectrum.data(), b);
}

Poly folded_into(const Block& words, const Ring& ring, int64_t length, Poly a, Wrap wrap) {
  const Poly c{reinterpret_cast<uint64_t*>(words.data()), length, ring.width};
  fold(ring, c, a, wrap);
  return c.trimmed();
}

}  // namespace

void multiply_wrapped(const Ring& ring, Poly c, Poly a, Poly b, Wrap wrap) {
  const Folded x(ring, a, c.length, wrap), y(ring, b, c.length, wrap);
  if (x->empty() || y->empty()) return c.clear();
  const int64_t whole_length = x->length + y->degree();
  const auto transforms =
      whole_length <= c.length
          ? nullptr
          : wrapping_transforms(ring, c.length, std::min(x->length, y->length), wrap);
  if (!transforms) {
    const Buffer whole(ring, whole_length);
    multiply(ring, whole, *x, *y);
    return fold(ring, c, whole, wrap);
  }
  const Scratch spectrum(transforms->bytes());
  transforms->transform(spectrum.data(), *y);
  if (a.data == b.data && a.length == b.length)
    multiply_spectra(*transforms, c, spectrum.data(), spectrum.data());
  else multiply_by_spectrum(*transforms, c, *x, spectrum.data());
}

WrappedMultiplier::WrappedMultiplier(const Ring& ring, int64_t its_length, Poly b, Wrap wrap)
    : length(its_length),
      ring_(ring),
      wrap_(wrap),
      words_(8 * length * ring.width),
      b_(folded_into(words_, ring, length, b, wrap)),
      transforms_(wrapping_transforms(ring, length, b_.poly.length, wrap)) {
  if (transforms_) {
    spectrum_ = Block(transforms_->bytes());
    transforms_->transform(spectrum_.data(), b_.poly);
  } else {
    whole_.emplace(ring, length + b_.poly.degree(), b_.poly.length, TransformCache::whole)
        .make_lasting(b_);
  }
}

void WrappedMultiplier::multiply(Poly c, Poly a) const {
  const Folded x(ring_, a, length, wrap_);
  if (x->empty() || b_.poly.empty()) return c.clear();
  if (transforms_) return multiply_by_spectrum(*transforms_, c, *x, spectrum_.data());
  const Buffer whole(ring_, x->length + b_.poly.degree());
  whole_->window(whole, 0, {{Multiplicand(*x), b_}});
  fold(ring_, c, whole, wrap_);
}

}  // namespace libpoly::ring
