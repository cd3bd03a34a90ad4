# shellcheck shell=bash
# What the action's scripts share. macOS has Bash 3.2, so they use nothing newer.

# The files of one use of the action. action.yml names two of them too.
work=$RUNNER_TEMP/resource-mon/job
# shellcheck disable=SC2034
baseline=$work/baseline.ndjson

# Takes notice, warning or error, and a text. A line break would let the text start a command.
say() {
  local text=${2//[%]/%25}
  text=${text//$'\r'/%0D}
  echo "::$1::resource-mon: ${text//$'\n'/%0A}"
}

fail() {
  say error "$1"
  exit 1
}
