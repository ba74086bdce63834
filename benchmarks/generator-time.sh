#!/usr/bin/env bash
# Compiles 500 classes of 10 properties with this generator and with CommunityToolkit.Mvvm's, each time in a new
# compiler process, and prints the seconds the compiler reports for the generator and the seconds for the whole compilation.
source "$(dirname "$0")/../.ci/common.sh"
runs=${1:-1}

mvvm_version=$(sed -n 's/.*"CommunityToolkit.Mvvm" Version="\([^"]*\)".*/\1/p' Directory.Packages.props)
dotnet pack src/StateStore.Runtime >&2
enter_scratch_folder
use_packed_packages
new_project Stores "" '<PackageReference Include="StateStore" Version="*" /><Using Include="StateStore" />'
new_project Mvvm "" "<PackageReference Include=\"CommunityToolkit.Mvvm\" Version=\"$mvvm_version\" /><Using Include=\"CommunityToolkit.Mvvm.ComponentModel\" />"

# write_classes FOLDER CLASS_ATTRIBUTE BASE_LIST PROPERTY_ATTRIBUTE
write_classes() {
  for class in {1..500}; do
    {
      echo "namespace App; $2 public partial class C$class $3 {"
      for property in {1..5}; do
        echo "$4 public partial int Number$property { get; set; } $4 public partial string? Text$property { get; set; }"
      done
      echo "}"
    } >"$1/C$class.cs"
  done
}
write_classes Stores "[Store]" "" ""
write_classes Mvvm "" ": ObservableObject" "[ObservableProperty]"

for ((run = 1; run <= runs; run++)); do
  for project in Stores Mvvm; do
    dotnet build $project --no-incremental -p:UseSharedCompilation=false -p:ReportAnalyzer=true -p:RunAnalyzers=false -v:detailed -clp:PerformanceSummary >build.log
    awk -v project=$project '
      /Total generator execution time/ { generators = 1 }
      generators && /(StateStore.Generator|CommunityToolkit.Mvvm.SourceGenerators), Version/ { generator = $1; generators = 0 }
      $3 == "Csc" { compiler = $1 / 1000 }
      END { if (generator == "") exit 1; printf "%-6s  generator %s s  compilation %.1f s\n", project, generator, compiler }
    ' build.log
  done
done
