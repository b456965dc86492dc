#!/usr/bin/env bash
# Formats C# and project files with CSharpier, and TypeScript and CSS with Prettier. It needs one earlier build.
#   scripts/format.sh            rewrites the files
#   scripts/format.sh --check    changes nothing, and fails if a file is not formatted
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
command -v dotnet >/dev/null || PATH=$PATH:${DOTNET_ROOT:-$HOME/.dotnet}

case ${1:-} in
  '') csharpier=format prettier=--write ;;
  --check) csharpier=check prettier=--check ;;
  *)
    sed -n '2,4s/^# //p' "$0" >&2
    exit 2
    ;;
esac

status=0
dotnet tool restore >/dev/null
dotnet csharpier "$csharpier" . || status=1
(cd Judge.Web && npx --no -- prettier "$prettier" --log-level warn Client eslint.config.js) || status=1

# Neither formatter wraps comments.
if grep -rnP --include='*.cs' --include='*.ts' --exclude-dir={artifacts,node_modules,Migrations} \
  '^(?=\s*(//|/?\*)).{121}' .; then
  echo "These comments are longer than 120 columns. Wrap them by hand." >&2
  status=1
fi

# No formatter handles Razor. In a UTF-8 locale, grep counts characters and not bytes.
if LC_ALL=C.UTF-8 grep -rnP --include='*.cshtml' --exclude-dir={artifacts,node_modules} '^.{121}' .; then
  echo "These Razor lines are longer than 120 columns. Wrap them by hand." >&2
  status=1
fi
exit $status
