#!/usr/bin/env bash
# Runs the Windows build of the runtime and persistence tests under Wine, and hands stores to C#/WinRT as a Native AOT app would.
source "$(dirname "$0")/wine.sh"

suites=(tests/StateStore.Runtime.Tests tests/StateStore.Persistence.Tests)
for project in "${suites[@]}" tests/WinUiInterop; do
  build_for_windows "$project"
done

# The tests that need Redis or PostgreSQL then skip themselves. They have run on Linux.
unset CI
start_wine
for project in "${suites[@]}"; do
  # Starting a process is slow here, and another test kills a writer too.
  run_in_wine "$project" -noColor -method- '*while_writers_are_killed*'
done

run_in_wine tests/WinUiInterop | diff --strip-trailing-cr tests/WinUiInterop/expected.txt -
