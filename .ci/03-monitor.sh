#!/usr/bin/env bash
# Installs the real Redux DevTools monitor, which the browser step connects a sample to.
source "$(dirname "$0")/common.sh"

command -v npm >/dev/null || apt_install --no-install-recommends nodejs npm
npm ci --prefix tests/monitor --ignore-scripts --no-audit --no-fund --loglevel=error
