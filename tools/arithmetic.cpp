// poly mul, divrem, gcd, shift and reduce.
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

std::pair<Array, Array> divide(const Inputs& inputs, const Array& a, const Array& b) {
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

// Up to a degree.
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

// The library finds out by itself if the operands are dense.
template <class T>
std::string sparse_product(const Inputs& inputs, const Truncation& kept, Stages& stages) {
  const auto operand = [&](const Input& input) {
    input.require_single();
    return input.named([&] { return SparsePoly<T>(input.text, inputs.vars(), inputs.modulus); });
  };
  const SparsePoly<T> a = operand(inputs.operands[0]), b = operand(inputs.operands[1]);
  return stages.compute([&] { return mul(a, b, kept); }).to_string() + "\n";
}

int64_t max_degree(const Options& options) {
  const mpq_class degree = number(options, "--max-degree");
  if (degree.get_den() != 1 || !degree.get_num().fits_slong_p())
    throw WrongCall("--max-degree is not an integer of 64 bits");
  return degree.get_num().get_si();
}

}  // namespace

std::string mul_command(const Options& options, const Inputs& inputs, Stages& stages) {
  const bool cut = options.has("--max-degree");
  const int64_t degree = cut ? max_degree(options) : INT64_MAX;
  if (options.has("--coefficients") && inputs.variables.size() == 1) {
    const Array a = inputs.single(0), b = inputs.single(1);
    return inputs.print(stages.compute([&] { return dense_product(inputs, a, b, degree); }));
  }
  if (options.has("--coefficients")) throw WrongCall("--coefficients takes one variable");
  const Truncation kept = cut ? Truncation::total_degree(degree) : Truncation();
  return inputs.modulus ? sparse_product<uint64_t>(inputs, kept, stages)
                        : sparse_product<mpq_class>(inputs, kept, stages);
}

std::string divrem_command(const Options& /*options*/, const Inputs& inputs, Stages& stages) {
  const Array a = inputs.single(0), b = inputs.single(1);
  const auto [q, r] = stages.compute([&] { return divide(inputs, a, b); });
  return inputs.print(q) + inputs.print(r);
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
  std::string lines;
  for (const Array& a : arrays) lines += inputs.print(a);
  return lines;
}
