# Sourced by every step.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
packages=$root/artifacts/packages
cd "$root"

fail() {
  echo "$*" >&2
  exit 1
}

apt_install() {
  command -v apt-get >/dev/null || fail "Install these, then run again: $*"
  local as_root=()
  [[ $EUID == 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Sets CHROMIUM to the browser that the tests drive.
use_chromium() {
  [[ -n ${CHROMIUM:-} ]] || command -v chromium google-chrome >/dev/null || apt_install --no-install-recommends chromium
  export CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v google-chrome)}
}

# Moves to a folder outside the repository, so that none of its build settings apply. The folder is deleted on exit.
enter_scratch_folder() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch"
}

use_packed_packages() {
  compgen -G "$packages/StateStore.[0-9]*.nupkg" >/dev/null || fail "Nothing is packed yet. Run .ci/run pack."
  use_packages_from "$packages"
}

# use_packages_from FOLDER: makes projects under the current folder take StateStore from there and nowhere else.
# They unpack into a private folder, because the shared one may hold another build of the same version.
use_packages_from() {
  cp "$root/nuget.config" .
  cp -r "$1" feed
  dotnet nuget add source "$PWD/feed" --name packed --configfile nuget.config >/dev/null
  sed -i.bak '/<\/configuration>/d' nuget.config
  cat >>nuget.config <<'XML'
  <packageSourceMapping>
    <packageSource key="packed"><package pattern="StateStore" /><package pattern="StateStore.*" /></packageSource>
    <packageSource key="nuget.org"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>
XML
  export NUGET_PACKAGES=$PWD/packages
}

# new_app FOLDER ITEMS: a console project with these MSBuild items, which declares a store and prints 1.
new_app() {
  mkdir "$1"
  cp "$root/.ci/Counter.cs" "$1"
  new_project "$1" "<OutputType>Exe</OutputType>" "$2"
}

# new_project FOLDER PROPERTIES ITEMS
new_project() {
  mkdir -p "$1"
  cat >"$1/$1.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    $2
  </PropertyGroup>
  <ItemGroup>$3</ItemGroup>
</Project>
XML
}

# expect_output TEXT COMMAND...
expect_output() {
  local actual
  actual=$("${@:2}")
  [[ $actual == "$1" ]] || fail "${*:2} printed '$actual' instead of '$1'."
}
