// Assertions for programs that see only the installed library.
#pragma once

#include <iostream>
#include <libpoly.hpp>
#include <sstream>

inline void expect(bool condition, int line = __builtin_LINE()) {
  if (!condition) throw std::runtime_error("failed at line " + std::to_string(line));
}

template <class T>
void expect_text(const T& value, const std::string& expected, int line = __builtin_LINE()) {
  std::ostringstream text;
  text << value;
  if (text.str() != expected) std::cerr << text.str() << "\n";
  expect(text.str() == expected, line);
}

template <class Body>
void expect_error(int status, Body body, int line = __builtin_LINE()) {
  try {
    body();
  } catch (const libpoly::Error& error) {
    return expect(error.status() == status, line);
  }
  expect(false, line);
}
