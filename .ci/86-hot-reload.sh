#!/usr/bin/env bash
# Edits a console app and a Blazor app while they run under dotnet watch, on the packed packages. Arguments go to xUnit.
source "$(dirname "$0")/common.sh"

tests=$root/tests/StateStore.HotReload.Tests
dotnet build "$tests"
dotnet format whitespace "$tests/Apps" --folder --verify-no-changes
use_chromium

enter_scratch_folder
use_packed_packages
cp -r "$tests"/Apps/* .
WATCHED_APPS=$PWD dotnet "$tests/bin/Debug/net10.0/StateStore.HotReload.Tests.dll" "$@"
