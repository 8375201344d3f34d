// The exported transforms and substitutions in several variables.
#include "libpoly/zp_nd.h"

#include "api/arguments/dims.h"
#include "level1/substitution/substitution.h"
#include "level1/transform/fft_nd.h"

using namespace libpoly;

namespace {

void check_roots(const GivenDims& dims, uint64_t p) {
  const int64_t longest =
      dims.count == 0 ? 1 : *std::max_element(dims.dims, dims.dims + dims.count);
  check_root("p", p, two_to(ceil_log2(longest)));
}

void whole_transform(uint64_t* x, const GivenDims& given, uint64_t p, bool inverse) {
  check_modulus("p", p);
  if (given.size == 0) return;
  check_pointer("x", x);
  for (int64_t i = 0; i < given.count; ++i)
    if (!std::has_single_bit(static_cast<uint64_t>(given[i])))
      fail(POLY_EINVAL, "dims[%" PRId64 "] is %" PRId64 ", not a power of two", i, given[i]);
  check_roots(given, p);
  check_residues("x", x, given.size, p);
  const Dims dims = given.without_units_of(given);
  if (inverse) itft_nd(x, x, dims, p, Order::natural);
  else tft_nd(x, dims, x, dims, p, Order::natural);
}

// A polynomial, and how it lies in its image under a substitution.
class Substitution {
 public:
  Substitution(int64_t size, int64_t image_size, uint64_t n)
      : size_(size), image_size_(image_size), n_(n) {
    check_modulus("n", n);
  }

  void apply(uint64_t* y, const uint64_t* a) const {
    check_pointer("y", y, image_size_);
    check_residues("a", a, size_, n_);
    if (size_ == 0) return clear_words(y, image_size_);
    const Input input(a, size_, y, image_size_);
    scatter(y, image_size_, input.data(), dims, placement);
  }

  void undo(uint64_t* a, const uint64_t* y) const {
    check_pointer("a", a, size_);
    check_residues("y", y, image_size_, n_);
    if (size_ == 0) return;
    const Input input(y, image_size_, a, size_);
    collect(a, dims, input.data(), placement, modulus_of(n_));
  }

  Dims dims;
  Placement placement;

 private:
  int64_t size_, image_size_;
  uint64_t n_;
};

void check_room(const char* name, int64_t room, int64_t needed) {
  if (room < needed)
    fail(POLY_EINVAL, "%s is %" PRId64 ", but the image takes %" PRId64, name, room, needed);
}

// Packs variables [from, to) into one, which has `room` places `unit` apart.
void pack(Substitution& into, const GivenDims& dims, const GivenDims& bounds, int64_t from,
          int64_t to, int64_t unit, const char* room_name, int64_t room) {
  if (dims.size == 0) return;
  dims.check_within(bounds);
  const Dims group = dims.without_units_of(bounds, from, to);
  for (const int64_t extent : group) into.dims.push(extent);
  const Dims group_bounds = bounds.without_units_of(bounds, from, to);
  check_room(room_name, room, packed_length(group, group_bounds, 0, group.count()));
  into.placement.add_packed(group, group_bounds, unit);
}

Substitution kronecker(int64_t ny, const GivenDims& dims, const int64_t* bounds, uint64_t n) {
  check_length("ny", ny);
  Substitution result(dims.size, ny, n);
  pack(result, dims, {"bounds", bounds, dims.count}, 0, dims.count, 1, "ny", ny);
  return result;
}

Substitution contraction(const GivenDims& image, const GivenDims& dims, const int64_t* given_bounds,
                         int64_t split, uint64_t n) {
  const GivenDims bounds("bounds", given_bounds, dims.count);
  if (split < 0 || split > dims.count)
    fail(POLY_EINVAL, "split is %" PRId64 ", not from 0 to nvars", split);
  Substitution result(dims.size, image.size, n);
  if (dims.size > 0) check_room("ydims[1]", image[1], 1);  // which bounds ydims[0], the unit below
  pack(result, dims, bounds, 0, split, 1, "ydims[0]", image[0]);
  pack(result, dims, bounds, split, dims.count, image[0], "ydims[1]", image[1]);
  return result;
}

// A block past the polynomial's end changes nothing, but could overflow an index.
Substitution extension(const GivenDims& image, int64_t na, int64_t block, uint64_t n) {
  check_length("na", na);
  if (block < 1) fail(POLY_EINVAL, "block is %" PRId64 ", under 1", block);
  Substitution result(na, image.size, n);
  result.dims = {na};
  result.placement = {{1},
                      {0, std::min(block, na), image[0], image.size > 0 ? image[0] : 0, image[1]}};
  return result;
}

}  // namespace

