#!/usr/bin/env bash
# Installs the real Redux DevTools monitor and builds the sample that connects to it. The browser step then tests the two.
source "$(dirname "$0")/common.sh"

command -v npm >/dev/null || apt_install --no-install-recommends nodejs npm
npm ci --prefix tests/monitor --ignore-scripts --no-audit --no-fund --loglevel=error
dotnet build samples/LiveBoard
