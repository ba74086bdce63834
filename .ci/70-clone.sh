#!/usr/bin/env bash
# Publishes, as Native AOT, an app that references the projects of a git clone.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
git clone --quiet "$root" StateStore
cp StateStore/nuget.config .
new_app App '
  <ProjectReference Include="../StateStore/src/StateStore.Runtime/StateStore.Runtime.csproj" />
  <ProjectReference Include="../StateStore/src/StateStore.Generator/StateStore.Generator.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />'

# On the command line PublishAot reaches the referenced projects too, which is the harder case.
dotnet publish App --output published -p:PublishAot=true -warnaserror
[[ ! -e published/App.dll ]] || fail "The app was not compiled to native code."
expect_output 1 published/App
