#!/usr/bin/env bash
# Checks what the manual promises about indirect references and old tools.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
reference='<PackageReference Include="StateStore" Version="*" />'

# expect_one_error TEXT COMMAND...
expect_one_error() {
  if "${@:2}" >build.log; then fail "${*:2} should have failed."; fi
  local problems
  problems=$(grep -E ': (error|warning) ' build.log | sed 's/^ *//' | sort -u)
  [[ $problems == *"$1"* && $problems != *$'\n'* ]] || fail "Expected one error with '$1' but got: $(cat build.log)"
  echo "$problems"
}

new_project StateStore.Wrapper "" "$reference"
dotnet pack StateStore.Wrapper --output feed
new_app Indirect '<PackageReference Include="StateStore.Wrapper" Version="1.0.0" />'
expect_output 1 dotnet run --project Indirect

expect_one_error "STATESTORE002: StateStore needs C# 14" dotnet build Indirect -p:LangVersion=13
dotnet build StateStore.Wrapper -p:LangVersion=13 -p:StateStoreCheckCompiler=false -warnaserror

# The SDK puts its own compiler in place of this one unless RoslynCompilerType says otherwise.
new_app OldCompiler "$reference"'<PackageReference Include="Microsoft.Net.Compilers.Toolset" Version="4.14.0" />'
expect_one_error "STATESTORE001: StateStore needs the C# 14 compiler" dotnet build OldCompiler -p:RoslynCompilerType=Custom
