#!/usr/bin/env bash
# Publishes an app on the Redis and PostgreSQL packages as Native AOT, and runs it against both servers.
source "$(dirname "$0")/common.sh"
source .ci/servers.sh

enter_scratch_folder
use_packed_packages
new_project Storages \
  "<OutputType>Exe</OutputType><PublishAot>true</PublishAot><TrimmerSingleWarn>false</TrimmerSingleWarn><InvariantGlobalization>true</InvariantGlobalization><NuGetAudit>false</NuGetAudit>" \
  '<PackageReference Include="StateStore.Postgres" Version="*" /><PackageReference Include="StateStore.Redis" Version="*" />'
cp "$root/.ci/Storages.cs" Storages
dotnet publish Storages --output published -warnaserror

start_servers
expect_output $'RedisStorage: 2, tea jam\nPostgresStorage: 2, tea jam' published/Storages
