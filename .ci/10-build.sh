#!/usr/bin/env bash
# Builds the solution. It comes before the format check, which needs the generator to understand the code.
source "$(dirname "$0")/common.sh"

dotnet build
