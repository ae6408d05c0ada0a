name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # pip clones this checkout to test the git install
      - uses: actions/setup-python@v5
        with:
          # The last is the default, and .ci/newest finds the first.
          python-version: |
            3.x
            3.11
      - uses: mamba-org/setup-micromamba@v2 # with which .ci/pages gets Quarto and actionlint
        with:
          init-shell: none
      - run: .ci/run --without-network

  # Its torch and that of the development tools may not both fit on one runner's disk.
  network:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: PYTHON=python3 .ci/network
