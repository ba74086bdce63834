#!/usr/bin/env bash
# Packs every library and the template into artifacts/packages.
source "$(dirname "$0")/common.sh"

# One build for all of them, which leaves out the solution's tests and samples.
enter_scratch_folder
printf '<Solution>%s</Solution>' "$(printf '<Project Path="%s" />' "$root"/src/*/*.csproj)" >Packages.slnx
cd "$root"

rm -rf "$packages"

# The build step runs the analyzers on the same source.
dotnet pack "$scratch/Packages.slnx" -p:RunAnalyzers=false
