name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: logs
          path: artifacts/ci

  # What .ci/run checks under Wine, on Windows itself.
  windows:
    runs-on: windows-latest
    timeout-minutes: 20
    env:
      # Tests that need Redis or PostgreSQL then skip themselves.
      CI: false
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet test tests/StateStore.Runtime.Tests
      - run: dotnet test tests/StateStore.Persistence.Tests
      - run: dotnet test tests/StateStore.Wpf.Tests
      - run: dotnet build tests/WinUiInterop
      - run: dotnet run --project tests/WinUiInterop --no-build | diff --strip-trailing-cr tests/WinUiInterop/expected.txt -
