// poly mul, divrem, gcd, shift and reduce.
#include <numeric>

#include "tools/commands.h"
#include "tools/tower.h"

using namespace libpoly;

namespace {

// The lengths of operands in one variable, and room for a result in it.
struct Univariate {
  Univariate(const Inputs& inputs, const Array& a, const Array& b)
      : na(volume(a.dims)), nb(volume(b.dims)) {
    Dims dims(a.dims.size(), 1);
    for (size_t i = 0; i < dims.size(); ++i) dims[i] = std::max({dims[i], a.dims[i], b.dims[i]});
    if (volume(dims) > std::ranges::max(dims))
      throw Error(POLY_EINVAL, "this takes polynomials in one variable, but there are " +
                                   Text::joined(inputs.variables));
    room = inputs.zeros(dims);
  }

  int64_t na, nb;
  Array room;
};

// The quotient and the remainder.
std::vector<Array> divide(const Inputs& inputs, const Array& a, const Array& b) {
  auto [na, nb, q] = Univariate(inputs, a, b);
  Array r = q;
  int64_t nq = 0, nr = 0;
  if (const auto& n = inputs.modulus)
    check(poly_zn_divrem(q.words.data(), &nq, r.words.data(), &nr, a.words.data(), na,
                         b.words.data(), nb, n->words(), n->limbs()));
  else
    check(poly_q_divrem(raw(q.top), &nq, q.bottom.get_mpz_t(), raw(r.top), &nr,
                        r.bottom.get_mpz_t(), raw(a.top), na, a.bottom.get_mpz_t(), raw(b.top), nb,
                        b.bottom.get_mpz_t()));
  return {q, r};
}

Array common_divisor(const Inputs& inputs, const Array& a, const Array& b) {
  if (inputs.tower) return Tower(inputs).gcd(a, b);
  auto [na, nb, g] = Univariate(inputs, a, b);
  int64_t ng = 0;
  if (const auto& n = inputs.modulus)
    check(poly_zn_gcd(g.words.data(), &ng, a.words.data(), na, b.words.data(), nb, n->words(),
                      n->limbs()));
  else if (a.bottom == 1 && b.bottom == 1)
    check(poly_z_gcd(raw(g.top), &ng, raw(a.top), na, raw(b.top), nb));
  else
    check(poly_q_gcd(raw(g.top), &ng, g.bottom.get_mpz_t(), raw(a.top), na, a.bottom.get_mpz_t(),
                     raw(b.top), nb, b.bottom.get_mpz_t()));
  return g;
}

Array shifted(const Inputs& inputs, const Array& a, const mpq_class& by) {
  auto [length, same, c] = Univariate(inputs, a, a);
  if (const auto& n = inputs.modulus) {
    const Words shift = Text::of({by.get_num()}, {1}, by.get_den(), "x").residues(0, "x", {1}, *n);
    check(poly_zn_taylor_shift(c.words.data(), a.words.data(), length, shift.data(), n->words(),
                               n->limbs()));
  } else {
    check(poly_q_taylor_shift(raw(c.top), c.bottom.get_mpz_t(), raw(a.top), length,
                              a.bottom.get_mpz_t(), by.get_mpq_t()));
  }
  return c;
}

// The terms of the product up to a degree.
Array dense_product(const Inputs& inputs, const Array& a, const Array& b, int64_t degree) {
  const int64_t na = volume(a.dims), nb = volume(b.dims);
  const int64_t nc = std::max<int64_t>(std::min(na + nb - 2, degree) + 1, 0);
  Array c = inputs.zeros({nc});
  if (const auto& n = inputs.modulus)
    check(poly_zn_mullow(c.words.data(), nc, a.words.data(), na, b.words.data(), nb, n->words(),
                         n->limbs()));
  else check(poly_z_mullow(raw(c.top), nc, raw(a.top), na, raw(b.top), nb));
  c.bottom = a.bottom * b.bottom;
  return c;
}

// By chance, short lines may look like one polynomial that was broken at a fixed width. Then a
// blank line parts them, as it does when the library prints several polynomials.
std::string printed(const Inputs& inputs, const std::vector<Array>& arrays) {
  std::string lines, parted;
  bool doubtful = false;
  for (size_t last = 0; const Array& a : arrays) {
    const std::string line = inputs.print(a);
    doubtful |= line.size() <= last && last < 1000 && line[0] != '[' && line[0] != '-';
    last = line.size();
    lines += line;
    parted.append(parted.empty() ? "" : "\n").append(line);
  }
  return doubtful && Text::parse(lines, inputs.vars()).count() < std::ssize(arrays) ? parted
                                                                                    : lines;
}

// The least total degree of a term, if that is negative; else 0.
template <class T>
int64_t lowest_degree(const SparsePoly<T>& a, size_t nvars) {
  const Dims exponents = a.exponents();
  int64_t lowest = 0;
  for (const int64_t* term = exponents.data(); term < exponents.data() + exponents.size();
       term += nvars)
    lowest = std::min(lowest, std::accumulate(term, term + nvars, int64_t{0}));
  return lowest;
}

// The operands were read only up to the degree. But a term of negative degree in one brings higher
// terms of the other down into the product, and then they are read again. Dense operands need no
// case of their own, since the library's sparse product detects them.
template <class T>
std::string sparse_product(const Inputs& inputs, int64_t degree, Stages& stages) {
  const auto operands_of = [](const Inputs& all) {
    std::vector<SparsePoly<T>> both;
    for (const Input& input : all.operands)
      both.push_back(
          input.named([&] { return SparsePoly<T>(input.text, all.vars(), all.modulus); }));
    return both;
  };
  std::vector<SparsePoly<T>> both = operands_of(inputs);
  const Truncation kept = degree < INT64_MAX ? Truncation::total_degree(degree) : Truncation();
  const size_t nvars = inputs.variables.size();
  if (const int64_t lowest = degree < INT64_MAX ? std::min(lowest_degree(both[0], nvars),
                                                           lowest_degree(both[1], nvars))
                                                : 0) {
    Inputs further = inputs;
    further.read(std::min(degree, INT64_MAX + lowest) - lowest);
    both = operands_of(further);
  }
  return stages.compute([&] { return mul(both[0], both[1], kept); }).to_string() + "\n";
}

}  // namespace

