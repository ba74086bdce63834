#!/usr/bin/env bash
# Installs the Redis server that the hosting tests start and stop on loopback.
source "$(dirname "$0")/common.sh"

command -v redis-server >/dev/null || apt_install redis-server
redis-server --version
