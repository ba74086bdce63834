#!/usr/bin/env bash
# Measures saving. Further arguments go to BenchmarkDotNet, such as --filter '*Transaction*'.
#   benchmarks/storage.sh today       on this checkout, with a Redis and a PostgreSQL server of its own (install them with .ci/run servers)
#   benchmarks/storage.sh released    only the save and load of a large table, on the released packages
source "$(dirname "$0")/../.ci/common.sh"
source .ci/servers.sh

project=$root/benchmarks/StateStore.StorageBenchmarks
arguments=("${@:2}")
[[ $# -gt 1 ]] || arguments=(--filter '*')
enter_scratch_folder

if [[ ${1:-} == released ]]; then
  use_packages_from "$root/tests/compatibility/0.1.0/packages"
  benchmark_version=$(sed -n 's/.*"BenchmarkDotNet" Version="\([^"]*\)".*/\1/p' "$root/Directory.Packages.props")
  new_project Released "<OutputType>Exe</OutputType>" \
    "<PackageReference Include=\"StateStore.Persistence\" Version=\"0.1.0\" /><PackageReference Include=\"BenchmarkDotNet\" Version=\"$benchmark_version\" />"
  cp "$project"/{Program,SaveBenchmarks}.cs Released
  dotnet run --project Released -c Release -- "${arguments[@]}"
  exit
fi

[[ ${1:-} == today ]] || fail "Say which to measure: today or released."
start_servers
psql -q -h 127.0.0.1 -p "$postgres_port" -U app postgres -c "CREATE TABLE counts (key text PRIMARY KEY, count int NOT NULL)"
dotnet run --project "$project" -c Release -- "${arguments[@]}"
