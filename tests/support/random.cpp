#include "tests/support/random.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "tests/support/reference.h"

namespace {

// The nearest prime that is 1 modulo 2^order, going up or down from 2^bits.
uint64_t prime_near(int bits, int order, int64_t direction) {
  const auto step = static_cast<uint64_t>(direction) << order;
  uint64_t p = (bits < 64 ? uint64_t{1} << bits : 0) + 1;
  do p += step;
  while (!reference::is_prime(p));
  return p;
}

uint64_t seed_offset() {
  const char* text = std::getenv("POLY_TEST_SEED");
  return text != nullptr ? std::strtoull(text, nullptr, 10) << 32 : 0;
}

}  // namespace

Random::Random(uint64_t seed) : engine_(seed + seed_offset()) {}

Random::Random(std::span<const uint8_t> script) : engine_(script.size()), script_(script) {}

uint64_t Random::word() {
  if (script_.size() < 2) return engine_();
  const uint64_t x = script_[0] + 256 * script_[1];
  script_ = script_.subspan(2);
  return x < 256 ? x : x * 0x9e3779b97f4a7c15;
}

int64_t Random::between(int64_t least, int64_t most) {
  return least + static_cast<int64_t>(below(most - least + 1));
}

int64_t Random::length(int64_t most) {
  const int64_t power = int64_t{1} << below(std::bit_width(static_cast<uint64_t>(most)));
  const int64_t offset = below(2) == 0 ? between(-2, 2) : between(0, power);
  return std::clamp<int64_t>(power + offset, 1, most);
}

uint64_t Random::modulus() {
  if (below(2) == 0) return pick(edge_moduli());
  const uint64_t shift = below(63);
  return std::max<uint64_t>(2, word() >> shift);
}

uint64_t Random::residue(uint64_t n) {
  const uint64_t edges[] = {0, 1, n - 1, n - 2, n / 2, (n / 2 + 1) % n, below(n), below(n)};
  return pick(edges);
}

Words Random::residues(int64_t count, uint64_t n) {
  const uint64_t style = below(4), constant = residue(n);
  Words words(count);
  for (uint64_t& x : words) x = style == 0 ? constant : style == 1 ? residue(n) : below(n);
  return words;
}

const Words& edge_moduli() {
  static const Words moduli = [] {
    Words list = {2,         3, 4, 5, 10, 23, 65521, 998244353, 4503599627370486, UINT64_MAX - 58,
                  UINT64_MAX};
    for (const int bits : {12, 15, 16, 27, 28, 30, 31, 32, 46, 48, 50, 52, 54, 62, 63})
      for (const int offset : {-1, 0, 1}) list.push_back((uint64_t{1} << bits) + offset);
    return list;
  }();
  return moduli;
}

const Words& fft_primes() {
  static const Words primes = [] {
    Words list = {
        12289, 65537, 998244353, 1108307720798209, 18446744073692774401U, 18446744069414584321U};
    for (const int bits : {28, 30, 32, 48, 50, 57, 62, 63})
      for (const int direction : {-1, 1}) list.push_back(prime_near(bits, 16, direction));
    list.push_back(prime_near(64, 16, -1));
    return list;
  }();
  return primes;
}
