// Any bytes give a text that reads back as it is printed, or else a status and a place.
#include <cstring>
#include <memory>

#include "tests/support/harness.h"

namespace {

using Text = std::unique_ptr<poly_text, decltype(&poly_text_free)>;

// Expansion has limits of its own, which are too high for a fuzzer's pace.
int too_long(void* calls, double /*done*/) { return ++*static_cast<int*>(calls) > 3; }

bool went_well(int status) {
  expect(status == POLY_OK || status == POLY_EINTERRUPTED || status == POLY_ELIMIT,
         poly_last_error());
  return status == POLY_OK;
}

bool print(std::string& to, const Text& text, int format) {
  char* printed = nullptr;
  if (!went_well(poly_text_print(&printed, text.get(), format))) return false;
  to = printed;
  poly_string_free(printed);
  return true;
}

std::string variables_of(const Text& text) {
  std::string names;
  const char* name = nullptr;
  for (int64_t i = 0; poly_text_variable(&name, text.get(), i) == POLY_OK; ++i)
    names += (i > 0 ? "," : "") + std::string(name);
  return names;
}

void read_back(const Text& text, int format) {
  std::string first, second;
  poly_text* parsed = nullptr;
  if (!print(first, text, format) ||
      !went_well(poly_text_parse(&parsed, first.data(), std::ssize(first), "printed",
                                 variables_of(text).c_str(), format)))
    return;
  describe("%s", first.c_str());
  expect(!print(second, Text(parsed, poly_text_free), format) || first == second, "the same text");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  const int format = static_cast<int>(size % (POLY_TEXT_FLOATS + 1));
  int calls = 0;
  poly_set_watcher(too_long, &calls);
  poly_text* parsed = nullptr;
  if (poly_text_parse(&parsed, reinterpret_cast<const char*>(bytes), static_cast<int64_t>(size),
                      "input", nullptr, format) == POLY_OK)
    read_back(Text(parsed, poly_text_free), format);
  else expect(calls > 3 || std::strstr(poly_last_error(), "input:") != nullptr, poly_last_error());
  poly_set_watcher(nullptr, nullptr);
  return 0;
}