std::string mul_command(const Options& options, const Inputs& inputs, Stages& stages) {
  const int64_t degree = max_degree(options);
  if (options.has_lists()) {
    const Array a = inputs.single(0), b = inputs.single(1);
    return inputs.print(stages.compute([&] { return dense_product(inputs, a, b, degree); }));
  }
  return inputs.modulus ? sparse_product<uint64_t>(inputs, degree, stages)
                        : sparse_product<mpq_class>(inputs, degree, stages);
}

std::string divrem_command(const Options& /*options*/, const Inputs& inputs, Stages& stages) {
  const Array a = inputs.single(0), b = inputs.single(1);
  return printed(inputs, stages.compute([&] { return divide(inputs, a, b); }));
}

std::string gcd_command(const Options& /*options*/, const Inputs& inputs, Stages& stages) {
  const Array a = inputs.single(0), b = inputs.single(1);
  return inputs.print(stages.compute([&] { return common_divisor(inputs, a, b); }));
}

std::string shift_command(const Options& options, const Inputs& inputs, Stages& stages) {
  const mpq_class by = options.has("--by") ? number(options, "--by") : 1;
  const Array a = inputs.single(0);
  return inputs.print(stages.compute([&] { return shifted(inputs, a, by); }));
}

std::string reduce_command(const Options& /*options*/, const Inputs& inputs, Stages& stages) {
  std::vector<Array> arrays(inputs.operands[0].text.count());
  for (int64_t i = 0; i < std::ssize(arrays); ++i) arrays[i] = inputs.array(inputs.operands[0], i);
  stages.compute([&] {
    const Tower tower(inputs);
    for (Array& a : arrays) a = tower.normal_form(a);
  });
  return printed(inputs, arrays);
}
