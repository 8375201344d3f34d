// Any bytes give a text that reads back as it is printed, or else a status and a place.
#include <gmpxx.h>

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

// The printed text gives the same with the variables listed, and without them the same terms.
void read_back(const Text& text, int format) {
  std::string first, listed, unlisted;
  const auto reprint = [&](std::string& to, const std::string& from, const char* vars) {
    poly_text* parsed = nullptr;
    return went_well(
               poly_text_parse(&parsed, from.data(), std::ssize(from), "printed", vars, format)) &&
           print(to, Text(parsed, poly_text_free), format);
  };
  if (!print(first, text, format)) return;
  describe("%s", first.c_str());
  const std::string vars = variables_of(text);
  if (reprint(listed, first, vars.c_str())) expect(listed == first, "the same text");
  if (reprint(unlisted, first, nullptr) && reprint(listed, unlisted, vars.c_str()))
    expect(listed == first, "the same polynomials without vars");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  constexpr int flags[] = {0, POLY_TEXT_DECIMALS, POLY_TEXT_SINGLE, 0, POLY_TEXT_FLINT};
  const int kind = static_cast<int>(size % 4);
  const int flag = flags[size % 5], format = kind | flag;
  const mpz_class modulus = 14;
  int calls = 0;
  poly_set_watcher(too_long, &calls);
  poly_text* parsed = nullptr;
  if (poly_text_parse_in(&parsed, reinterpret_cast<const char*>(bytes), static_cast<int64_t>(size),
                         "input", size % 7 == 0 ? "e,x" : nullptr, format,
                         size % 3 == 0 ? modulus.get_mpz_t() : nullptr, size % 11 < 3 ? 4 : -1,
                         nullptr) == POLY_OK)
    read_back(Text(parsed, poly_text_free),
              flag == POLY_TEXT_FLINT ? POLY_TEXT_COEFFICIENTS : kind);
  else expect(calls > 3 || std::strstr(poly_last_error(), "input:") != nullptr, poly_last_error());
  poly_set_watcher(nullptr, nullptr);
  return 0;
}
