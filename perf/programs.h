// Peers that are programs, such as PARI/GP and Singular.
#pragma once

#include <sstream>
#include <string>
#include <vector>

// What a command prints for this input, within a time limit; or nothing.
std::string output_of(const std::string& command, const std::string& input, int seconds);

// Of a dense array, in the variables x1, x2 and so on.
template <class Number>
std::string expression(const Number* coefficients, const std::vector<int64_t>& dims) {
  int64_t size = 1;
  for (const int64_t extent : dims) size *= extent;
  std::ostringstream text;
  text << "0";
  if (dims.empty()) text << "+(" << *coefficients << ")";
  for (int64_t k = 0; !dims.empty() && k < dims.back(); ++k)
    text << "+("
         << expression(coefficients + k * size / dims.back(), {dims.begin(), dims.end() - 1})
         << ")*x" << dims.size() << "^" << k;
  return text.str();
}
