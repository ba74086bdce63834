#!/usr/bin/env bash
# Publishes the Blazor samples, trimmed and with the tests' own pages, and tests them in Chromium. Arguments go to xUnit.
# SAMPLES=Orders publishes only that one, and SAMPLES= none.
source "$(dirname "$0")/common.sh"

use_chromium
export SITES_FOLDER=$root/artifacts/sites
tests=tests/StateStore.Browser.Tests

# Blazor hides trim warnings because it has some of its own. They are shown here so that ours can be told apart.
for sample in ${SAMPLES-TodoMvc.Blazor Orders}; do
  site=$SITES_FOLDER/$sample
  rm -rf "$site" "samples/$sample.Client"/obj/Release/*/linked
  mkdir -p "$site"
  dotnet publish "samples/$sample" --output "$site" \
    -p:CustomBeforeDirectoryBuildTargets="$root/$tests/Pages/Pages.targets" -p:CompressionEnabled=false \
    -p:SuppressTrimAnalysisWarnings=false -p:TrimmerSingleWarn=false -p:ILLinkTreatWarningsAsErrors=false \
    >"$site.log" || fail "$(cat "$site.log")"
  if grep -E 'warning IL[0-9]+: StateStore\.' "$site.log"; then fail "StateStore is not safe to trim."; fi
done

build_once samples/LiveBoard
build_once $tests
run_tests $tests "$@"
