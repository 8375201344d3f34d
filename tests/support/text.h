// Reading a text, and checking what comes of it.
#pragma once

#include <memory>

#include "tests/support/harness.h"

using Text = std::shared_ptr<poly_text>;

inline int parse(Text& text, const std::string& bytes, const char* vars = nullptr,
                 int format = POLY_TEXT_EXPRESSIONS) {
  poly_text* handle = nullptr;
  const int status = poly_text_parse(&handle, bytes.data(), std::ssize(bytes), "in", vars, format);
  text = {handle, poly_text_free};
  return status;
}

inline std::string printed(const poly_text* text, int format = POLY_TEXT_EXPRESSIONS) {
  char* string = nullptr;
  expect_ok(poly_text_print(&string, text, format));
  return std::shared_ptr<char>(string, poly_string_free).get();
}

inline void check(const std::string& input, const std::string& expected, const char* vars = nullptr,
                  int format = POLY_TEXT_EXPRESSIONS) {
  Text text;
  describe("%.100s", input.c_str());
  expect_ok(parse(text, input, vars, format));
  assert_string_equal(printed(text.get()).c_str(), (expected + "\n").c_str());
}

inline void refuse(const std::string& input, int status, const char* cause,
                   int format = POLY_TEXT_EXPRESSIONS) {
  Text text;
  describe("%.100s", input.c_str());
  expect_status(parse(text, input, nullptr, format), status, cause);
}
