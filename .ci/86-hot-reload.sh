#!/usr/bin/env bash
# Edits a console app and a Blazor app while they run under dotnet watch, on the packed packages. Arguments go to xUnit.
source "$(dirname "$0")/common.sh"

tests=tests/StateStore.HotReload.Tests
build_once $tests
dotnet format whitespace $tests/Apps --folder --verify-no-changes
use_chromium

enter_scratch_folder
use_packed_packages
cp -r "$root/$tests"/Apps/* .
WATCHED_APPS=$PWD run_tests $tests "$@"
