#!/bin/bash
# Installs what is missing of packages.txt. --tests adds those marked "# tests", and --checks those marked "# checks".
set -euo pipefail

declare skip='# \(tests\|checks\)$'
[[ ${1:-} == --tests ]] && skip='# checks$'
[[ ${1:-} == --checks ]] && skip='^$'
declare -a missing=()
declare package
for package in $(grep -v "$skip" "$(dirname "$0")/packages.txt" | sed 's/#.*//'); do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

declare -a asRoot=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || asRoot=(sudo "${asRoot[@]}")
echo "Installing ${missing[*]}" >&2
"${asRoot[@]}" apt-get update -q
"${asRoot[@]}" apt-get install -qy --no-install-recommends "${missing[@]}"
