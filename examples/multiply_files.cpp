// Usage: multiply_files A B. Prints the product of two polynomials over the integers.
#include <iostream>
#include <libpoly.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: multiply_files A B");
  const auto a = libpoly::ZPoly::read(argv[1]);
  const auto b = libpoly::ZPoly::read(argv[2]);
  const auto c = a * b;
  std::cout << c << "\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
