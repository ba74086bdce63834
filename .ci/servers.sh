# Sourced after common.sh by what needs Redis and PostgreSQL.

free_port() {
  local port
  until port=$((20000 + RANDOM % 10000)) && ! (: </dev/tcp/127.0.0.1/$port) 2>/dev/null; do :; done
  echo "$port"
}

# Call it in the scratch folder. It starts both on loopback until the script ends, and exports their connection strings as REDIS and POSTGRES.
start_servers() {
  redis_port=$(free_port)
  postgres_port=$(free_port)
  PATH=$PATH:$(compgen -G "/usr/lib/postgresql/*/bin" | tail -n 1 || true)

  # PostgreSQL refuses to run as root.
  as_owner=()
  if [[ $EUID == 0 ]]; then
    chown nobody "$scratch"
    as_owner=(setpriv --reuid=nobody)
  fi

  redis-server --bind 127.0.0.1 --port "$redis_port" --save "" >redis.log &
  redis_process=$!
  trap 'kill $redis_process; "${as_owner[@]}" pg_ctl stop -D "$scratch/data" --silent || true; rm -rf "$scratch"' EXIT
  "${as_owner[@]}" initdb -D data --username=app --auth=trust --no-locale --encoding=UTF8 >/dev/null
  "${as_owner[@]}" pg_ctl start -D data --silent --wait --log data/log -o "-p $postgres_port -c listen_addresses=127.0.0.1 -c unix_socket_directories="
  export REDIS=127.0.0.1:$redis_port POSTGRES="Host=127.0.0.1;Port=$postgres_port;Username=app;Database=postgres;GSS Encryption Mode=Disable"
}
