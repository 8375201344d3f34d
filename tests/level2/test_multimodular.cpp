// The multimodular driver, on problems whose primes fail as the tests choose.
#include <atomic>

#include "level2/multimodular/driver.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

using namespace libpoly;
using namespace libpoly::multimodular;

namespace {

z::View view(const Numbers& a) { return {raw(a), a.size()}; }

Numbers numbers(z::View a) {
  Numbers result;
  for (const z::Mpz& x : a) result.emplace_back(&x);
  return result;
}

int index_of(const zp::Ring& ring) {
  PrimeSource primes;
  int index = 0;
  while (primes.next() != ring.modulus().n) ++index;
  return index;
}

// Its answer is its one input.
Problem identity(const Numbers& a) {
  return {{view(a)}, std::ssize(a), 1, [](const zp::Ring&, Inputs inputs, ring::Poly room) {
            return Image{room.take(inputs[0]).length};
          }};
}

}  // namespace

TEST(any_number_of_inputs_up_to_a_bound) {
  Random random(1);
  on_each_team([&] {
    for (const int64_t bits : {1, 47, 48, 49, 100, 50 * max_wide_primes, 120 * max_wide_primes}) {
      const int64_t length = random.length(9);
      std::vector<Numbers> inputs(random.between(1, 7));
      Numbers sum(length);
      Problem problem{{}, length, 1, [](const zp::Ring& ring, Inputs all, ring::Poly room) {
                        room.clear();
                        for (const ring::Poly a : all)
                          ring.add(room.data, room.data, a.data, a.length);
                        return Image{room.length};
                      }};
      for (Numbers& a : inputs) {
        a = random_numbers(random, random.between(0, length), bits);
        problem.inputs.push_back(view(a));
        sum = reference::sum(sum, a);
      }
      expect_equal(numbers(*bounded_integers(problem, static_cast<double>(bits + 3))), sum);
    }
  });
}

TEST(a_bound_holds_at_its_worst_case) {
  for (int64_t bits = 1; bits <= 210; ++bits) {
    const Numbers a = {power_of_two(bits) - 1, 1 - power_of_two(bits)};
    expect_equal(numbers(*bounded_integers(identity(a), static_cast<double>(bits))), a);
  }
}

TEST(bad_and_unlucky_primes_are_dropped) {
  Random random(2);
  const Numbers a = random_numbers(random, 5, 900);
  Problem problem = identity(a);
  problem.image = [](const zp::Ring& ring, Inputs inputs, ring::Poly room) -> std::optional<Image> {
    const int index = index_of(ring);
    room.clear();
    if (index % 5 == 0) return std::nullopt;
    if (index < 4 || index % 3 == 0) return Image{2, index < 3 ? 9 : 8};
    return Image{room.take(inputs[0]).length, 7};
  };
  std::vector<int64_t> ranks;
  problem.settled_by = [&](int64_t rank) {
    ranks.push_back(rank);
    return false;
  };
  expect_equal(numbers(*certified_integers(problem, [&](z::View c) { return numbers(c) == a; })),
               a);
  expect(ranks.front() == 9 && ranks.back() == 7, "ranks from the first prime's to the lowest");
}

TEST(the_caller_may_end_a_search) {
  const Numbers a = {power_of_two(5000)};
  Problem problem = identity(a);
  int rounds = 0;
  problem.hopeless = [&] { return ++rounds == 3; };
  expect(!certified_integers(problem, [](z::View) { return true; }), "no answer");
  expect(rounds == 3, "three rounds");

  std::atomic<int> images = 0;
  problem.image = [&](const zp::Ring&, Inputs, ring::Poly) {
    ++images;
    return Image{1};
  };
  problem.settled_by = [](int64_t) { return true; };
  expect(!bounded_integers(problem, 5001) && images == 1, "an end after one prime");
}

TEST(a_branch_needs_the_majority) {
  const Numbers a = {power_of_two(700), -3};
  const Branch rare{0, 0}, usual{1, 2};
  Problem problem = identity(a);
  problem.image = [&](const zp::Ring& ring, Inputs inputs, ring::Poly room) {
    room.clear();
    return index_of(ring) % 7 < 2 ? Image{2, 0, rare}
                                  : Image{room.take(inputs[0]).length, 0, usual};
  };
  const auto is_right = [&](z::View c) { return numbers(c) == a; };
  Branch winner = rare;
  try {
    certified_integers(problem, is_right);
  } catch (const Outvoted& outvoted) {
    winner = outvoted.by;
  }
  expect(winner == usual, "the usual branch to win");
  problem.branch = usual;
  expect_equal(numbers(*certified_integers(problem, is_right)), a);
}

TEST(fractions_are_reconstructed) {
  Random random(3);
  for (int round = 0; round < 40; ++round) {
    Numbers top = random_numbers(random, 1 + round % 12, random_bits(random, 1500)),
            bottom = {abs(random_number(random, random_bits(random, 1500))) + 1};
    if (round < 8) {  // whose residues are far below any modulus
      top = {-1, round};
      bottom = {power_of_two(12 + 2 * round)};
    }
    const Problem problem{
        {view(top), view(bottom)},
        std::ssize(top),
        1,
        [](const zp::Ring& ring, Inputs inputs, ring::Poly room) -> std::optional<Image> {
          if (*inputs[1].data == 0) return std::nullopt;
          uint64_t inverse = 0;
          ring.invert(&inverse, inputs[1].data);
          ring.scale(room.data, inputs[0].data, room.length, &inverse);
          return Image{room.length};
        }};
    const q::Fraction expected{z::Integers(view(top)), z::Integer(*raw(bottom))};
    int rejected = 0;
    const auto found = certified_fractions(problem, [&](const q::Fraction& candidate) {
      return candidate == expected || ++rejected > 40;  // a failure must not be a hang
    });
    expect(*found == expected, "the fractions");
  }
}
