#!/usr/bin/env bash
# Prints how much larger a counter app is than hello world as Native AOT, and the largest parts of the difference.
source "$(dirname "$0")/../.ci/common.sh"

dotnet pack src/StateStore.Runtime >&2
enter_scratch_folder
use_packed_packages
new_app Counter '<PackageReference Include="StateStore" Version="*" />'
new_app Hello ""
echo 'Console.WriteLine(1);' >Hello/Counter.cs

for app in Hello Counter; do
  dotnet publish $app --output published -warnaserror -p:PublishAot=true -p:InvariantGlobalization=true -p:IlcGenerateMapFile=true >&2
  expect_output 1 published/$app
done

hello=$(wc -c <published/Hello)
counter=$(wc -c <published/Counter)
echo "hello world: $hello bytes"
echo "counter:     $counter bytes ($(((counter - hello) / 1024)) KB more)"

# Each line of a map file is one piece of the binary: <Kind Name="Assembly_Namespace_Type__Member" Length="bytes" ... />
echo "largest additions, in bytes:"
awk -F'"' '
  FNR == 1 { sign = FILENAME ~ /^Hello/ ? -1 : 1 }
  / Length=/ {
    split($1, tag, /[< ]+/)
    name = $2
    sub(/^S_P_CoreLib_/, "", name)
    split(name, part, /_+/)
    size[tag[2] == "MethodCode" ? "code in " part[1] "." part[2] "." part[3] : tag[2]] += sign * $4
  }
  END { for (group in size) printf "%8d  %s\n", size[group], group }
' Hello/obj/Release/*/*/native/*.map.xml Counter/obj/Release/*/*/native/*.map.xml | sort -rn | sed -n 1,25p
