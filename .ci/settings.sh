# What .ci/run and .ci/run-all share.
set -euo pipefail
cd "$(dirname "$0")/.."
export MAKEFLAGS="-j$(nproc) --no-print-directory" PYTHONDONTWRITEBYTECODE=1 WERROR=1 PRECOMPILE=1
step() { printf '\n== %s (%d s)\n' "$1" "$SECONDS"; }
