// The coefficients of sums, multiples and derivatives, made term by term.
#pragma once

#include "level2/multivariate/sparse/values.h"

namespace libpoly::sparse {

// A coefficient of a result: one product by a factor, or the sum of two.
template <class Values>
class Products {
 public:
  using Value = typename Values::Value;

  explicit Products(const Values& values) : values_(values) {}

  void set(const uint64_t* term, const Value& s) { sum_ = values_.mul(values_.read(term), s); }
  void set_multiple(const uint64_t* term, int64_t s) { set(term, values_.of(s)); }
  void add(const uint64_t* term, const Value& s) {
    values_.add(sum_, values_.mul(values_.read(term), s));
  }
  bool write(Terms& terms, uint64_t* to) { return values_.write(terms, to, sum_); }

 private:
  const Values& values_;
  Value sum_{};
};

// The same without an allocation for each term. Products of numbers up to 2^62 in size stay in two
// words, as does the sum of two, which is up to 2^125.
template <>
class Products<Wholes> {
 public:
  explicit Products(const Wholes& values) : n_(values.ring.n) {}

  POLY_INLINE void set(const uint64_t* term, const Integer& s) {
    clear();
    add(term, s);
  }
  POLY_INLINE void set_multiple(const uint64_t* term, int64_t s) {
    const uint64_t size = std::abs(s);
    clear();
    add(term, z::view_of(&size, 1, s < 0));
  }

  POLY_INLINE void add(const uint64_t* term, const Mpz& s) {
    const auto x = static_cast<int64_t>(term[0]);
    if (read_as<int128>(term) == x && x >> 62 == x >> 63 && z::limbs_of(s) == 1 &&
        s._mp_d[0] >> 62 == 0)
      short_ += int128{x} * (static_cast<int64_t>(s._mp_d[0]) * s._mp_size);
    else add_long(Whole(term), s);
  }

  POLY_INLINE bool write(Terms& terms, uint64_t* to) {
    if (!z::is_zero(long_) || !z::is_zero(n_)) return write_long(terms, to);
    std::memcpy(to, &short_, sizeof short_);
    return short_ != 0;
  }

 private:
  void clear() {
    short_ = 0;
    long_._mp_size = 0;
  }

  void add_long(const Mpz& x, const Mpz& s) {
    z::require_room(4, z::bits_of(x) + z::bits_of(s));
    z::check_interrupt_if_long(x, s);
    z::addmul(&long_, &x, &s);
  }

  bool write_long(Terms& terms, uint64_t* to) {
    std::memcpy(to, &short_, sizeof short_);
    if (const Whole rest(to); short_ != 0) mpz_add(&long_, &long_, &rest);
    if (!z::is_zero(n_)) mpz_mod(&long_, &long_, &n_);
    terms.store(to, long_);
    return !z::is_zero(long_);
  }

  const Integer& n_;
  int128 short_ = 0;
  Integer long_;
};

}  // namespace libpoly::sparse
