#!/usr/bin/env bash
# Adds this build's rows to the baseline and trims it. The step's output "extended" says that it
# can be saved. Nothing here fails a build that passed.
set -euo pipefail
source "$(dirname "$0")/common.sh"
[[ -s $work/artifact/rows.ndjson ]] || exit 0

if [[ ! -s $baseline ]]; then
  say notice "there was no baseline, so this build starts one."
fi

# Not in the user's project, which Maven would have to read again.
cd "$work"
if cat artifact/rows.ndjson >>"$baseline" &&
  mvn --batch-mode --no-transfer-progress resource-mon:trim-baseline \
    -Dmaven.ext.class.path="$RESOURCE_MON_JAR" -DresourceMon.baseline="$baseline"; then
  echo extended=true >>"$GITHUB_OUTPUT"
else
  say warning "this build was not added to the baseline. The lines above say why. To start a new baseline, change the input name."
fi
