#!/usr/bin/env bash
# Audits the built-in problems, each with the further right solutions in tests/RightSolutions.
# Usage: scripts/audit-built-ins.sh [SECONDS] [SLUG...]
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-600}
slugs=("${@:2}")
if ((${#slugs[@]} == 0)); then
  slugs=(tests/RightSolutions/*)
fi

status=0
for slug in "${slugs[@]##*/}"; do
  solutions=()
  for file in "tests/RightSolutions/$slug"/*; do
    solutions+=(--solution "$file")
  done
  echo "== $slug"
  ./judge audit "$slug" --seconds "$seconds" "${solutions[@]}" --data artifacts/audit || status=1
done
exit $status
