// Evaluation over the integers.
#pragma once

#include "level2/z/slim.h"

namespace libpoly::z {

// a(x / y) y^(na - 1), for a y that is not 0.
Slim evaluate(Arena& arena, View a, Slim x, Slim y = 1);

}  // namespace libpoly::z
