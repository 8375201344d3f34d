// The Birkhoff normal form of the Henon-Heiles Hamiltonian to order 12, by Lie series:
//
//   H = (X^2 + Y^2 + x^2 + y^2) / 2 + x^2 y - y^3 / 3.
//
// The quadratic part H2 turns both planes at the same rate. Along that flow, a polynomial is a
// Poisson series in the time t. Its average is what the normal form keeps, and the integral of the
// rest, at t = 0, generates the change of variables that removes that rest.
//
// The check does not use the normal form: H2, taken back through the changes, must be an integral
// of the original H to that order. Doubles must then agree with the rationals.
#include <iostream>
#include <libpoly.hpp>

using libpoly::Truncation;

namespace {

constexpr int order = 12, time_variable = 4;

template <class T>
class NormalForm {
 public:
  using Series = libpoly::SparsePoly<T>;

  NormalForm() {
    const std::vector<Series> flow = {series("x*cos(t) + X*sin(t)"), series("y*cos(t) + Y*sin(t)"),
                                      series("X*cos(t) - x*sin(t)"), series("Y*cos(t) - y*sin(t)")};
    for (int degree = 3; degree <= order; ++degree) {
      const Series part = select(normal_, Truncation::total_degree(degree) & at_least(degree));
      const Series moving = substitute(part, {0, 1, 2, 3}, flow, {});
      const Series primitive = integral(moving - average(moving, time_variable), time_variable);
      generators_.push_back(substitute_numbers(primitive, {time_variable}, {T(0)}));
      normal_ = lie_series(normal_, generators_.back());
    }
  }

  [[nodiscard]] const Series& normal() const { return normal_; }

  // {H, I}, for Gustavson's formal integral I.
  [[nodiscard]] Series defect() const {
    Series conserved = quadratic_;
    for (auto w = generators_.rbegin(); w != generators_.rend(); ++w)
      conserved = lie_series(conserved, -*w);
    return bracket(hamiltonian_, conserved);
  }

 private:
  static Series series(const char* text) { return Series::parse_poisson(text, "x,y,X,Y,t", "t"); }
  static Truncation at_least(int degree) {
    return Truncation::weighted_degree({-1, -1, -1, -1}, -degree);
  }
  static Series bracket(const Series& f, const Series& g) {
    return poisson_bracket(f, g, {0, 1}, {2, 3}, Truncation::total_degree(order));
  }

  // f + {f, w} + {{f, w}, w} / 2 + ...
  static Series lie_series(Series f, const Series& w) {
    Series term = f;
    for (int k = 1; term.size() > 0; ++k) f += term = bracket(term, w) * T(T(1) / k);
    return f;
  }

  Series quadratic_ = series("(X^2 + Y^2 + x^2 + y^2)/2");
  Series hamiltonian_ = quadratic_ + series("x^2*y - y^3/3");
  std::vector<Series> generators_;
  Series normal_ = hamiltonian_;
};

double largest(const libpoly::SparsePoly<double>& a) {
  double most = 0;
  for (const double x : a.coefficients()) most = std::max(most, std::abs(x));
  return most;
}

}  // namespace

int main() try {
  const NormalForm<mpq_class> exact;
  const NormalForm<double> rounded;
  const auto expected =
      libpoly::SparsePoly<double>::parse_poisson(exact.normal().to_string(), "x,y,X,Y,t", "t");
  const double error = largest(rounded.normal() - expected) / largest(expected),
               defect = largest(rounded.defect()) / largest(expected);
  const bool conserved = exact.defect().size() == 0;
  std::cout << "K = " << select(exact.normal(), Truncation::total_degree(4)) << " + ...\n"
            << "To order " << order << " it has " << exact.normal().size()
            << " terms, and the formal integral " << (conserved ? "is" : "IS NOT")
            << " conserved.\nIn doubles, the relative error is " << error << ", and the defect is "
            << defect << ".\n";
  return conserved && error < 1e-10 && defect < 1e-10 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
