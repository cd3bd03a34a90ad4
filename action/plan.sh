#!/usr/bin/env bash
# Sets the step's outputs: what this run does with the baseline, its cache keys, and the name of
# the artifact.
set -euo pipefail
source "$(dirname "$0")/common.sh"

# Other events, such as issue_comment and workflow_run, have the default branch's ref even when
# the job checks out a pull request.
role=none
case $GITHUB_EVENT_NAME in
  pull_request | pull_request_target) role=judge ;;
  schedule) role=save ;;
  push | workflow_dispatch)
    if [[ $GITHUB_REF == "refs/heads/$RESOURCE_MON_DEFAULT_BRANCH" ]]; then
      role=save
    fi
    ;;
esac

# The gate refuses a baseline from another Java release.
pattern='version "(1\.)?([0-9]+)'
if ! version=$("${JAVA_HOME:+$JAVA_HOME/bin/}java" -version 2>&1) || ! [[ $version =~ $pattern ]]; then
  fail "there is no Java in \"${JAVA_HOME:-PATH}\". Run actions/setup-java first."
fi
java=${BASH_REMATCH[2]}

if [[ -n $RESOURCE_MON_NAME ]]; then
  identity=("$RESOURCE_MON_NAME")
else
  identity=("$GITHUB_WORKFLOW" "$GITHUB_JOB" "$RESOURCE_MON_MATRIX" "$RESOURCE_MON_DIRECTORY")
fi
# The label is for people. The hash tells apart names that give the same label.
label=$(printf %s "${RESOURCE_MON_NAME:-$GITHUB_JOB}" | LC_ALL=C tr -c 'A-Za-z0-9._-' -)
hash=$(cd "$RUNNER_TEMP" && printf '%s\0' "${identity[@]}" | git hash-object --stdin)
name=resource-mon-${label:0:60}-$RUNNER_OS-java$java-${hash:0:8}

# The job may have used the action before.
rm -rf "$work"
mkdir -p "$work"

# A cache's entry cannot be replaced, so each run saves a new one, and the prefix finds the latest.
cat >>"$GITHUB_OUTPUT" <<END
role=$role
key=$name-$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT
key-prefix=$name-
artifact=$name
END
