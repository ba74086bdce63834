#!/usr/bin/env bash
# Checks formatting and code style.
source "$(dirname "$0")/common.sh"

dotnet format --verify-no-changes --no-restore
dotnet format whitespace tests/consumer --folder --verify-no-changes
dotnet format whitespace tests/compatibility --folder --verify-no-changes