int poly_zp_fft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p) {
  return entry(__func__, [&] { whole_transform(x, {"dims", dims, nvars}, p, false); });
}

int poly_zp_ifft_nd(uint64_t* x, const int64_t* dims, int64_t nvars, uint64_t p) {
  return entry(__func__, [&] { whole_transform(x, {"dims", dims, nvars}, p, true); });
}

int poly_zp_tft_nd(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                   int64_t nvars, uint64_t p) {
  return entry(__func__, [&] {
    check_modulus("p", p);
    const GivenDims values("ydims", ydims, nvars), given("adims", adims, nvars);
    given.check_within(values);
    if (values.size == 0) return;
    check_pointer("y", y);
    check_roots(values, p);
    check_residues("a", a, given.size, p);
    if (given.size == 0) return clear_words(y, values.size);
    const Input input(a, given.size, y, values.size,
                      given.size == values.size ? Input::in_step : Input::any_order);
    tft_nd(y, values.without_units_of(values), input.data(), given.without_units_of(values), p);
  });
}

int poly_zp_itft_nd(uint64_t* a, const uint64_t* y, const int64_t* dims, int64_t nvars,
                    uint64_t p) {
  return entry(__func__, [&] {
    check_modulus("p", p);
    const GivenDims given("dims", dims, nvars);
    if (given.size == 0) return;
    check_pointer("a", a);
    check_roots(given, p);
    check_residues("y", y, given.size, p);
    const Input input(y, given.size, a, given.size, Input::in_step);
    itft_nd(a, input.data(), given.without_units_of(given), p);
  });
}

int poly_zp_kronecker(uint64_t* y, int64_t ny, const uint64_t* a, const int64_t* adims,
                      const int64_t* bounds, int64_t nvars, uint64_t n) {
  return entry(__func__, [&] { kronecker(ny, {"adims", adims, nvars}, bounds, n).apply(y, a); });
}

int poly_zp_kronecker_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y, int64_t ny,
                              const int64_t* bounds, int64_t nvars, uint64_t n) {
  return entry(__func__, [&] { kronecker(ny, {"adims", adims, nvars}, bounds, n).undo(a, y); });
}

int poly_zp_contract(uint64_t* y, const int64_t* ydims, const uint64_t* a, const int64_t* adims,
                     const int64_t* bounds, int64_t nvars, int64_t split, uint64_t n) {
  return entry(__func__, [&] {
    contraction({"ydims", ydims, 2}, {"adims", adims, nvars}, bounds, split, n).apply(y, a);
  });
}

int poly_zp_contract_inverse(uint64_t* a, const int64_t* adims, const uint64_t* y,
                             const int64_t* ydims, const int64_t* bounds, int64_t nvars,
                             int64_t split, uint64_t n) {
  return entry(__func__, [&] {
    contraction({"ydims", ydims, 2}, {"adims", adims, nvars}, bounds, split, n).undo(a, y);
  });
}

int poly_zp_extend(uint64_t* y, const int64_t* ydims, const uint64_t* a, int64_t na, int64_t block,
                   uint64_t n) {
  return entry(__func__, [&] {
    const Substitution substitution = extension({"ydims", ydims, 2}, na, block, n);
    check_room("ydims[0]", ydims[0], std::min(block, na));
    check_room("ydims[1]", ydims[1], na == 0 ? 0 : (na - 1) / block + 1);
    substitution.apply(y, a);
  });
}

int poly_zp_extend_inverse(uint64_t* a, int64_t na, const uint64_t* y, const int64_t* ydims,
                           int64_t block, uint64_t n) {
  return entry(__func__, [&] { extension({"ydims", ydims, 2}, na, block, n).undo(a, y); });
}
