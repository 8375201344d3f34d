// The commands that compute. Each returns its lines of output.
#pragma once

#include "tools/inputs.h"
#include "tools/stages.h"

using Command = std::string(const Options& options, const Inputs& inputs, Stages& stages);

Command mul_command, divrem_command, gcd_command, shift_command, reduce_command, roots_command,
    series_command;
