#!/usr/bin/env bash
# Copies this build's report, findings and rows to the artifact's folder, and sets the step's
# output "found". Heap dumps and recordings stay behind, since they can hold secrets.
set -euo pipefail
source "$(dirname "$0")/common.sh"
[[ -f $work/started ]] || exit 0

# The POM, -f and -pl all decide where the build's folder is. If the build ran others, it ended last.
latest=
while IFS= read -r -d '' file; do
  if [[ -z $latest || $file -nt $latest ]]; then
    latest=$file
  fi
done < <(find -H "$GITHUB_WORKSPACE" \( -name .git -o -name node_modules \) -prune -o \
  \( -path '*/resource-mon/rows.ndjson' -o -path '*/resource-mon/report.html' \) \
  -newer "$work/started" -print0 2>/dev/null)

mkdir -p "$work/artifact"
if [[ -n $latest ]]; then
  for name in report.html findings.json rows.ndjson; do
    if [[ ${latest%/*}/$name -nt $work/started ]]; then
      cp "${latest%/*}/$name" "$work/artifact"
    fi
  done
  echo found=true >>"$GITHUB_OUTPUT"
fi

if [[ $RESOURCE_MON_OUTCOME == success && ! -s $work/artifact/rows.ndjson ]]; then
  say warning "the build left no rows in the workspace, so it has nothing to upload or to add to the baseline. Check that the command runs tests, and that tinybird.disable is not set."
fi
