#!/usr/bin/env bash
# Runs the tests with the command the README gives.
source "$(dirname "$0")/common.sh"

dotnet test
