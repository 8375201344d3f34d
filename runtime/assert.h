// Preconditions of internal functions. The sanitizers' builds define POLY_ASSERTIONS and check
// them. Other builds only compile them, since the library never aborts.
#pragma once

#ifdef POLY_ASSERTIONS
#include <cassert>
#define POLY_ASSERT(...) assert((__VA_ARGS__))
#else
#define POLY_ASSERT(...) static_cast<void>(false && (__VA_ARGS__))
#endif
