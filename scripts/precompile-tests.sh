#!/usr/bin/env bash
# Precompiles the judge and its busiest libraries with ReadyToRun, as the release does, and puts them in place of the
# plain ones beside the tests. The tests start the judge many times, and each start would compile the same code again.
# It needs a build, and the next build puts the plain files back.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

plain=artifacts/bin/Judge.Cli/release
precompiled=artifacts/precompiled

# The other libraries run too little to repay their compilation.
names=(
  Judge.{App,Cli,Core,Data,Web,Worker}.dll
  Microsoft.{Data.Sqlite,EntityFrameworkCore{,.Relational,.Sqlite}}.dll
  {Hangfire.{Core,InMemory},Newtonsoft.Json,Npgsql{,.EntityFrameworkCore.PostgreSQL},YamlDotNet}.dll
)

# The build's restore has fetched the compiler, because Judge.Cli is precompiled when it is published.
pack=$(dotnet msbuild Judge.Cli -target:ResolveFrameworkReferences -getItem:ResolvedCrossgen2Pack |
  sed -n 's/^ *"PackageDirectory": "\(.*\)",\?$/\1/p')
references=(--reference "$plain/*.dll")
for framework in Microsoft.NETCore.App Microsoft.AspNetCore.App; do
  references+=(--reference "$(dotnet --list-runtimes | sed -n "s|^$framework \(10\.[^ ]*\) \[\(.*\)\]$|\2/\1|p" | tail -n 1)/*.dll")
done

rm -rf "$precompiled"
mkdir -p "$precompiled"
printf '%s\n' "${names[@]}" | xargs -P "$(nproc)" -I {} \
  "$pack/tools/crossgen2" --optimize --parallelism 1 --out "$precompiled/{}" "${references[@]}" "$plain/{}" >/dev/null

for name in "${names[@]}"; do
  for copy in artifacts/bin/Judge.{App,Cli,Data,Web,Worker}.Tests/release/"$name"; do
    if cmp -s "$plain/$name" "$copy"; then
      cp --remove-destination "$precompiled/$name" "$copy"
    fi
  done
done
