#!/usr/bin/env bash
# Runs ./page.sh, which has the examples of the page that $1 names, and stops at the first that fails.
set -Eeuo pipefail
shopt -s inherit_errexit
readonly followed_page=$1 followed_output=$PWD/output.txt

finish() {
  local status=$? job
  for job in $(jobs -p); do
    if ! kill "$job" 2>/dev/null; then
      echo "$followed_page: a program in the background has ended by itself." >&2
      status=1
    fi
  done
  wait
  # MCP reports a tool's failure in a reply whose status is 200.
  if grep -q '"isError":true' "$followed_output"; then
    echo "$followed_page: a tool has failed." >&2
    status=1
  fi
  cat "$followed_output" >&2
  exit "$status"
}

# The command that failed may be inside a function such as api, so this looks for the line that called it.
blame() {
  local depth=1
  until [[ ${BASH_SOURCE[depth]:-./page.sh} == ./page.sh ]]; do
    depth=$((depth + 1))
  done
  echo "$followed_page:${BASH_LINENO[depth - 1]} failed." >&2
}

trap finish EXIT
trap blame ERR

# shellcheck source=/dev/null
source ./api.sh
exec >"$followed_output"
# shellcheck source=/dev/null
source ./page.sh
