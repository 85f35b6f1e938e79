#!/bin/bash
# Installs what is missing, builds, and runs the tests: all of them, then the engine's threads under ThreadSanitizer.
set -euo pipefail

cd "$(dirname "$0")/.."
packaging/install-packages.sh --tests
cmake --preset release -DPERIPHON_TESTS=ON
cmake --build --preset release --parallel "$(nproc)"
ctest --preset release --parallel "$(nproc)"

cmake --preset tsan
cmake --build --preset tsan --parallel "$(nproc)"
# GCC 12's ThreadSanitizer cannot place its memory under the wide address randomisation of newer kernels.
declare -a fixedAddresses=(setarch -R)
setarch -R true 2>/dev/null || fixedAddresses=()
"${fixedAddresses[@]}" ctest --preset tsan --parallel "$(nproc)"
