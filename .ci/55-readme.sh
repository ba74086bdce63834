#!/usr/bin/env bash
# Does what a newcomer does: pastes the README's example into a new app and publishes it, and runs the console sample.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
new_project Pasted "<OutputType>Exe</OutputType><PublishAot>true</PublishAot>" '<PackageReference Include="StateStore" Version="*" />'
awk '/^```/ && inside { exit } inside; /^```csharp/ { inside = 1 }' "$root/README.md" >Pasted/Program.cs
dotnet publish Pasted --output published -warnaserror
expect_output $'1 left\n0 left' published/Pasted

unset NUGET_PACKAGES
todo() { dotnet run --no-build --project "$root/samples/TodoConsole" -- "$PWD/todos"; }
todo </dev/null
printf '%s\n' "add milk" "add tea" "add jam" "done 1 9" "done 2" "remove 1" undo undo redo | todo
[[ $(todo </dev/null | tail -n 4) == $'  1. [ ] milk\n  2. [x] tea\n  3. [ ] jam\n2 left' ]] || fail "The sample did not keep its list."
