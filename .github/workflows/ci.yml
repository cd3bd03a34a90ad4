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
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          # The last one builds. Some scenarios run on the other.
          java-version: |
            25
            17
          cache: maven
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: JDK25_HOME="$JAVA_HOME_25_X64" .ci/run

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, scenarios: PortabilityIT }
          - { os: macos-latest, scenarios: PortabilityIT }
          - { os: ubuntu-latest, scenarios: Java8IT, java: 8 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: |
            ${{ matrix.java }}
            17
          # Java 8 has had a false allocation counter since 8u412, so an old build would hide it.
          check-latest: true
          cache: maven
      - run: mvn --batch-mode --no-transfer-progress install -DskipTests
      - run: JDK8_HOME="$JAVA_HOME_8_X64" mvn --batch-mode --no-transfer-progress verify -P-checks -pl it -Dit.test="$SCENARIOS"
        env:
          SCENARIOS: ${{ matrix.scenarios }}
