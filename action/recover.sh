#!/usr/bin/env bash
# Delivers and reports what a killed build has left.
set -euo pipefail
source "$(dirname "$0")/common.sh"
[[ -f $work/started ]] || exit 0
source "$(dirname "$0")/command.sh"

# Only the options that choose the project, its modules and its destination. No goal may run again.
recover=("${words[maven]}" --batch-mode)
for ((i = maven + 1; i < ${#words[@]}; i++)); do
  case ${words[i]} in
    -D | --define | -P | --activate-profiles | -f | --file | -pl | --projects | -rf | --resume-from | \
      -s | --settings | -gs | --global-settings)
      recover+=("${words[i]}" "${words[i + 1]:-}")
      i=$((i + 1))
      ;;
    -D* | --define=* | -P* | --activate-profiles=* | -f=* | --file=* | -pl=* | --projects=* | \
      -rf=* | --resume-from=* | -s=* | --settings=* | -gs=* | --global-settings=* | \
      -am | --also-make | -amd | --also-make-dependents | -N | --non-recursive | \
      -o | --offline | -ntp | --no-transfer-progress)
      recover+=("${words[i]}")
      ;;
  esac
done

"${recover[@]}" "${ours[@]}" resource-mon:recover ||
  say warning "Maven could not run resource-mon:recover, so if the build was killed, its rows are not delivered. The lines above say why."
