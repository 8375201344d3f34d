#include "level2/multimodular/driver.h"

#include "level2/multimodular/crt.h"
#include "level2/z/residues.h"
#include "runtime/assert.h"

namespace libpoly::multimodular {
namespace {

// The images of the luckiest primes so far.
class Search {
 public:
  explicit Search(const Problem& problem)
      : problem_(problem), primes_(problem.primes != nullptr ? *problem.primes : own_primes_) {}

  // Takes primes until the lucky ones multiply to 2^bits. False if a rank settled the problem.
  bool reach(double bits) {
    const double bits_each = WideFamily::fastest().bits - 0.1;
    while (remainders_.bits() < std::max(bits, 1.0)) {
      const int64_t rank_before = rank_;
      const double missing =
          problem_.settled_by && rank_ == no_rank ? 1 : bits - remainders_.bits();
      take(
          static_cast<int>(std::clamp<double>(std::ceil(missing / bits_each), 1, max_wide_primes)));
      if (rank_ < rank_before && problem_.settled_by && problem_.settled_by(rank_)) return false;
    }
    return true;
  }

  [[nodiscard]] const ChineseRemainders& remainders() const { return remainders_; }

 private:
  static constexpr int64_t no_rank = INT64_MAX;

  // Each prime has a row of words: the room for its image, and then the inputs.
  void take(int count) {
    std::vector<uint64_t> primes(count);
    for (uint64_t& p : primes) p = primes_.next();
    const auto basis = WideBasis::find(primes);
    int64_t row = problem_.room;
    for (const z::View a : problem_.inputs) row += std::ssize(a);
    const int64_t stride = z::prime_stride(row);
    const ScratchWords words(count * stride);
    uint64_t* at = words.data() + problem_.room;
    for (const z::View a : problem_.inputs)
      reduce(std::exchange(at, at + a.size()), stride, a, *basis);

    std::vector<std::optional<Image>> images(count);
    Team(problem_.cost * count).run(count, [&](int64_t i, int /*worker*/) {
      images[i] = image_in(words.data() + i * stride, primes[i]);
    });
    for (int i = 0; i < count; ++i)
      if (images[i]) accept(primes[i], *images[i], words.data() + i * stride);
  }

  [[nodiscard]] std::optional<Image> image_in(uint64_t* row, uint64_t p) const {
    std::vector<ring::Poly> inputs;
    inputs.reserve(problem_.inputs.size());
    uint64_t* at = row + problem_.room;
    for (const z::View a : problem_.inputs)
      inputs.push_back({std::exchange(at, at + a.size()), std::ssize(a), 1});
    const Modulus prime(p);
    return problem_.image(zp::Ring(prime, zp::Ring::prime), inputs, {row, problem_.room, 1});
  }

  void accept(uint64_t p, const Image& image, const uint64_t* words) {
    const bool in_favour = image.branch == problem_.branch;
    if ((lead_in_votes_ += in_favour ? 1 : -1) <= -3) throw Outvoted{image.branch};
    if (!in_favour || image.rank > rank_) return;
    POLY_ASSERT(image.length <= problem_.room && image.rank != no_rank);
    if (image.rank < rank_) remainders_ = ChineseRemainders(image.length);
    rank_ = image.rank;
    remainders_.add(p, {words, static_cast<size_t>(image.length)});
  }

  const Problem& problem_;
  PrimeSource own_primes_;
  PrimeSource& primes_;
  int64_t rank_ = no_rank, lead_in_votes_ = 0;
  ChineseRemainders remainders_;
};

// Random residues are all this far below the modulus with a probability of about 2^-16.
bool look_final(z::View values, const ChineseRemainders& remainders) {
  const double margin = 2 + 16 / static_cast<double>(values.size());
  return static_cast<double>(z::Measure(values).bits) + margin <= remainders.bits();
}

// Rounds with a growing modulus, until `attempt` gives an answer.
template <class Attempt>
auto first_answer(const Problem& problem, Attempt attempt)
    -> std::invoke_result_t<Attempt, const ChineseRemainders&> {
  Search search(problem);
  for (double bits = problem.likely_bits; search.reach(bits);
       bits = 1.25 * search.remainders().bits() + 1) {
    if (auto answer = attempt(search.remainders())) return answer;
    if (problem.hopeless && problem.hopeless()) break;
  }
  return std::nullopt;
}

}  // namespace

std::optional<z::FlatIntegers> bounded_integers(const Problem& problem, double bits) {
  Search search(problem);
  if (!search.reach(bits + 2)) return std::nullopt;
  return search.remainders().values();
}

std::optional<z::FlatIntegers> certified_integers(const Problem& problem,
                                                  const std::function<bool(z::View)>& certify) {
  return first_answer(problem, [&](const ChineseRemainders& remainders) {
    std::optional<z::FlatIntegers> values = remainders.values();
    if (!look_final(*values, remainders) || !certify(*values)) values.reset();
    return values;
  });
}

// Residues that look like integers may still be fractions, in every round: the modulus M is 1
// modulo a high power of two, so the residue of -1/2^k is (M - 1)/2^k.
std::optional<q::Fraction> certified_fractions(
    const Problem& problem, const std::function<bool(const q::Fraction&)>& certify) {
  return first_answer(problem, [&](const ChineseRemainders& remainders) {
    const z::FlatIntegers values = remainders.values();
    std::optional<q::Fraction> candidate;
    if (look_final(values, remainders) &&
        certify(candidate.emplace(q::Fraction{z::Integers(z::View(values))})))
      return candidate;
    candidate = q::likely_fraction(values, remainders.modulus());
    if (candidate && !certify(*candidate)) candidate.reset();
    return candidate;
  });
}

}  // namespace libpoly::multimodular
