#!/usr/bin/env bash
# Publishes tests/consumer as Native AOT from the packages alone, and compares each feature's output with its .txt file.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
cp -r "$root/tests/consumer" consumer
dotnet publish consumer --output published -warnaserror

for file in lib/net10.0/StateStore.Runtime.xml README.md; do
  compgen -G "$NUGET_PACKAGES/statestore/*/$file" >/dev/null || fail "The package lacks $file."
done
compgen -G "feed/StateStore.[0-9]*.snupkg" >/dev/null || fail "There is no symbol package."
[[ ! -e published/Consumer.dll ]] || fail "The consumer was not compiled to native code."

for source in consumer/Features/*.cs; do
  feature=$(basename "$source" .cs)
  published/Consumer "$feature" | diff -u "consumer/Features/$feature.txt" -
  echo "$feature: as expected"
done
