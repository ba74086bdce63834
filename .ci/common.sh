# Sourced by every step.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
packages=$root/artifacts/packages
shared_packages=${NUGET_PACKAGES:-$HOME/.nuget/packages}
cd "$root"

fail() {
  echo "$*" >&2
  exit 1
}

# Beside the main steps, a build takes the time that they leave over. What it has built runs at the usual priority, so that nothing times out.
dotnet() {
  if [[ -n ${BESIDE:-} && $1 =~ ^(build|format|pack|publish)$ ]]; then
    nice -n 10 dotnet "$@"
  else
    command dotnet "$@"
  fi
}

apt_install() {
  command -v apt-get >/dev/null || fail "Install these, then run again: $*"
  local as_root=()
  [[ $EUID == 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Sets CHROMIUM to the browser that the tests drive. The headless shell is the same engine without windows, and takes half the time.
use_chromium() {
  find_chromium() { command -v chromium-headless-shell || command -v chromium || command -v google-chrome; }
  [[ -n ${CHROMIUM:-} ]] || find_chromium >/dev/null ||
    apt_install --no-install-recommends chromium-headless-shell || apt_install --no-install-recommends chromium
  export CHROMIUM=${CHROMIUM:-$(find_chromium)}
}

# build_once PROJECT_FOLDER: builds it, unless the build step of this run has.
build_once() {
  [[ -n ${SOLUTION_IS_BUILT:-} ]] || dotnet build "$root/$1"
}

# run_tests PROJECT_FOLDER ARGUMENTS...: runs a test project that is built. The arguments go to xUnit.
run_tests() {
  dotnet "$root/$1/bin/Debug/net10.0/$(basename "$1").dll" -noColor "${@:2}"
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

  # Other packages that the shared folder already has are used from there.
  mkdir shared
  [[ ! -d $shared_packages ]] || find "$shared_packages" -mindepth 1 -maxdepth 1 ! -name 'statestore*' -exec sh -c 'ln -s "$@" shared' sh {} +
  export NUGET_PACKAGES=$PWD/packages NUGET_FALLBACK_PACKAGES=$PWD/shared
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
