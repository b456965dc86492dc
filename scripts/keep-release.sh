#!/usr/bin/env bash
# Writes a small data folder and a backup of this release into the tests, for every later release to open.
# Run it last before a release. It replaces the fixture of this version, and no other.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

export JUDGE_KEEP_RELEASE_IN=$PWD/tests/Judge.Cli.Tests/Releases
exec dotnet test tests/Judge.Cli.Tests --configuration Release \
  --filter 'FullyQualifiedName~A_fixture_of_this_release_can_be_made' -- RunConfiguration.TreatNoTestsAsError=true
