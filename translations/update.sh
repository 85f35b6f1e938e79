#!/bin/bash
# translations/update.sh [CATALOGUE] brings the Spanish catalogue, or a copy of it, up to date with the sources.
set -euo pipefail

cd "$(dirname "$0")/.."
declare lupdate
lupdate=$(PATH=/usr/lib/qt6/bin:$PATH command -v lupdate)
"$lupdate" -silent -I . -I core -locations none -no-obsolete -source-language en -target-language es \
    app/window core ui -ts "${1:-translations/periphon_es.ts}"
