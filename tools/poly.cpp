// The poly command. tools/poly.1 is its manual.
#include <charconv>
#include <chrono>
#include <iostream>

#include "tools/tower.h"

using namespace libpoly;

namespace {

constexpr const char* usage = R"(Usage: poly COMMAND OPERAND... [OPTION...]
Exact polynomial arithmetic. An operand is a file, - for standard input, or -e EXPRESSION.

  poly mul A B [--mod N]                        the product, in any variables
  poly divrem A B [--mod N]                     the quotient, then the remainder
  poly gcd A B [--mod N] [--tower T]            the greatest common divisor
  poly reduce A --tower T [--mod P]             the normal form of each polynomial in A
  poly info                                     version, kernels, caches, threads and tuning

  --vars x1,x2,...   the variables from lowest to highest, a tower's own first
  --coefficients     operands and results are lists of coefficients, constant term first
  --threads N        use at most N threads
  --time             print the seconds for reading, arithmetic and printing on standard error
  --help, --version

The exit status is 1 for bad input and 2 for a wrong call.
)";

using Results = std::vector<Array>;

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

Array multiply(const Inputs& inputs, const Array& a, const Array& b) {
  Array c = inputs.zeros(product_dims(a.dims, b.dims));
  const auto& n = inputs.modulus;
  const int64_t nvars = std::ssize(c.dims);
  if (!n)
    check(poly_z_mul_nd(raw(c.top), raw(a.top), a.dims.data(), raw(b.top), b.dims.data(), nvars));
  else if (n->limbs() == 1)
    check(poly_zp_mul_nd(c.words.data(), a.words.data(), a.dims.data(), b.words.data(),
                         b.dims.data(), nvars, *n->words()));
  else
    check(poly_zn_mul_nd(c.words.data(), a.words.data(), a.dims.data(), b.words.data(),
                         b.dims.data(), nvars, n->words(), n->limbs()));
  c.bottom = a.bottom * b.bottom;
  return c;
}

Results divide(const Inputs& inputs, const Array& a, const Array& b) {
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

Results compute(const std::string& command, const Inputs& inputs, std::vector<Array> arrays) {
  if (command == "mul") return {multiply(inputs, arrays[0], arrays[1])};
  if (command == "divrem") return divide(inputs, arrays[0], arrays[1]);
  if (command == "gcd") return {common_divisor(inputs, arrays[0], arrays[1])};
  const Tower tower(inputs);
  for (Array& a : arrays) a = tower.normal_form(a);
  return arrays;
}

class Stopwatch {
 public:
  // Seconds since the last lap.
  double lap() {
    const auto now = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

void run_arithmetic(const Options& options) {
  const bool reducing = options.command == "reduce";
  std::vector<std::string> allowed = {"--mod", "--vars"};
  allowed.emplace_back(options.tower && (reducing || options.command == "gcd") ? "--tower"
                                                                               : "--coefficients");
  if (reducing && !options.tower) throw WrongCall("reduce needs --tower");
  options.require(reducing ? 1 : 2, allowed);

  Stopwatch watch;
  const Inputs inputs(options);
  std::vector<Array> arrays;
  for (int64_t i = 0; i < (reducing ? inputs.operands[0].text.count() : 2); ++i)
    arrays.push_back(reducing ? inputs.array(inputs.operands[0], i) : inputs.single(i));
  const double reading = watch.lap();
  const Results results = compute(options.command, inputs, std::move(arrays));
  const double arithmetic = watch.lap();
  for (const Array& result : results) std::cout << inputs.print(result);
  if (options.has("--time"))
    std::cerr << "reading " << reading << " s, arithmetic " << arithmetic << " s, printing "
              << watch.lap() << " s\n";
}

void print_info() {
  std::cout << "version: " << poly_version() << "\nkernels: " << poly_kernels() << "\ncaches:";
  for (const int level : {1, 2, 3})
    std::cout << " L" << level << " "
              << (poly_cache_bytes(level) > 0
                      ? std::to_string(poly_cache_bytes(level) >> 10) + " KiB"
                      : "unknown")
              << (level < 3 ? "," : "");
  std::cout << "\nthreads: " << poly_num_threads() << "\ntuned: "
            << (*poly_tuned_for() != '\0' ? "for " + std::string(poly_tuned_for()) : "no") << "\n";
}

void set_threads(const std::string& text) {
  int threads = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), threads);
  if (error != std::errc() || *end != '\0' || threads < 0)
    throw WrongCall("--threads is '" + text + "', not a count");
  check(poly_set_num_threads(threads));
}

void run(const Options& options) {
  if (options.has("--threads")) set_threads(options.value("--threads"));
  const std::string& command = options.command;
  if (options.has("--help")) {
    std::cout << usage;
  } else if (options.has("--version")) {
    std::cout << "poly (libpoly) " << poly_version() << "\n";
  } else if (command == "info") {
    options.require(0, {});
    print_info();
  } else if (command == "mul" || command == "divrem" || command == "gcd" || command == "reduce") {
    run_arithmetic(options);
  } else {
    throw WrongCall(command.empty() ? "a command is missing" : "there is no command " + command);
  }
  if (!std::cout.flush()) throw Error(POLY_EIO, "cannot write to standard output");
}

// The names of C functions mean nothing at the shell.
std::string without_function(std::string message) {
  const size_t start = message.starts_with("poly_") ? 0 : message.find(": poly_text_");
  const size_t end = message.find(": ", start + 1);
  return start == std::string::npos || end == std::string::npos
             ? message
             : message.erase(start, end - start + (start == 0 ? 2 : 0));
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run(Options(argc, argv));
    return 0;
  } catch (const WrongCall& wrong) {
    std::cerr << "poly: " << wrong.what() << "\nTry 'poly --help'.\n";
    return 2;
  } catch (const Error& error) {
    std::cerr << "poly: " << without_function(error.what()) << "\n";
  } catch (const std::exception&) {
    std::cerr << "poly: out of memory\n";
  }
  return 1;
}
