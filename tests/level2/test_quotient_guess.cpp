// The guess at a quotient over the integers, and its proof. A wrong guess only costs time, so the
// exported functions would not show it.
#include "level2/z/divide/divide.h"
#include "level2/z/divide/is_product.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

using libpoly::Threshold;
using libpoly::z::View;
using reference::product;

namespace {

View view(const Numbers& a) { return {raw(a), a.size()}; }

// By words, and then by the kernel unless the quotient is very short.
void check_guess(const Numbers& q, const Numbers& b, int64_t bits) {
  const Numbers a = product(q, b);
  for (const int64_t cost : {100000, 0}) {
    const Override digit(Threshold::digit_cost, cost);
    describe("%zu by %zu of %d bits, at cost %d", a.size(), b.size(), static_cast<int>(bits),
             static_cast<int>(cost));
    const auto guess = libpoly::z::guess_quotient(view(a), view(b), bits, INFINITY);
    Numbers found;
    if (guess)
      for (const auto& x : View(*guess)) found.emplace_back(&x);
    expect_equal(found, q);
  }
}

}  // namespace

TEST(guesses_of_every_width_from_either_end) {
  Random random(1);
  for (int64_t bits = 1; bits < 1100; bits += emulated() ? 67 : 1 + bits / 300) {
    Numbers q = random_numbers(random, random.length(60), bits),
            b = random_numbers(random, 1 + random.length(40), random_bits(random, 1200));
    q.back() = power_of_two(bits) - 1;
    const auto with_twos = [&](bool usable) -> mpz_class {
      return (2 * random_number(random, 200) + 1)
             << (usable ? random.length(52) - 1 : random.between(52, 70));
    };
    b.back() = with_twos(bits % 5 != 0);
    b.front() = bits % 5 == 2 ? 0 : with_twos(bits % 5 != 1);
    check_guess(q, b, bits);
  }
}

TEST(the_longest_guess) {
  Random random(2);
  const Numbers q = {power_of_two(8192) - 1, -5, random_number(random, 8000)}, b = {3, 1, -7};
  check_guess(q, b, 8192);
  expect(!libpoly::z::guess_quotient(view(product(q, b)), view(b), 8193, INFINITY), "no guess");
}

// Every digit of -1 is all ones, and the kernel negates the divisor.
TEST(fullest_sums_of_digits) {
  for (const int64_t length : {198, 200})
    check_guess(Numbers(length, -1), Numbers(length, 1), 19 * 52 - 3);
}

// The sums are as large as their words allow, and errors of a whole modulus must show.
TEST(proofs_at_the_limits_of_their_words) {
  for (const int64_t length : {1, 8, 16, 19})
    for (int64_t bits = 58; bits < 330; bits += bits % 64 == 1 ? 57 : 1) {
      const Numbers a(length, power_of_two(bits / 2) - 1),
          b(length, 1 - power_of_two(bits - bits / 2));
      Numbers c = product(a, b);
      describe("length %d, %d bits", static_cast<int>(length), static_cast<int>(bits));
      expect(libpoly::z::is_product(view(c), {view(a), view(b), 0, std::ssize(c)}), "a proof");
      const mpz_class right = c[length - 1];
      for (int64_t words = 0; words < 7; ++words) {
        c[length - 1] = right + power_of_two(64 * words);
        expect(!libpoly::z::is_product(view(c), {view(a), view(b), 0, std::ssize(c)}), "no proof");
      }
    }
}
