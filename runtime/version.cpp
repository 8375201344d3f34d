#include "libpoly/base.h"

const char* poly_version() { return POLY_VERSION; }
