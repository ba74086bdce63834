#!/usr/bin/env bash
# Does what a newcomer does with the packed template: makes an app, builds it, runs its tests, starts it and gets its page.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
template=(feed/StateStore.Templates.*.nupkg)

# The hive keeps the template out of the user's own list.
new() { dotnet new "$@" --debug:custom-hive "$scratch/hive"; }
new install "${template[0]}"

new statestore-blazor --name Elsewhere --feed "$scratch/R&D"
grep -qF "value=\"$scratch/R&amp;D\"" Elsewhere/nuget.config || fail "--feed did not reach nuget.config."

# This name is no identifier, so files and namespaces must spell it differently.
name=Corner.tea-shop
new statestore-blazor --name $name
cd $name
[[ ! -e nuget.config ]] || fail "There is a nuget.config, though no feed was given."
version=${template[0]#*Templates.}
grep -qF "\"StateStore.Blazor\" Version=\"${version%.nupkg}\"" $name.csproj || fail "The app does not reference the template's own version."

# The repository's style and analyzers apply too, but for the rule against underscores in names.
cp "$root/.editorconfig" .
printf '[*.cs]\ndotnet_diagnostic.CA1707.severity = none\n' >>.editorconfig
dotnet build -warnaserror -p:AnalysisLevel=10.0-recommended -p:EnforceCodeStyleInBuild=true
dotnet format $name.slnx --verify-no-changes --no-restore
dotnet test --no-build | tee test.log
grep -qE 'Passed: +[1-9]' test.log || fail "No test ran."

# Not dotnet(), whose subshell would take the signal in place of the app.
"$(type -P dotnet)" run --no-build -- --urls http://127.0.0.1:0 >app.log 2>&1 &
app=$!
trap 'kill $app; wait $app || true; rm -rf "$scratch"' EXIT
waited=0
until address=$(grep -so 'http://127.0.0.1:[1-9][0-9]*' app.log); do
  kill -0 $app && ((++waited < 600)) || fail "The app did not start: $(cat app.log)"
  sleep 0.2
done

get() { curl --fail --silent --show-error --noproxy '*' --max-time 120 "$address/$1"; }
page=$(get "")
[[ $page == *"<h1>Shopping list</h1>"* ]] || fail "The page is not the list: $page"
for asset in 'app[.a-z0-9]*\.css' '_framework/blazor\.web[.a-z0-9]*\.js'; do
  [[ $page =~ (href|src)=\"($asset)\" && -n $(get "${BASH_REMATCH[2]}") ]] || fail "The page has no working link to $asset."
done
if grep -E '^(warn|fail|crit):' app.log | grep -v DataProtection; then fail "The app logged a problem: $(cat app.log)"; fi
echo "The template's app serves its page."
