#!/usr/bin/env bash
# Checks that the binaries, source and saved files of each release in tests/compatibility still work with today's packages.
source "$(dirname "$0")/common.sh"

# check TITLE FOLDER: runs the app in that folder, which must print the expected text and load the current feed's libraries.
check() {
  dotnet "$2/App.dll" check "$release/saved" loaded.txt | diff -u "$release/expected.txt" - || fail "$version, $1: the app failed or its output differs."

  local library loaded
  for library in "$NUGET_PACKAGES"/statestore*/*/lib/*/*.dll; do
    # The app knows nothing of a library that is newer than its release.
    [[ -e $released/built/${library##*/} ]] || continue
    loaded=$(grep -F "/${library##*/}" loaded.txt) || fail "$version, $1: the app did not load ${library##*/}."
    cmp "$library" "$loaded" || fail "$version, $1: the app loaded another build of ${library##*/}."
  done
  echo "$version, $1: as expected"
}

# enter_copy FOLDER: each side gets its own, because both may have the same version number.
enter_copy() {
  mkdir -p "$1"
  cd "$1"
  cp -r "$release"/{Directory.Build.props,App,Stores} .
}

enter_scratch_folder
for release in "$root"/tests/compatibility/*/; do
  version=$(basename "$release")
  released=$scratch/$version/released

  enter_copy "$released"
  use_packages_from "$release/packages"
  dotnet build App --output built -warnaserror
  check "as released" built

  # A new warning is no break, so from here on only errors count.
  enter_copy "$scratch/$version/today"
  use_packed_packages
  dotnet build App --output recompiled

  # Today's build supplies the libraries and deps.json, as it would after an upgrade, whatever their version and dependencies.
  cp -r recompiled unchanged
  cp "$released"/built/{App,Stores}.{dll,pdb} unchanged
  check "old binaries on today's libraries" unchanged
  check "old source compiled today" recompiled

  dotnet build App --output mixed -p:CompiledStores="$released/built/Stores.dll"
  cmp "$released/built/Stores.dll" mixed/Stores.dll
  check "app compiled today over the old library" mixed
done
