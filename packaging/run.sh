#!/bin/bash
# packaging/run.sh [FILE...] installs what is missing, builds into build/bin and opens the files, or else the demo.
set -euo pipefail

declare root
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/packaging/install-packages.sh"
if [[ ! -f $root/build/build.ninja ]]; then
    cmake -S "$root" --preset release -DPERIPHON_TESTS=OFF
fi
cmake --build "$root/build" --parallel "$(nproc)" --target periphon periphon-cli
exec "$root/build/bin/periphon" "$@"
