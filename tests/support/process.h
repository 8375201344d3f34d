// Looks at the test's own process.
#pragma once

#include <cstdint>
#include <functional>

int64_t mapped_bytes();
int64_t resident_bytes();

// Whether the body returns true in a forked child, within a minute.
bool succeeds_in_child(const std::function<bool()>& body);
