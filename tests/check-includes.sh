#!/bin/bash
# Includes point only down the levels. Run from the top folder.
set -euo pipefail
status=0

# Usage: forbid PATTERN FOLDER...
forbid() { if grep -rnE --include='*.h' --include='*.hpp' --include='*.cpp' "^#include $1" "${@:2}"; then status=1; fi; }

above='tests|perf|tools|bindings|codegen'
for level in api text level3 level2 level1 kernels runtime; do
    forbid "\"($above)/" $level
    above+="|$level"
done
forbid '"(api|text|level[123]|kernels|runtime)/' include tools bindings examples perf
forbid '<(omp|hwloc)\.h>' kernels level1 level2 level3 text api
forbid '<(.*intrin|arm_neon)\.h>' runtime level1 level2 level3 text api
[ $status = 0 ] && echo 'includes: ok'
