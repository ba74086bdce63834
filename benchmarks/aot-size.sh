#!/usr/bin/env bash
# Prints how much larger a counter and the README's example are than hello world as Native AOT, and the largest parts of the example.
source "$(dirname "$0")/../.ci/common.sh"

dotnet pack src/StateStore.Runtime >&2
enter_scratch_folder
use_packed_packages
new_app Counter '<PackageReference Include="StateStore" Version="*" />'
new_app Readme '<PackageReference Include="StateStore" Version="*" />'
new_app Hello ""
awk '/^```/ && inside { exit } inside; /^```csharp/ { inside = 1 }' "$root/README.md" >Readme/Counter.cs
echo 'Console.WriteLine(1);' >Hello/Counter.cs

for app in Hello Counter Readme; do
  dotnet publish $app --output published -warnaserror -p:PublishAot=true -p:InvariantGlobalization=true -p:IlcGenerateMapFile=true >&2
done
expect_output 1 published/Counter
expect_output $'1 left\n0 left' published/Readme

hello=$(wc -c <published/Hello)
echo "Hello: $hello bytes"
for app in Counter Readme; do
  size=$(wc -c <published/$app)
  echo "$app: $size bytes ($(((size - hello) / 1024)) KB more)"
done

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
' Hello/obj/Release/*/*/native/*.map.xml Readme/obj/Release/*/*/native/*.map.xml | sort -rn | sed -n 1,25p
