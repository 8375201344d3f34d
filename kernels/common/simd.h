// Vector operations that the compiler's vector extension gives on any instruction set.
//
// The rest comes from a struct S in each set's simd.h:
//   U64, I64, U32, F64            the vector types
//   mul32(x, y)                   the 64-bit products of the low halves of words
//   mul_high32(x, y, y_high)      the high halves of 32-bit products; y_high is y >> 32, by words
//   mul_add16(x, y)               x0 y0 + x1 y1, on the signed halves of each 32-bit lane
//   fma, fms, fnma(x, y, z)       x y + z, x y - z, z - x y, rounded once
//   align<bytes>(low, high)       the vector that starts `bytes` into their concatenation
//   load_first, store_first       of 0 < count < lanes words, touching no others
//   any_top_bit(x)                of the words
//   registers                     how many vectors the registers hold
//   fast_mul64                    whether the low half of a 64-bit product is one instruction
//   mul32_signed(x, y)            if it is not: mul32 on signed halves
// Every template in this folder takes S or a field as a parameter, or is always inlined, so no
// two instruction sets share a symbol.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "kernels/modulus.h"

// Calls to a lambda so marked vanish, as those to a POLY_INLINE function do.
#define POLY_INLINE_LAMBDA __attribute__((always_inline))

