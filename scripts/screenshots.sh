#!/usr/bin/env bash
# Makes the pictures in docs/guides/images again, by walking each guide in Chromium. It needs what ./run-tests installs.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

export JUDGE_SCREENSHOTS=$PWD/docs/guides/images
exec dotnet test tests/Judge.Web.Tests --configuration Release --filter 'FullyQualifiedName~GuideTests' "$@" \
  -- RunConfiguration.TreatNoTestsAsError=true
