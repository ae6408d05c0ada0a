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
      - run: .ci/run
