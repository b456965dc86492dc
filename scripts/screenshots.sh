#!/usr/bin/env bash
# Makes the pictures in docs/guides/images again, by walking each guide in Chromium. It needs what ./run-tests installs.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

JUDGE_SCREENSHOTS=$(mktemp -d)
export JUDGE_SCREENSHOTS
trap 'rm -r "$JUDGE_SCREENSHOTS"' EXIT
dotnet test tests/Judge.Web.Tests --configuration Release "$@" \
  --filter 'FullyQualifiedName~GuideTests|FullyQualifiedName~AuditJourney' -- RunConfiguration.TreatNoTestsAsError=true
cp "$JUDGE_SCREENSHOTS"/{learner,teacher,operator}-*.png docs/guides/images/
