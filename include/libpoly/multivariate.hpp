// Dense polynomials in several variables modulo a word, and triangular sets. Part of <libpoly.hpp>.
#ifndef POLY_MULTIVARIATE_HPP
#define POLY_MULTIVARIATE_HPP

#include "univariate.hpp"

namespace libpoly {
inline namespace v1 {

// The first variable runs fastest. Equality does not look at the dims.
class ZpMultiPoly : public Readable<ZpMultiPoly> {
 public:
  ZpMultiPoly(Words coefficients, Dims dims, detail::Exact<uint64_t> p, std::string vars = "")
      : c_(std::move(coefficients)), dims_(std::move(dims)), p_(p), vars_(std::move(vars)) {
    if (static_cast<int64_t>(c_.size()) != volume(dims_))
      throw Error(POLY_EINVAL, "the coefficients do not fill the dims");
  }

  // `vars` lists all the variables, such as "x,y".
  ZpMultiPoly(const Text& text, detail::Exact<uint64_t> p, const std::string& vars,
              detail::Exact<int64_t> index = 0)
      : dims_(text.dims(index, vars, Text::parse("0", vars).variables().size())),
        p_(p),
        vars_(vars) {
    c_ = text.residues(index, vars, dims_, Modulus(p_));
  }

  static ZpMultiPoly parse(const std::string& text, detail::Exact<uint64_t> p,
                           const std::string& vars, detail::Exact<int64_t> index = 0) {
    return {Text::parse(text, vars), p, vars, index};
  }
  static ZpMultiPoly read(const std::string& path, detail::Exact<uint64_t> p,
                          const std::string& vars, detail::Exact<int64_t> index = 0) {
    return {Text::read(path, vars), p, vars, index};
  }
  [[nodiscard]] ZpMultiPoly like(const Text& text) const {
    return {text, p_, declared_variables(*this)};
  }
  friend std::string declared_variables(const ZpMultiPoly& a) {
    return Text::joined(a.as_text(a.vars_).variables());
  }

  [[nodiscard]] const Words& coefficients() const { return c_; }
  [[nodiscard]] const Dims& dims() const { return dims_; }
  [[nodiscard]] uint64_t modulus() const { return p_; }
  [[nodiscard]] const std::string& vars() const { return vars_; }
  [[nodiscard]] std::string to_string() const { return as_text(vars_).to_string(); }

  // The coefficients, in an array of dims that are no smaller.
  [[nodiscard]] Words padded(const Dims& bounds) const {
    if (bounds.size() < dims_.size()) throw Error(POLY_EINVAL, "each variable needs a bound");
    Words c(volume(bounds));
    check(poly_zp_kronecker(c.data(), volume(bounds), c_.data(), dims_.data(), bounds.data(),
                            nvars(), p_));
    return c;
  }

  friend bool operator==(const ZpMultiPoly& a, const ZpMultiPoly& b) {
    return a.padded(a.covering(b)) == b.padded(a.covering(b));
  }
  friend ZpMultiPoly operator+(const ZpMultiPoly& a, const ZpMultiPoly& b) {
    return a.termwise(poly_zp_vec_add, b);
  }
  friend ZpMultiPoly operator-(const ZpMultiPoly& a, const ZpMultiPoly& b) {
    return a.termwise(poly_zp_vec_sub, b);
  }

  friend ZpMultiPoly operator*(const ZpMultiPoly& a, const ZpMultiPoly& b) {
    a.require_like(b);
    const Dims dims = product_dims(a.dims_, b.dims_);
    Words c(volume(dims));
    check(poly_zp_mul_nd(c.data(), a.c_.data(), a.dims_.data(), b.c_.data(), b.dims_.data(),
                         a.nvars(), a.p_));
    return {std::move(c), dims, a.p_, a.vars_};
  }

 private:
  [[nodiscard]] int64_t nvars() const { return static_cast<int64_t>(dims_.size()); }
  [[nodiscard]] Text as_text(const std::string& vars) const {
    return Text::of(c_, dims_, Modulus(p_), vars);
  }

  void require_like(const ZpMultiPoly& b) const {
    if (p_ != b.p_ || nvars() != b.nvars() ||
        (vars_ != b.vars_ && !vars_.empty() && !b.vars_.empty()))
      throw Error(POLY_EINVAL, "the operands have different moduli or variables");
  }

  [[nodiscard]] Dims covering(const ZpMultiPoly& b) const {
    require_like(b);
    Dims dims = dims_;
    for (size_t i = 0; i < dims.size(); ++i) dims[i] = std::max(dims[i], b.dims_[i]);
    return dims;
  }

  [[nodiscard]] ZpMultiPoly termwise(decltype(poly_zp_vec_add) function,
                                     const ZpMultiPoly& b) const {
    const Dims dims = covering(b);
    Words c = padded(dims);
    check(function(c.data(), c.data(), b.padded(dims).data(), volume(dims), p_));
    return {std::move(c), dims, p_, vars_};
  }

  Words c_;
  Dims dims_;
  uint64_t p_;
  std::string vars_;
};

class TriangularSet {
 public:
  // An element of the quotient. It keeps its set alive.
  class Element;

  // Of a regular chain, lowest first, whose polynomials all have the chain's number of variables.
  explicit TriangularSet(const std::vector<ZpMultiPoly>& chain) {
    if (chain.empty()) throw Error(POLY_EINVAL, "the chain is empty");
    Words polys;
    Dims dims;
    for (size_t i = 0; i < chain.size(); ++i) {
      const Dims& own = chain[i].dims();
      if (own.size() != chain.size() || chain[i].modulus() != chain[0].modulus() ||
          volume({own.begin() + i + 1, own.end()}) > 1)
        throw Error(POLY_EINVAL, "polynomial " + std::to_string(i + 1) +
                                     " has a later variable, or another ring");
      require_same_order(chain[i].vars(), chain[0].vars());
      polys.insert(polys.end(), chain[i].coefficients().begin(), chain[i].coefficients().end());
      dims.insert(dims.end(), own.begin(), own.begin() + i + 1);
      if (chain[i].coefficients().empty()) dims.back() = 0;
    }
    auto shared = std::make_shared<Shared>(
        Shared{{}, Dims(chain.size()), chain[0].modulus(), chain[0].vars()});
    poly_ts* ts = nullptr;
    check(poly_ts_new_from_chain(&ts, polys.data(), dims.data(), static_cast<int64_t>(chain.size()),
                                 shared->p));
    shared->ts.reset(ts, poly_ts_free);
    check(poly_ts_shape(nullptr, nullptr, shared->degrees.data(), ts));
    shared_ = shared;
  }

  TriangularSet(const Text& text, detail::Exact<uint64_t> p, const std::string& vars)
      : TriangularSet(chain_of(text, p, vars)) {}

  // A move copies, so that it leaves a set behind.
  TriangularSet(const TriangularSet&) = default;
  TriangularSet& operator=(const TriangularSet&) = default;

  [[nodiscard]] const poly_ts* get() const { return shared_->ts.get(); }
  [[nodiscard]] const Dims& degrees() const { return shared_->degrees; }

  // Normal forms.
  Element operator()(const ZpMultiPoly& a) const;
  Element operator()(const std::string& text) const;

  // Monic, of polynomials over the quotient, lowest degree first.
  [[nodiscard]] std::vector<Element> gcd(const std::vector<Element>& a,
                                         const std::vector<Element>& b) const;

 private:
  struct Shared {
    std::shared_ptr<poly_ts> ts;
    Dims degrees;
    uint64_t p;
    std::string vars;
  };

  static std::vector<ZpMultiPoly> chain_of(const Text& text, uint64_t p, const std::string& vars) {
    std::vector<ZpMultiPoly> chain;
    for (int64_t i = 0; i < text.count(); ++i) chain.emplace_back(text, p, vars, i);
    return chain;
  }

  // Variables are matched by their places, so a name in both lists must have the same one.
  static void require_same_order(const std::string& vars, const std::string& others) {
    if (vars == others) return;
    const auto names = Text::parse("0", vars).variables(),
               own = Text::parse("0", others).variables();
    for (size_t i = 0; i < names.size(); ++i)
      if (const auto at = std::find(own.begin(), own.end(), names[i]);
          at != own.end() && static_cast<size_t>(at - own.begin()) != i)
        throw Error(POLY_EINVAL, "the variable " + names[i] + " is in another place in the set");
  }

  [[nodiscard]] const uint64_t* words_of(const Element& a) const;

  std::shared_ptr<const Shared> shared_;
};

class TriangularSet::Element : public Operators<Element> {
 public:
  [[nodiscard]] ZpMultiPoly lift() const {
    return {words_, set_.degrees(), set_.shared_->p, set_.shared_->vars};
  }
  [[nodiscard]] std::string to_string() const { return lift().to_string(); }

  friend bool operator==(const Element& a, const Element& b) {
    return a.set_.get() == b.set_.get() && a.words_ == b.words_;
  }
  friend Element operator+(const Element& a, const Element& b) {
    return a.termwise(poly_zp_vec_add, b);
  }
  friend Element operator-(const Element& a, const Element& b) {
    return a.termwise(poly_zp_vec_sub, b);
  }
  friend Element operator*(const Element& a, const Element& b) {
    return a.mapped(poly_ts_mul, a.peer(b));
  }
  friend Element operator/(const Element& a, const Element& b) { return a * inverse(b); }
  friend Element inverse(const Element& a) { return a.mapped(poly_ts_inv); }

  // For any integer e. A negative one needs a unit.
  friend Element pow(const Element& a, const detail::Exact<mpz_class>& e) {
    const mpz_srcptr z = (*e).get_mpz_t();
    return (*e < 0 ? inverse(a) : a)
        .mapped(poly_ts_pow, mpz_limbs_read(z), static_cast<int64_t>(mpz_size(z)));
  }

 private:
  friend class TriangularSet;
  explicit Element(const TriangularSet& set) : set_(set), words_(volume(set_.degrees())) {}

  [[nodiscard]] const uint64_t* peer(const Element& b) const { return set_.words_of(b); }

  template <class Function, class... Arguments>
  [[nodiscard]] Element mapped(Function function, Arguments... arguments) const {
    Element c(set_);
    check(function(c.words_.data(), words_.data(), arguments..., set_.get()));
    return c;
  }

  [[nodiscard]] Element termwise(decltype(poly_zp_vec_add) function, const Element& b) const {
    Element c(set_);
    check(
        function(c.words_.data(), words_.data(), peer(b), volume(set_.degrees()), set_.shared_->p));
    return c;
  }

  TriangularSet set_;
  Words words_;
};

inline const uint64_t* TriangularSet::words_of(const Element& a) const {
  if (a.set_.get() != get()) throw Error(POLY_EINVAL, "the element belongs to another set");
  if (a.words_.empty()) throw Error(POLY_EINVAL, "the element has been moved from");
  return a.words_.data();
}

inline TriangularSet::Element TriangularSet::operator()(const ZpMultiPoly& a) const {
  if (a.dims().size() != degrees().size() || a.modulus() != shared_->p)
    throw Error(POLY_EINVAL, "the polynomial belongs to another ring");
  require_same_order(a.vars(), shared_->vars);
  Element r(*this);
  check(poly_ts_normal_form(r.words_.data(), a.coefficients().data(), a.dims().data(), get()));
  return r;
}

inline TriangularSet::Element TriangularSet::operator()(const std::string& text) const {
  return (*this)(ZpMultiPoly::parse(text, shared_->p, declared_variables(Element(*this).lift())));
}

inline std::vector<TriangularSet::Element> TriangularSet::gcd(const std::vector<Element>& a,
                                                              const std::vector<Element>& b) const {
  const int64_t size = volume(degrees()), na = static_cast<int64_t>(a.size());
  Words words;
  for (const auto* f : {&a, &b})
    for (const Element& x : *f) words.insert(words.end(), words_of(x), words_of(x) + size);
  int64_t length = 0;
  check(poly_ts_gcd(words.data(), &length, words.data(), na, words.data() + na * size,
                    static_cast<int64_t>(b.size()), get()));
  std::vector<Element> g(length, Element(*this));
  for (int64_t i = 0; i < length; ++i) std::copy_n(&words[i * size], size, g[i].words_.begin());
  return g;
}

}  // namespace v1
}  // namespace libpoly

#endif
