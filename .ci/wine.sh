# Sourced by the steps that run Windows programs on Linux.
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

[[ $OSTYPE == linux* && $HOSTTYPE == x86_64 ]] || {
  echo "Skipped: Wine is used only on x64 Linux. On Windows, dotnet test runs these tests."
  exit 0
}

# Without the last setting, .NET's finalizer thread crashes under Wine 8.
export WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe=;winedbg.exe=' DOTNET_EnableWriteXorExecute=0

install_wine() {
  { command -v wine && command -v Xvfb && compgen -G '/usr/share/fonts/truetype/liberation*/LiberationSans-Regular.ttf'; } >/dev/null ||
    apt_install --no-install-recommends wine wine64 xvfb fonts-liberation >/dev/null
}

# Starts Wine on a display of its own. Both stop when the step ends.
start_wine() {
  install_wine

  # It links to the root of the file system, where a tool that searches the repository must not end up.
  WINEPREFIX=$(mktemp -d)
  export WINEPREFIX

  local number
  exec {display}< <(exec Xvfb -displayfd 1 -nolisten tcp -screen 0 1280x1024x24 2>/dev/null)
  display_process=$!
  trap 'wineserver --kill || true; wineserver --wait; kill "$display_process"; rm -rf "$WINEPREFIX"' EXIT
  read -r number <&"$display" || fail "Xvfb did not start."
  export DISPLAY=:$number

  wineserver --persistent
  WINEDLLOVERRIDES="$WINEDLLOVERRIDES;mscoree=" wine regedit /S .ci/wine.reg >"$WINEPREFIX/start.log" 2>&1 || fail "$(cat "$WINEPREFIX/start.log")"
}

# build_for_windows PROJECT_FOLDER: the build step has already run the analyzers.
build_for_windows() {
  dotnet build "$1" --runtime win-x64 --self-contained -p:RunAnalyzers=false --verbosity quiet
}

# run_in_wine PROJECT_FOLDER ARGUMENTS...
run_in_wine() {
  local program=("$1"/bin/Debug/*/win-x64/"$(basename "$1")".exe)
  timeout 600 wine "${program[0]}" "${@:2}" 2>&1 </dev/null | cat
}
