#!/usr/bin/env bash
# Publishes the TodoMVC Blazor sample, trimmed and with the tests' own pages, and tests it in Chromium. Arguments go to xUnit.
source "$(dirname "$0")/common.sh"

find_chromium() { command -v chromium || command -v google-chrome; }
[[ -n ${CHROMIUM:-} ]] || find_chromium >/dev/null || apt_install --no-install-recommends chromium
export CHROMIUM=${CHROMIUM:-$(find_chromium)} TODOMVC_FOLDER=$root/artifacts/todomvc
tests=tests/StateStore.Browser.Tests

# Blazor hides trim warnings because it has some of its own. They are shown here so that ours can be told apart.
rm -rf "$TODOMVC_FOLDER" samples/TodoMvc.Blazor.Client/obj/Release/*/linked
mkdir -p "$TODOMVC_FOLDER"
dotnet publish samples/TodoMvc.Blazor --output "$TODOMVC_FOLDER" \
  -p:CustomBeforeDirectoryBuildTargets="$root/$tests/Pages/Pages.targets" -p:CompressionEnabled=false \
  -p:SuppressTrimAnalysisWarnings=false -p:TrimmerSingleWarn=false -p:ILLinkTreatWarningsAsErrors=false \
  >artifacts/todomvc.log || fail "$(cat artifacts/todomvc.log)"
if grep -E 'warning IL[0-9]+: StateStore\.' artifacts/todomvc.log; then fail "StateStore is not safe to trim."; fi

dotnet run --project $tests -- "$@"
