#!/usr/bin/env bash
# Builds the release archive, and prints its path. It holds the judge and all that it needs of .NET.
set -euo pipefail
shopt -s nullglob nocaseglob
umask 022
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}
# shellcheck source=scripts/setup.sh
source scripts/setup.sh

# copy FOLDER FILE...
copy() { mkdir -p "$1" && cp -RL -t "$@"; }

newest() {
  (($#)) || give_up "the .NET SDK in $dotnet_root lacks its runtime or its targeting pack. Install it again."
  printf '%s\n' "$@" | sort -V | tail -n 1
}

add_judge() {
  # 9>&- closes the lock's descriptor. Otherwise a compiler server that outlives the build would keep the lock. The
  # analyzers are turned off through the environment, so that this reaches the launcher's nested build too.
  RunAnalyzers=false dotnet publish Judge.Cli --output "$release/lib" --verbosity quiet -nodeReuse:false >&2 </dev/null 9>&- ||
    give_up "the build failed. The lines above say why."
  rm -f "$release/lib/Judge.Cli"
  copy "$release/bin" packaging/judge
  copy "$release" install packaging/judge.service.in README.md docs
}

# The files are laid out as in an SDK, so that the same paths in languages.yaml find them.
add_dotnet() {
  local own=$release/lib/dotnet part folder roslyn=sdk/$sdk/Roslyn/bincore
  copy "$own" "$dotnet_root/dotnet"
  for part in host/fxr shared/Microsoft.NETCore.App shared/Microsoft.AspNetCore.App; do
    folder=$(newest "$dotnet_root/$part"/10.*)
    copy "$own/$part" "$folder"
  done
  folder=$(newest "$dotnet_root"/packs/Microsoft.NETCore.App.Ref/10.*/ref/net*)
  copy "$own/${folder#"$dotnet_root"/}" "$folder"/*.dll
  copy "$own/$roslyn" "$dotnet_root/$roslyn"/{csc.{dll,deps.json,runtimeconfig.json},Microsoft.CodeAnalysis{,.CSharp}.dll}
}

# add_notices NAME FOLDER [FILE...]: copies the folder's licence and notice files, and the given files.
add_notices() { copy "$release/licences/$1" "$2"/{licen[sc]e,copying,notice,third*party}* "${@:3}"; }

add_licences() {
  local packages package
  add_notices dotnet "$dotnet_root" /usr/share/doc/dotnet-host*/copyright* || give_up "cannot find the licence of .NET in $dotnet_root, and the release must carry it."
  packages=$(dotnet nuget locals global-packages --list --force-english-output)
  packages=${packages#*global-packages: }
  sed -n 's/^ *"path": "\(.*\)",\?$/\1/p' "$release/lib/Judge.Cli.deps.json" | while read -r package; do
    add_notices "nuget/${package%/*}" "$packages/$package" "$packages/$package"/*.nuspec
  done
  npm --prefix Judge.Web ls --omit=dev --all --parseable | grep /node_modules/ | while read -r package; do
    add_notices "npm/${package##*/node_modules/}" "$package" "$package/package.json"
  done
}

need_build_tools
install_missing
mkdir -p artifacts || give_up "cannot write to $PWD, where the build goes."
exec 9>artifacts/judge.lock
flock 9

case $(uname -m) in
  x86_64) platform=linux-x64 ;;
  aarch64) platform=linux-arm64 ;;
  *) give_up "the judge runs on x86-64 and arm64, and this is $(uname -m)." ;;
esac
sdk=$(dotnet --version)
dotnet_root=$(dotnet --list-sdks | sed -n "s|^$sdk \[\(.*\)/sdk\]$|\1|p")
name=judge-$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)-$platform
staging=$PWD/artifacts/staging
release=$staging/$name
rm -rf "$staging"
trap 'rm -rf "$staging"' EXIT

say "Building the release. The first build takes a few minutes."
add_judge
add_dotnet
add_licences
(cd "$release" && find . -type f -print0 | sort -z | xargs -0 sha256sum >../SHA256SUMS && mv ../SHA256SUMS .)
tar -c -C "$staging" --owner=0 --group=0 --mode=a+rX,go-w "$name" | gzip -3 >"$staging/archive"
mv "$staging/archive" "artifacts/$name.tar.gz"
echo "$PWD/artifacts/$name.tar.gz"
