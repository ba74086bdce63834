#!/usr/bin/env bash
# Packs every library into artifacts/packages.
source "$(dirname "$0")/common.sh"

rm -rf "$packages"
for project in src/*/*.csproj; do
  dotnet pack "$project"
done
