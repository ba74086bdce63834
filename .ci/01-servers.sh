#!/usr/bin/env bash
# Installs the Redis and PostgreSQL servers that the tests start and stop on loopback, each with data of its own.
source "$(dirname "$0")/common.sh"

find_postgres() { command -v postgres || compgen -G "/usr/lib/postgresql/*/bin/postgres" | tail -n 1 | grep .; }

command -v redis-server >/dev/null || apt_install redis-server
find_postgres >/dev/null || apt_install --no-install-recommends postgresql
redis-server --version
"$(find_postgres)" --version
