#!/usr/bin/env bash
# Does what a newcomer does: pastes the README's example into a new app and publishes it, and runs the console sample.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
new_project Pasted "<OutputType>Exe</OutputType><PublishAot>true</PublishAot>" '<PackageReference Include="StateStore" Version="*" />'
awk '/^```/ && inside { exit } inside; /^```csharp/ { inside = 1 }' "$root/README.md" >Pasted/Program.cs
new_project Hello "<OutputType>Exe</OutputType><PublishAot>true</PublishAot>" ""
echo 'Console.WriteLine(1);' >Hello/Program.cs
for app in Pasted Hello; do
  dotnet publish $app --output published -warnaserror -p:InvariantGlobalization=true
done
expect_output $'1 left\n0 left' published/Pasted

# The runtime's type loader alone is this large, and one delegate that takes a tuple can bring it in.
added=$((($(wc -c <published/Pasted) - $(wc -c <published/Hello)) / 1024))
echo "As Native AOT, the README's example is $added KB larger than hello world."
((added <= 300)) || fail "That is more than 300 KB. benchmarks/aot-size.sh shows what it is made of."

unset NUGET_PACKAGES NUGET_FALLBACK_PACKAGES
build_once samples/TodoConsole
todo() { dotnet run --no-build --project "$root/samples/TodoConsole" -- "$PWD/todos"; }
todo </dev/null
printf '%s\n' "add milk" "add tea" "add jam" "done 1 9" "done 2" "remove 1" undo undo redo | todo
[[ $(todo </dev/null | tail -n 4) == $'  1. [ ] milk\n  2. [x] tea\n  3. [ ] jam\n2 left' ]] || fail "The sample did not keep its list."
