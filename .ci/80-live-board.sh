#!/usr/bin/env bash
# Publishes the minimal API sample as Native AOT, and runs its tests against that executable.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
dotnet publish "$root/samples/LiveBoard" --output published
[[ ! -e published/LiveBoard.dll ]] || fail "The sample was not compiled to native code."
LIVEBOARD_EXECUTABLE=$PWD/published/LiveBoard dotnet test "$root/tests/LiveBoard.Tests"
