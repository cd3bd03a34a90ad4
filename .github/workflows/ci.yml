name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          # The last one builds. Some scenarios run on the other.
          java-version: |
            25
            17
          cache: maven
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: JDK25_HOME="$JAVA_HOME_25_X64" .ci/run
