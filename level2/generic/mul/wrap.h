#pragma once

namespace libpoly::ring {

// Whether a product is taken modulo x^length - 1, or modulo x^length + 1.
enum class Wrap { cyclic, negacyclic };

}  // namespace libpoly::ring
