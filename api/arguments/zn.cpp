#include "api/arguments/zn.h"

#include "api/arguments/twos_complement.h"

namespace libpoly::zn {
namespace {

int64_t significant_limbs(const uint64_t* n, int64_t limbs) {
  z::checked_words("n", n, 1, "limbs", limbs);
  limbs = z::limbs_of(z::view_of(n, limbs));
  if (limbs <= 1) check_modulus("n", *n);
  z::require_room(16, 64 * limbs);
  return limbs;
}

}  // namespace

GivenModulus::GivenModulus(const uint64_t* n, int64_t its_stride)
    : modulus(n, significant_limbs(n, its_stride)), stride(its_stride) {}

void GivenModulus::check_count(const char* name, int64_t count) const {
  check_length(name, count);
  if (count * stride > max_length)
    fail(POLY_ELIMIT, "%s is %" PRId64 ", which makes over the limit of 2^38 words", name, count);
}

Operand::Operand(const char* name, const uint64_t* a, const char* count_name, int64_t its_count,
                 const GivenModulus& given)
    : count((given.check_count(count_name, its_count), its_count)),
      words_(a),
      stride_(given.stride),
      copy_(stride_ > given.modulus.limbs ? count * given.modulus.limbs : 0) {
  check_pointer(name, a, count);
  const int64_t limbs = given.modulus.limbs;
  int64_t narrow = copy_.data() != nullptr ? 0 : count;
  for (; narrow < count && mpn_zero_p(a + narrow * stride_ + limbs, stride_ - limbs) != 0; ++narrow)
    std::copy_n(a + narrow * stride_, limbs, copy_.data() + narrow * limbs);
  const int64_t bad = given.modulus.find_unreduced(data(), narrow);
  if (bad < count) fail(POLY_ERANGE, "%s[%" PRId64 "] is not below the modulus", name, bad);
}

void widen(uint64_t* c, const uint64_t* residues, int64_t count, const GivenModulus& given) {
  const int64_t limbs = given.modulus.limbs;
  for (int64_t i = 0; i < count; ++i, c += given.stride)
    std::fill(std::copy_n(residues + i * limbs, limbs, c), c + given.stride, 0);
}

}  // namespace libpoly::zn
