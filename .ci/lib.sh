#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# What every step shares. A step run by itself builds its own binary.

set -euo pipefail

: "${CI_CACHE:=${XDG_CACHE_HOME:-$HOME/.cache}/spdxgen-ci}"
: "${SHARED:=$PWD/../shared}"
mkdir -p "$CI_CACHE/bin"
PATH=$CI_CACHE/bin:$PATH
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

if [ -z "${SPDXGEN:-}" ]; then
  SPDXGEN=$WORK/spdxgen
  go build -o "$SPDXGEN" ./cmd/spdxgen
fi
export CI_CACHE SHARED SPDXGEN PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# need_shared: the public data that is no part of the repository; see CONTRIBUTING.md.
need_shared() {
  [ -x "$SHARED/tools/score" ] || fail "the corpora, schemas and their tools are not in $SHARED"
}

# need_apt PACKAGE...: Debian keeps one version of each, so these have no pin.
need_apt() {
  local package missing=()
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  apt-get -qq update
  DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends install "${missing[@]}" >/dev/null
}

# need_pip NAME PACKAGE==VERSION...: a virtual environment at $CI_CACHE/NAME.
need_pip() {
  local venv=$CI_CACHE/$1
  shift
  [ "$(cat "$venv/installed" 2>/dev/null)" != "$*" ] || return 0
  python3 -m venv "$venv"
  "$venv/bin/pip" --quiet --disable-pip-version-check install "$@"
  # The tag:value parser of spdx-tools writes its tables on first use, and a run
  # beside that one would read half of them.
  if [ -e "$venv/bin/pyspdxtools" ]; then
    "$venv/bin/python" -c 'from spdx_tools.spdx.parser.tagvalue.parser import Parser; Parser()'
  fi
  echo "$*" >"$venv/installed"
}

# need_go PACKAGE@VERSION: a program in $CI_CACHE/bin.
need_go() {
  local stamp=$CI_CACHE/bin/.${1//\//_}
  [ ! -e "$stamp" ] || return 0
  GOBIN=$CI_CACHE/bin go install "$1"
  touch "$stamp"
}

# need_conda PACKAGE=VERSION: a package of conda-forge at $CI_CACHE/conda/PACKAGE,
# with its programs on the PATH.
need_conda() {
  local prefix=$CI_CACHE/conda/${1%%=*}
  PATH=$prefix/bin:$PATH
  [ "$(cat "$prefix/installed" 2>/dev/null)" != "$1" ] || return 0
  command -v micromamba >/dev/null || fail "installing $1 needs micromamba"
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$1" >/dev/null
  echo "$1" >"$prefix/installed"
}

# need_validator: the official validator, pyspdxtools.
need_validator() {
  need_pip spdx-tools spdx-tools==0.8.5
  ln -sf "$CI_CACHE/spdx-tools/bin/pyspdxtools" "$CI_CACHE/bin/"
}
