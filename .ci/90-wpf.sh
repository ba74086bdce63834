#!/usr/bin/env bash
# Runs the WPF tests and the WPF sample in real WPF, under Wine. Arguments go to xUnit.
source "$(dirname "$0")/wine.sh"

build_for_windows tests/StateStore.Wpf.Tests
start_wine
run_in_wine tests/StateStore.Wpf.Tests -noColor "$@"
