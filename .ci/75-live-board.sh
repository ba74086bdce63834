#!/usr/bin/env bash
# Publishes the minimal API sample as Native AOT, and runs its tests against that executable.
source "$(dirname "$0")/common.sh"

build_once tests/LiveBoard.Tests
enter_scratch_folder

# It builds in the scratch folder, since other steps are using the checkout's. The build step runs the analyzers.
dotnet publish "$root/samples/LiveBoard" --artifacts-path "$scratch/built" --output published -p:RunAnalyzers=false
[[ ! -e published/LiveBoard.dll ]] || fail "The sample was not compiled to native code."
LIVEBOARD_EXECUTABLE=$PWD/published/LiveBoard run_tests tests/LiveBoard.Tests
