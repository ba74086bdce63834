#!/usr/bin/env bash
# Installs Chromium and Wine ahead of the steps that use them.
source "$(dirname "$0")/common.sh"

use_chromium
echo "$CHROMIUM"

source .ci/wine.sh
install_wine
