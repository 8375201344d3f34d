// Reading and printing polynomials.
#include <pthread.h>
#include <unistd.h>

#include <filesystem>

#include "tests/support/dense.h"
#include "tests/support/integers.h"
#include "tests/support/text.h"

namespace {

std::string repeated(const std::string& part, int count) {
  std::string all;
  while (count-- > 0) all += part;
  return all;
}

}  // namespace

TEST(what_other_systems_print) {
  for (const char* input :
       {"3*x^2*y-1/2*x+7;", "f := 3*x^2*y-(1/2)*x+7:", "%12 = (3*y*x^2 - 1/2*x) + 7",
        "3*x**2*y - x/2 + 7", "Poly(3*x**2*y - 1/2*x + 7, x, y, domain='QQ')", "3x2y-1/2x+7",
        "_[1]=3*x^2*y-1/2*x+7", "Out[3]= 7 - x/2 + 3 x^2 y", "7 + x (3 x y - 2^(-1))",
        "3x^2y - x/2 + 7"})
    check(input, "3*x^2*y - 1/2*x + 7");
  check("Mod(3, 7)*x^2 + Mod(6, 7)", "3*x^2 + 6");
  check("x[2]*x[10] + x[1]", "x[2]*x[10] + x[1]");
}

TEST(arithmetic) {
  check("(x+y)^3 - (x-y)^3", "2*y^3 + 6*x^2*y");
  check("-x^2 + (-x)^2 + --2^3^2 - 0^0", "511");
  check("(x/2 + 1/3)(x/2 - 1/3)*36", "9*x^2 - 4");
  check("(x^1000000 + y^2000000)^2", "y^4000000 + 2*x^1000000*y^2000000 + x^2000000");
  check("x - x", "0");
  check("(x-1)*(x-2)*(x-3)*(x-4)*(x-5)/(-2/3)^-1",
        "-2/3*x^5 + 10*x^4 - 170/3*x^3 + 150*x^2 - 548/3*x + 80");
}

TEST(lists_of_polynomials) {
  for (const char* input : {"x+1, -y", "x+1;-y;", "\nx +\n1\n\n-y\n", "[x+1,\n-y]", "{x+1, -y}",
                            "(x+1, -y)", "[(x\n+1)\n, -y,]", "[[x+1], [-y]];"})
    check(input, "x + 1\n-y");
}

TEST(names_and_the_short_form) {
  check("x10 + x2 + x1 + alpha", "x10 + x2 + x1 + alpha");
  check("x*y + z", "y*x + z", "z,y");
  check("x2+2x+1", "x^2 + 2*x + 1");
  check("x2+xy", "x*y + x^2", "x,y");
  check("x2+1", "x2 + 1", "x2");
  check("theta+1", "theta + 1");
  refuse("1+x2", POLY_EPARSE, "in:1:3: 'x2' may be");
  Text text;
  expect_status(parse(text, "x", "x,2y"), POLY_EINVAL, "'2y'");
  expect_status(parse(text, "x", "x,x"), POLY_EINVAL, "twice");
}

TEST(as_people_save_it) {
  const std::u16string wide = u"\ufeff# caf\u00e9 \\\r\n\r\n12\\\r\n34*x \u2212\r\n\u00a05; # end";
  std::string little, big;
  for (const char16_t c : wide) {
    little += {static_cast<char>(c), static_cast<char>(c >> 8)};
    big += {static_cast<char>(c >> 8), static_cast<char>(c)};
  }
  for (const std::string& input : {little, big, little.substr(2), big.substr(2),
                                   std::string("\xef\xbb\xbf"
                                               "1234*x \xe2\x88\x92 5\r"),
                                   std::string("# caf\xe9\r1234\t* x -\r5")})
    check(input, "1234*x - 5");
}

TEST(lists_of_coefficients) {
  for (const char* input :
       {"1 -2/4 0 3", "[1, -1/2, 0, +3, 0]", "1\n-1/2\n0\n3\n", "{1,-1/2,\n0,3};"})
    check(input, "3*t^3 - 1/2*t + 1", "t", POLY_TEXT_COEFFICIENTS);
  check("[[1, 2], [], [0, 5]]", "2*x + 1\n0\n5*x", nullptr, POLY_TEXT_COEFFICIENTS);
  Text text;
  expect_ok(parse(text, "x^3 - x/2, 0"));
  assert_string_equal(printed(text.get(), POLY_TEXT_COEFFICIENTS).c_str(), "[0, -1/2, 0, 1]\n[]\n");
  for (const char* bad : {"1,,2", "1 - 2", "1-2", "[1, 2", "1]", "x", "1/0", "1.5", ""})
    refuse(bad, POLY_EPARSE, "in:1:", POLY_TEXT_COEFFICIENTS);
}

TEST(messages_have_line_and_column) {
  refuse("x +\n  0.5", POLY_EPARSE, "in:2:3: a decimal");
  refuse("1e-5*x", POLY_EPARSE, "in:1:1: a decimal");
  refuse("12\\\n34 + $", POLY_EPARSE,
         "in:2:6: expected a number, a variable or a bracket, but found '$'");
  refuse("\xe2\x88\x92x\xc2\xbd", POLY_EPARSE, "in:1:3:");
  refuse("x^2\n+1", POLY_EPARSE, "in:2:1: a line that starts with +");
  refuse("3 4", POLY_EPARSE, "in:1:3:");
  refuse("sin(x)", POLY_EPARSE, "function");
  refuse("1/x", POLY_EPARSE, "in:1:2: only a number");
  refuse("x^(1/2)", POLY_EPARSE, "whole number");
  refuse("x/(1-1)", POLY_EDIVZERO, "in:1:2:");
  refuse("Mod(1, 5) + Mod(1, 7)", POLY_EPARSE, "differs");
  for (const char* bad : {"", "# only this", "(x", "x)", "[x", "x,,y", "x*",
                          "x = ", "Mod(x, x^2+1)", "x^2 = 1 = y", "[]"})
    refuse(bad, POLY_EPARSE, "in:1:");
}

