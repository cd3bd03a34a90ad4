# shellcheck shell=bash
# Reads the user's command, and enters its directory. It sets these variables:
#   words  the command
#   maven  the index of Maven's own word, since a program such as xvfb-run may come before it
#   ours   the flags that load the plugin and switch recording on

cd -- "$RESOURCE_MON_DIRECTORY" 2>/dev/null ||
  fail "the working-directory \"$RESOURCE_MON_DIRECTORY\" does not exist. Run actions/checkout first, and check that input."

# xargs knows quotes, and expands nothing. It would keep a line break after a backslash.
printf '%s\n' "${RESOURCE_MON_COMMAND//\\$'\n'/}" | xargs printf '%s\0' >"${work:?}/words" 2>/dev/null ||
  fail "the command has a quote that is not closed on its line."

words=()
maven=
has_file=false
previous=
while IFS= read -r -d '' word; do
  case $word in
    '&&' | '||' | '|' | ';' | '&' | '<' | '>' | '>>' | '2>' | '2>&1')
      fail "the command has \"$word\", but no shell reads it. Give one Maven command, and run the rest in steps of their own."
      ;;
  esac
  case $previous in
    -D | --define) flag=-D$word ;;
    *) flag=${word/#--define=/-D} ;;
  esac
  case $flag in
    -Dtinybird.file=*) has_file=true ;;
    -Dmaven.ext.class.path=* | -DresourceMon.baseline=*)
      flag=${flag%%=*}
      fail "the command sets ${flag#-D}, which the action sets itself. Remove it, or leave out the input command and run Maven in a step of your own."
      ;;
  esac
  if [[ -z $maven && $word =~ (^|/)(mvn|mvnw|mvnd)(\.cmd)?$ ]]; then
    maven=${#words[@]}
  fi
  words+=("$word")
  previous=$word
done <"$work/words"

[[ -n $maven ]] || fail "the command does not call mvn, mvnw or mvnd. Give a whole command, such as \"mvn -B verify\"."
[[ -x $(command -v -- "${words[0]}") ]] ||
  fail "the command starts with \"${words[0]%%=*}\", which is missing or not executable. A variable belongs in the step's env."

ours=("-Dmaven.ext.class.path=$RESOURCE_MON_JAR")
# The plugin records only if it has a destination. A token comes before this one.
if [[ $has_file == false ]]; then
  ours+=("-Dtinybird.file=$work/destination.ndjson")
fi
