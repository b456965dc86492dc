#!/usr/bin/env bash
# Kills the server, a worker, launchers and the warm compiler among submissions, and accounts for every one.
#   scripts/drill.sh [SEED [SUBMISSIONS [KILLS]]]     by default 1, 500 and 50
# It needs what ./run-tests installs.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

export JUDGE_DRILL="${1:-1} ${2:-500} ${3:-50}"
if (($# > 3)) || [[ ! $JUDGE_DRILL =~ ^[0-9]{1,9}(\ [1-9][0-9]{0,3}){2}$ ]]; then
  sed -n '2,4s/^# //p' "$0" >&2
  exit 2
fi

exec dotnet test tests/Judge.Cli.Tests --configuration Release --logger 'console;verbosity=detailed' \
  --filter 'FullyQualifiedName~A_site_and_a_worker_lose_nothing_to_kills' -- RunConfiguration.TreatNoTestsAsError=true
