#!/usr/bin/env bash
# Becomes the user's Maven command, with the plugin, and on a pull request with the gate.
set -euo pipefail
source "$(dirname "$0")/common.sh"
source "$(dirname "$0")/command.sh"

if [[ $RESOURCE_MON_ROLE == none ]]; then
  echo "resource-mon: this is neither a pull request nor a build of the default branch, so it is recorded, but not compared or added to the baseline."
elif [[ $RESOURCE_MON_ROLE == judge && -s $baseline ]]; then
  if [[ " ${words[*]} " != *" resource-mon:check "* ]]; then
    ours+=(resource-mon:check)
  fi
  ours+=("-DresourceMon.baseline=$baseline")
elif [[ $RESOURCE_MON_ROLE == judge ]]; then
  missing="there is no baseline, so this pull request is not compared with the default branch. A green run of this job on that branch, with this Java release, saves one. If another job builds that branch, give both the same input name."
  say warning "$missing"
  printf '> [!WARNING]\n> resource-mon: %s\n\n' "$missing" >>"$GITHUB_STEP_SUMMARY"
fi

unset RESOURCE_MON_COMMAND RESOURCE_MON_DIRECTORY RESOURCE_MON_ROLE
touch "$work/started"
exec "${words[@]}" "${ours[@]}"
