#!/usr/bin/env bash
# Measures saving. Further arguments go to BenchmarkDotNet, such as --filter '*Transaction*'.
#   benchmarks/storage.sh today       on this checkout, with a Redis and a PostgreSQL server of its own (install them with .ci/run servers)
#   benchmarks/storage.sh released    only the save and load of a large table, on the released packages
source "$(dirname "$0")/../.ci/common.sh"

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
free_port() { until port=$((20000 + RANDOM % 10000)) && ! (: </dev/tcp/127.0.0.1/$port) 2>/dev/null; do :; done; echo "$port"; }
redis_port=$(free_port) postgres_port=$(free_port)
PATH=$PATH:$(compgen -G "/usr/lib/postgresql/*/bin" | tail -n 1 || true)

# PostgreSQL refuses to run as root.
as_owner=()
if [[ $EUID == 0 ]]; then
  chown nobody "$scratch"
  as_owner=(setpriv --reuid=nobody)
fi

redis-server --bind 127.0.0.1 --port "$redis_port" --save "" >redis.log &
redis=$!
trap 'kill $redis; "${as_owner[@]}" pg_ctl stop -D "$scratch/data" --silent || true; rm -rf "$scratch"' EXIT
"${as_owner[@]}" initdb -D data --username=bench --auth=trust --no-locale --encoding=UTF8 >/dev/null
"${as_owner[@]}" pg_ctl start -D data --silent --wait --log data/log -o "-p $postgres_port -c listen_addresses=127.0.0.1 -c unix_socket_directories="
psql -q -h 127.0.0.1 -p "$postgres_port" -U bench postgres -c "CREATE TABLE counts (key text PRIMARY KEY, count int NOT NULL)"

export REDIS=127.0.0.1:$redis_port POSTGRES="Host=127.0.0.1;Port=$postgres_port;Username=bench;Database=postgres;GSS Encryption Mode=Disable"
dotnet run --project "$project" -c Release -- "${arguments[@]}"
