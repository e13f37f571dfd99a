name: Checks

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # The lab's phone is built from Debian's packages.
    container:
      image: node:20-bookworm
      options: --shm-size 2g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          # One check installs from the checkout's git URL, which npm must clone.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - name: Lint, types, tests and the short lab
        run: .ci/run