TEST(limits_are_met_at_once) {
  refuse("x^(10^12)", POLY_ELIMIT, "in:1:2: an exponent");
  refuse("(x^4000000000)^2", POLY_ELIMIT, "degree");
  refuse("(x+1)^100000000", POLY_ELIMIT, "in:1:6: this expands");
  refuse("(a+b+c+d+e+f+g+h)^200", POLY_ELIMIT, "terms");
  refuse("9^9^9^9", POLY_ELIMIT, "bits");
  refuse("(9^(10^5))^(10^5)", POLY_ELIMIT, "bits");
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{256} << 10);
  const auto body = [](void* refused) -> void* {
    Text text;
    for (const char* part : {"(", "[", "2^", "-Poly(x*"})
      *static_cast<int*>(refused) += parse(text, repeated(part, 100000)) == POLY_ELIMIT ? 1 : 0;
    const std::string horner = repeated("(", 2000) + "1" + repeated(")*x + 1", 2000);
    *static_cast<int*>(refused) += parse(text, horner) == POLY_OK ? 0 : 100;
    return nullptr;
  };
  need_plain_process();
  int refused = 0;
  pthread_t thread{};
  assert_int_equal(pthread_create(&thread, &attributes, body, &refused), 0);
  pthread_join(thread, nullptr);
  assert_int_equal(refused, 4);
}

TEST(arrays_through_a_file) {
  Random random(1);
  const std::string path =
      std::filesystem::temp_directory_path() / ("libpoly-text-" + std::to_string(getpid()));
  for (int i = 0; i < 100; ++i) {
    const Extents dims = random_dims(random, 3, i == 0 ? 100000 : 60);
    const OverQ a{random_numbers(random, volume(dims), random_bits(random, 200)),
                  random.between(1, 30)};
    poly_text* handle = nullptr;
    expect_ok(poly_text_from_q(&handle, raw(a.top), dims.data(), 3, raw(a.bottom), "u,t,v"));
    expect_ok(
        poly_text_write(path.c_str(), Text(handle, poly_text_free).get(), POLY_TEXT_EXPRESSIONS));
    expect_ok(poly_text_read(&handle, path.c_str(), nullptr, POLY_TEXT_EXPRESSIONS));
    const Text text(handle, poly_text_free);
    OverQ back{Numbers(a.size(), 9)};
    expect_ok(poly_text_get_q(raw(back.top), raw(back.bottom), dims.data(), handle, 0, "u,t,v"));
    expect_equal(back, a.fractions());

    const mpz_class n = power_of_two(89) - 1;
    Words residues(2 * a.size(), untouched);
    expect_ok(poly_text_get_zn(residues.data(), dims.data(), handle, 0, "u,t,v",
                               to_words({n}, 2).data(), 2));
    expect_equal(reduced(reference::product(from_words(residues, 2), {a.bottom}), n),
                 reduced(a.top, n));
  }
  std::filesystem::remove(path);
  poly_text* handle = nullptr;
  expect_status(poly_text_read(&handle, path.c_str(), nullptr, 0), POLY_EIO, path.c_str());
}

TEST(shapes_and_what_does_not_fit) {
  Text text;
  expect_ok(parse(text, "y^2/3 + x; Poly(x, x, modulus=15)"));
  int64_t count = 0, nvars = 0;
  const char* name = nullptr;
  Extents dims(2);
  mpz_class n;
  expect_ok(poly_text_shape(&count, &nvars, text.get()));
  expect_ok(poly_text_variable(&name, text.get(), 1));
  expect_ok(poly_text_dims(dims.data(), text.get(), 0, nullptr));
  expect_ok(poly_text_modulus(raw(n), text.get()));
  assert_true((count == 2 && nvars == 2 && *name == 'y' && dims == Extents{2, 3} && n == 15));
  Words a(6, untouched);
  Numbers z(6);
  expect_status(poly_text_get_zp(a.data(), dims.data(), text.get(), 0, nullptr, 15), POLY_ENOTUNIT,
                "denominator");
  expect_status(poly_text_get_zp(a.data(), dims.data(), text.get(), 0, nullptr, 7), POLY_EINVAL,
                "another modulus");
  expect_status(poly_text_get_zp(a.data(), dims.data(), text.get(), 0, "y,x", 5), POLY_EINVAL,
                "dims[0]");
  expect_status(poly_text_get_zp(a.data(), dims.data(), text.get(), 0, "x", 5), POLY_EINVAL,
                "variable y");
  expect_status(poly_text_get_zp(a.data(), dims.data(), text.get(), 2, nullptr, 5), POLY_EINVAL,
                "index");
  expect_status(poly_text_get_q(raw(z), nullptr, dims.data(), text.get(), 0, nullptr),
                POLY_EINEXACT, "integer");
  expect_equal(a, Words(6, untouched));
  expect_ok(poly_text_get_zp(a.data(), dims.data(), text.get(), 0, nullptr, 5));
  poly_text* handle = nullptr;
  expect_ok(poly_text_from_zp(&handle, a.data(), dims.data(), 2, nullptr, 5));
  assert_string_equal(printed(Text(handle, poly_text_free).get()).c_str(), "2*x2^2 + x1\n");
}
