#include "level2/multimodular/lifting.h"

#include "level1/modular/primes.h"
#include "level2/z/residues.h"
#include "runtime/error.h"

namespace libpoly::z {
namespace {

// Chunks too long for one pass of the kernel are joined by Horner's rule.
void reduce(uint64_t* to, int64_t stride, View a, const WideBasis& basis) {
  const int64_t bits = std::max<int64_t>(1, Measure(a).bits), length = std::ssize(a);
  const auto digits = static_cast<int>(std::min<int64_t>(digits_for(bits), basis.chunk_digits()));
  const int64_t chunks = ceil_div(digits_for(bits), digits);
  if (chunks == 1)
    return to_residues({to, stride, length, 1, length, digits}, basis, MpzReader(a.data()), bits);

  const ScratchWords parts(basis.tables.count * chunks * length);
  to_residues({parts.data(), chunks * length, length, chunks, length, digits}, basis,
              MpzReader(a.data()), bits);
  for (int i = 0; i < basis.tables.count; ++i, to += stride) {
    const Modulus prime(basis.tables.primes[i].p);
    const Montgomery field(prime.n);
    const uint64_t base = field.value(field.pow(field.form(2), wide_digit_bits * digits));
    std::fill_n(to, length, 0);
    for (int64_t k = chunks - 1; k >= 0; --k) {
      kernels().vector->scale(to, to, length, base, prime);
      kernels().vector->add(to, to, parts.data() + (i * chunks + k) * length, length, prime);
    }
  }
}

Mpz product_of_primes(const WideBasis& basis) {
  return view_of(basis.product.data(), std::ssize(basis.product));
}

}  // namespace

// After the wide family come the primes c 2^24 + 1 with c odd, which are in no family.
uint64_t PrimeSource::next() {
  if (count_ < max_wide_primes) return WideFamily::fastest().primes[count_++];
  while (--multiplier_ > uint64_t{1} << 24)
    if (multiplier_ % 2 == 1 && is_prime(multiplier_ << 24 | 1)) return multiplier_ << 24 | 1;
  fail(POLY_ELIMIT, "the result needs more primes than the million that there are");
}

Lifting::Lifting(std::vector<View> inputs, int64_t room, double cost, Image image,
                 PrimeSource* source)
    : inputs_(std::move(inputs)),
      room_(room),
      cost_(cost),
      image_(std::move(image)),
      source_(source != nullptr ? *source : own_source_) {}

void Lifting::reach(double bits) {
  const double each = WideFamily::fastest().bits - 0.1;
  while (bits_ < bits)
    take_batch(
        static_cast<int>(std::min<double>(max_wide_primes, std::ceil((bits - bits_) / each))));
}

void Lifting::take_batch(int count) {
  std::vector<uint64_t> primes(count);
  for (uint64_t& p : primes) p = source_.next();
  const auto basis = WideBasis::find(primes);
  int64_t stride = room_;
  for (const View a : inputs_) stride += std::ssize(a);
  stride = prime_stride(stride);
  const ScratchWords words(count * stride);
  uint64_t* at = words.data() + room_;
  for (const View a : inputs_) {
    if (!a.empty()) reduce(at, stride, a, *basis);
    at += a.size();
  }

  std::vector<int64_t> lengths(count);
  Team(cost_ * count).run(count, [&](int64_t i, int /*worker*/) {
    const ring::Poly result{words.data() + i * stride, room_, 1};
    std::array<ring::Poly, 3> inputs{};
    for (size_t k = 0; k < inputs_.size(); ++k) {
      const ring::Poly& before = k == 0 ? result : inputs[k - 1];
      inputs[k] = {before[before.length], std::ssize(inputs_[k]), 1};
    }
    const Modulus prime(primes[i]);
    lengths[i] = image_(zp::Ring(prime, zp::Ring::prime), inputs, result);
  });
  primes_.reserve(count);
  images_.reserve(count * room_);
  for (int i = 0; i < count; ++i) accept(primes[i], words.data() + i * stride, lengths[i]);
}

void Lifting::set_aside() {
  FlatIntegers all = values();
  earlier_modulus_ = modulus();
  earlier_ = std::move(all);
}

void Lifting::accept(uint64_t p, const uint64_t* result, int64_t length) {
  if (length == useless || length > length_) return;
  if (length < length_ || primes_.size() == max_wide_primes) {
    if (length < length_) earlier_.reset();
    else set_aside();
    bits_ = earlier_ ? log2_of(earlier_modulus_) : 0;
    primes_.clear();
    images_.clear();
    length_ = length;
  }
  primes_.push_back(p);
  images_.insert(images_.end(), result, result + length);
  bits_ += std::log2(static_cast<double>(p));
}

Integer Lifting::modulus() const {
  const Integer recent(product_of_primes(*WideBasis::find(primes_)));
  return earlier_ ? recent * earlier_modulus_ : recent;
}

FlatIntegers Lifting::values() const {
  const auto basis = WideBasis::find(primes_);
  const Mpz recent = product_of_primes(*basis);
  FlatIntegers result(length_, static_cast<int64_t>(bits_) + 2);
  from_residues(result, *basis,
                {const_cast<uint64_t*>(images_.data()), length_, length_, 1, length_, 0},
                bits_of(recent));
  if (!earlier_) return result;

  require_room(8, static_cast<int64_t>(bits_));
  Integer inverse, half, x;
  mpz_invert(&inverse, &earlier_modulus_, &recent);
  mpz_tdiv_q_2exp(&half, &recent, 1);
  for (int64_t i = 0; i < length_; ++i) {
    const Mpz& before = View(*earlier_)[i];
    check_interrupt();
    mpz_sub(&x, &View(result)[i], &before);
    mpz_mod(&x, &x, &recent);
    mpz_mul(&x, &x, &inverse);
    mpz_mod(&x, &x, &recent);
    if (mpz_cmp(&x, &half) > 0) mpz_sub(&x, &x, &recent);
    mpz_mul(&x, &x, &earlier_modulus_);
    mpz_add(&x, &x, &before);
    result.put(i, x);
  }
  return result;
}

bool Lifting::look_final(View values) const {
  return static_cast<double>(Measure(values).bits) + 2 + 16 / static_cast<double>(values.size()) <=
         bits_;
}

}  // namespace libpoly::z
