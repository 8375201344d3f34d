// The exported transforms, roots of unity and primes.
#include "api/entry.h"
#include "level1/modular/primes.h"
#include "level1/transform/fft.h"
#include "libpoly/zp.h"
#include "runtime/bits.h"

using namespace libpoly;

namespace {

void check_order(const char* name, int64_t order) {
  if (order < 1) fail(POLY_EINVAL, "%s is %" PRId64 ", under 1", name, order);
}

void check_transform(const uint64_t* x, int64_t n, uint64_t p) {
  check_modulus("p", p);
  check_length("n", n);
  if (n == 0) return;
  check_pointer("x", x);
  if (!std::has_single_bit(static_cast<uint64_t>(n)))
    fail(POLY_EINVAL, "n is %" PRId64 ", not a power of two", n);
  check_root("p", p, n);
  check_residues("x", x, n, p);
}

void forward(uint64_t* x, int64_t n, uint64_t p, Order order) {
  check_transform(x, n, p);
  if (n > 0) tft(x, n, x, n, p, order);
}

void inverse(uint64_t* x, int64_t n, uint64_t p, Order order) {
  check_transform(x, n, p);
  if (n > 0) itft(x, x, n, p, order);
}

}  // namespace

int poly_zp_root_of_unity(uint64_t* root, int64_t n, uint64_t p) {
  return entry(__func__, [&] {
    check_modulus("p", p);
    check_order("n", n);
    check_pointer("root", root);
    check_root("p", p, n);
    *root = root_of_unity(n, p);
  });
}

int poly_zp_fft_primes(uint64_t* primes, int64_t count, int bits, int64_t order) {
  return entry(__func__, [&] {
    check_length("count", count);
    check_pointer("primes", primes, count);
    if (bits < 2 || bits > 64) fail(POLY_EINVAL, "bits is %d, not from 2 to 64", bits);
    check_order("order", order);
    const std::vector<uint64_t> found = fft_primes(count, bits, order);
    if (std::ssize(found) < count)
      fail(POLY_ENOROOT,
           "count is %" PRId64 ", but %zu primes of %d bits have a root of order %" PRId64, count,
           found.size(), bits, order);
    std::ranges::copy(found, primes);
  });
}

int poly_zp_fft(uint64_t* x, int64_t n, uint64_t p) {
  return entry(__func__, [&] { forward(x, n, p, Order::natural); });
}

int poly_zp_ifft(uint64_t* x, int64_t n, uint64_t p) {
  return entry(__func__, [&] { inverse(x, n, p, Order::natural); });
}

int poly_zp_fft_bitrev(uint64_t* x, int64_t n, uint64_t p) {
  return entry(__func__, [&] { forward(x, n, p, Order::bit_reversed); });
}

int poly_zp_ifft_bitrev(uint64_t* x, int64_t n, uint64_t p) {
  return entry(__func__, [&] { inverse(x, n, p, Order::bit_reversed); });
}

int poly_zp_tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p) {
  return entry(__func__, [&] {
    check_modulus("p", p);
    check_length("ny", ny);
    check_length("na", na);
    if (na > ny) fail(POLY_EINVAL, "na is %" PRId64 ", over ny, which is %" PRId64, na, ny);
    if (ny == 0) return;
    check_pointer("y", y);
    check_root("p", p, two_to(ceil_log2(ny)));
    check_residues("a", a, na, p);
    if (na == 0) std::fill_n(y, ny, 0);
    else tft(y, ny, a, na, p);
  });
}

int poly_zp_itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p) {
  return entry(__func__, [&] {
    check_modulus("p", p);
    check_length("n", n);
    if (n == 0) return;
    check_pointer("a", a);
    check_root("p", p, two_to(ceil_log2(n)));
    check_residues("y", y, n, p);
    itft(a, y, n, p);
  });
}