namespace libpoly {

template <class V>
struct LaneOf {
  using Type = std::remove_cvref_t<decltype(V{}[0])>;
};

template <>
struct LaneOf<uint64_t> {
  using Type = uint64_t;
};

template <class V>
using Lane = typename LaneOf<V>::Type;

template <class V>
constexpr int lanes = static_cast<int>(sizeof(V)) / static_cast<int>(sizeof(Lane<V>));

template <class V, class T>
POLY_INLINE V splat(T x) {
  return static_cast<Lane<V>>(x) - V{};
}

template <class To, class From>
POLY_INLINE To bits_as(From x) {
  return __builtin_bit_cast(To, x);
}

template <class V>
POLY_INLINE V load(const void* from) {
  V x;
  __builtin_memcpy(&x, from, sizeof x);
  return x;
}

template <class V>
POLY_INLINE void store(void* to, V x) {
  __builtin_memcpy(to, &x, sizeof x);
}

// x, hidden from the optimiser, which would regroup a long sum until its terms spill.
template <class V>
POLY_INLINE V pinned(V x) {
#if defined(__x86_64__) && !defined(POLY_EMULATED)
  asm("" : "+v"(x));
#elif defined(__aarch64__)
  asm("" : "+w"(x));
#endif
  return x;
}

template <class V>
POLY_INLINE V lesser(V x, V y) {
  return x < y ? x : y;
}

template <class V>
POLY_INLINE V greater(V x, V y) {
  return x > y ? x : y;
}

// Calls body(i) for i = 0, ..., Count - 1, with i usable as a constant.
template <int Count, class Body>
POLY_INLINE void unroll(Body body) {
  [&]<int... I>(std::integer_sequence<int, I...>) POLY_INLINE_LAMBDA {
    (body(std::integral_constant<int, I>{}), ...);
  }
  (std::make_integer_sequence<int, Count>{});
}

// Lane i of the result is lane Index(i) of x followed by y.
template <auto Index, class V, int... I>
POLY_INLINE V shuffle(V x, V y, std::integer_sequence<int, I...> /*lanes*/) {
#if defined(__clang__)
  return __builtin_shufflevector(x, y, Index(I)...);
#else
  return __builtin_shuffle(x, y, decltype(x < y){Index(I)...});
#endif
}

template <auto Index, class V>
POLY_INLINE V shuffle(V x, V y) {
  return shuffle<Index>(x, y, std::make_integer_sequence<int, lanes<V>>{});
}

template <int Half, int Lanes>
constexpr int zip_index(int i) {
  return Half * Lanes / 2 + i / 2 + i % 2 * Lanes;
}

template <int Parity>
constexpr int unzip_index(int i) {
  return 2 * i + Parity;
}

template <int Period>
constexpr int repeat_index(int i) {
  return i % Period;
}

// The lanes of one half of x and of y, alternating.
template <int Half, class V>
POLY_INLINE V zip(V x, V y) {
  return shuffle<zip_index<Half, lanes<V>>>(x, y);
}

// The even or the odd lanes of x, then of y.
template <int Parity, class V>
POLY_INLINE V unzip(V x, V y) {
  return shuffle<unzip_index<Parity>>(x, y);
}

// `Period` consecutive lanes, repeated. Unless that is 1, reads a whole vector.
template <class V, int Period>
POLY_INLINE V load_repeating(const std::byte* from) {
  if constexpr (Period == 1) return splat<V>(load<Lane<V>>(from));
  else return shuffle<repeat_index<Period>>(load<V>(from), V{});
}

// x times the variable, where the lanes that leave at the top come back as those of `wrapped`.
template <class S, int Shift, class V>
POLY_INLINE V shift_lanes(V x, V wrapped) {
  using U64 = typename S::U64;
  constexpr int bytes = (lanes<V> - Shift) * static_cast<int>(sizeof(Lane<V>));
  if constexpr (Shift == 0) return x;
  else return bits_as<V>(S::template align<bytes>(bits_as<U64>(wrapped), bits_as<U64>(x)));
}

// A vector of integers from and to up to `count` words, where count may be any number. Missing
// words read as zero; words for 32-bit lanes must fit them.
template <class S, class V = typename S::U64>
POLY_INLINE V load_words(const uint64_t* from, int64_t count = lanes<V>) {
  if constexpr (sizeof(Lane<V>) == 4) {
    constexpr int half = lanes<V> / 2;
    return unzip<0>(bits_as<V>(load_words<S>(from, count)),
                    count > half ? bits_as<V>(load_words<S>(from + half, count - half)) : V{});
  } else {
    if (count >= lanes<V>) return load<V>(from);
    if constexpr (lanes<V> != 1)
      if (count > 0) return S::load_first(from, count);
    return V{};
  }
}

// One half of the 32-bit lanes, as words.
template <class S, int Half>
POLY_INLINE typename S::U64 widen(typename S::U32 x) {
  return bits_as<typename S::U64>(zip<Half>(x, typename S::U32{}));
}

template <class S, class V>
POLY_INLINE void store_words(uint64_t* to, V x, int64_t count = lanes<V>) {
  if constexpr (sizeof(Lane<V>) == 4) {
    constexpr int half = lanes<V> / 2;
    store_words<S>(to, widen<S, 0>(x), count);
    if (count > half) store_words<S>(to + half, widen<S, 1>(x), count - half);
  } else if (count >= lanes<V>) {
    store(to, x);
  } else if constexpr (lanes<V> != 1) {
    if (count > 0) S::store_first(to, x, count);
  }
}

// Calls body(offset, size) along `count` items, with a constant size but for the last.
template <int Step, class Body>
POLY_INLINE void in_steps(int64_t count, Body body) {
  int64_t i = 0;
  for (; i + Step <= count; i += Step) body(i, Step);
  if (i < count) body(i, count - i);
}

// Calls second(i, first(i)) for i = 0, ..., count - 1, with each first half a round ahead. A round
// that is one long chain of operations would fill the processor's queue with waiting ones.
template <class First, class Second>
POLY_INLINE void pipelined(int64_t count, First first, Second second) {
  if (count == 0) return;
  auto begun = first(0);
  for (int64_t i = 1; i < count; ++i) {
    const auto next = first(i);
    second(i - 1, begun);
    begun = next;
  }
  second(count - 1, begun);
}

// As in_steps, for a body in two halves: second(offset, size, first(offset, size)).
template <int Step, class First, class Second>
POLY_INLINE void in_pipelined_steps(int64_t count, First first, Second second) {
  const int64_t whole = count / Step, rest = count % Step;
  pipelined(
      whole, [&](int64_t i) POLY_INLINE_LAMBDA { return first(i * Step, Step); },
      [&](int64_t i, const auto& begun) POLY_INLINE_LAMBDA { second(i * Step, Step, begun); });
  if (rest > 0) second(whole * Step, rest, first(whole * Step, rest));
}

// Has its top bit set where x > limit. It is cheaper for a Short limit, whose own is clear.
template <bool Short, class V>
POLY_INLINE V borrow(V limit, V x) {
  if constexpr (Short) return x | (limit - x);
  else return (~limit & x) | (~(limit ^ x) & (limit - x));
}

// As if_less, for x and y with their top bits clear: some sets compare only signed lanes.
template <class V>
POLY_INLINE V if_short_less(V x, V y, V value) {
  if constexpr (lanes<V> == 1) {
    return if_less(x, y, value);
  } else {
    using Signed = decltype(x < y);
    return bits_as<Signed>(x) < bits_as<Signed>(y) ? value : V{};
  }
}

// The high halves of 64-bit products.
template <class S, class V>
POLY_INLINE V mul_high64(V x, V y) {
  if constexpr (lanes<V> == 1) {
    return mul_high(x, y);
  } else {
    const V first = S::mul32(x >> 32, y) + (S::mul32(x, y) >> 32);
    const V second = S::mul32(x, y >> 32) + (first & 0xffffffff);
    return S::mul32(x >> 32, y >> 32) + (first >> 32) + (second >> 32);
  }
}

}  // namespace libpoly
