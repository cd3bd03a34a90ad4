#!/usr/bin/env bash
# Builds the plugin's jar unless the cache restored it, installs it in the local repository, and
# tells the job's later steps where it is. BUILD_JAVA_HOME may name the JDK that builds it.
set -euo pipefail
source "$(dirname "$0")/common.sh"
checkout=$(cd "$(dirname "$0")/.." && pwd)
folder=$RUNNER_TEMP/resource-mon
jar=$folder/resource-mon.jar

build() {
  export JAVA_HOME=${BUILD_JAVA_HOME:-${JAVA_HOME:-}}
  local version
  if ! version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1) ||
    ! [[ $version =~ javac\ ([0-9]+)([0-9._]*) ]]; then
    fail "there is no JDK in \"${JAVA_HOME:-PATH}\". Run actions/setup-java first, and check the input java-home."
  fi
  if ((BASH_REMATCH[1] < 17)); then
    fail "building the plugin needs JDK 17 or later, but found ${BASH_REMATCH[0]}. Name a newer one in the input java-home; your tests can stay on theirs."
  fi
  cd "$checkout"
  mvn --batch-mode --no-transfer-progress --quiet package -DskipTests -Dmaven.test.skip \
    --projects resource-mon-maven-plugin --also-make
  cp resource-mon-maven-plugin/target/resource-mon-maven-plugin-*[0-9].jar "$jar"
}

command -v mvn >/dev/null || fail "mvn is not on PATH. Install Maven in an earlier step."
mkdir -p "$folder"
if [[ ! -f $jar ]]; then
  (build)
fi

# Not in the user's project, whose POM may need the plugin before it can be read. Older versions
# of the install plugin, which Maven 3.8 would pick, do not look for the POM in the jar.
cd "$folder"
mvn --batch-mode --no-transfer-progress --quiet \
  org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file -Dfile=resource-mon.jar
echo "RESOURCE_MON_JAR=$jar" >>"$GITHUB_ENV"
