# Sourced by .ci/run. Installs what a new machine lacks.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

export CI=true DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1 AVALONIA_TELEMETRY_OPTOUT=1

# Most processes here are short-lived compilers and test hosts that share two cores. Profiling for the JIT, a heap and
# a collector thread per core, remapping code pages and spinning cost them more than they gain. The size is in hex: 64 MB.
export DOTNET_TieredPGO=0 DOTNET_gcServer=0 DOTNET_gcConcurrent=0 DOTNET_GCgen0size=4000000
export DOTNET_EnableWriteXorExecute=0 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0

# This fails when no installed SDK satisfies global.json.
if ! dotnet --version >/dev/null 2>&1; then
  export DOTNET_ROOT=$HOME/.dotnet PATH=$HOME/.dotnet:$PATH
  if ! dotnet --version >/dev/null 2>&1; then
    command -v curl >/dev/null || apt_install curl ca-certificates libicu-dev
    curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir "$DOTNET_ROOT"
  fi
fi

# Native AOT links with the system's C compiler.
command -v clang >/dev/null || command -v gcc >/dev/null || apt_install gcc libc6-dev
command -v git >/dev/null || apt_install git
command -v curl >/dev/null || apt_install curl

# The Avalonia tests draw with Skia, which loads this on Linux.
[[ $OSTYPE != linux* ]] || compgen -G "/usr/lib*/libfontconfig.so.1" >/dev/null || compgen -G "/usr/lib/*/libfontconfig.so.1" >/dev/null || apt_install libfontconfig1
