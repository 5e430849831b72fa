#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Locks a real project with npm, Yarn 1, Yarn 4, pnpm, Cargo, uv and Poetry, and
# compares the packages and edges with each tool's own listing, and what
# --production keeps with what npm, Yarn, Cargo and Maven ship.

source .ci/lib.sh
source .ci/vendored/lib.sh
source .ci/locks/lib.sh
source .ci/locks/production.sh
need_apt jq
need_validator
need_pip lock-tools uv==0.13.15 poetry==2.5.3
need_npm npm@11.19.1 yarn@1.22.22 @yarnpkg/cli-dist@4.9.2 pnpm@10.18.0

# Releases after this day are not used, where the tool can be told so.
until=2026-12-01
npm() { node "$NODE_TOOLS/npm/bin/npm-cli.js" --loglevel error "$@"; }
yarn1() { node "$NODE_TOOLS/yarn/bin/yarn.js" --silent --ignore-engines --registry "$registry" "$@"; }
yarn4() { YARN_ENABLE_TELEMETRY=0 YARN_NPM_REGISTRY_SERVER=$registry node "$NODE_TOOLS/@yarnpkg/cli-dist/bin/yarn.js" "$@"; }
pnpm() { node "$NODE_TOOLS/pnpm/bin/pnpm.cjs" "$@"; }
uv() { "$CI_CACHE/lock-tools/bin/uv" --quiet "$@"; }
poetry() { POETRY_KEYRING_ENABLED=false POETRY_VIRTUALENVS_CREATE=false "$CI_CACHE/lock-tools/bin/poetry" "$@"; }
registry=$(npm config get registry)

# Each of these runs in a new folder. It leaves a project with its lock file
# there, and writes the tool's listing: ../NAME.edges with lines "a@1 b@2", and
# where the tool can tell, ../NAME.production with the packages of a release.

express() { tar -xzf "$WORK/express-5.1.0.tgz" --strip-components 1; }

lock_npm() {
  express
  npm install --package-lock-only --ignore-scripts --no-audit --before $until >/dev/null
  # shellcheck disable=SC2016 # These are jq's variables.
  local edges='def edges($from): .dependencies // {} | to_entries[] | select(.value.version)
    | "\(.key)@\(.value.version)" as $to | "\($from) \($to)", (.value | edges($to)); edges("\(.name)@\(.version)")'
  npm ls --all --json --package-lock-only | jq -r "$edges" >../npm.edges
  npm ls --all --json --package-lock-only --omit dev | jq -r "$edges" | cut -d' ' -f2 >../npm.production
}

lock_yarn1() {
  express
  yarn1 install --ignore-scripts --ignore-platform --network-timeout 300000 2>../yarn1.log || fail "$(tail -n 3 ../yarn1.log)"
  # A shadow is a dependency, on the nearest package of that name. Other children are folders.
  yarn1 list --json | jq -r --slurpfile manifest package.json '
    def name: sub("(?<=.)@.*"; "");
    def real: [.[]? | select(.shadow | not) | {key: (.name | name), value: .name}] | from_entries;
    def edges($around): ($around + (.children | real)) as $seen | .name as $from
      | .children[]? | if .shadow then "\($from) \($seen[.name | name])" else edges($seen) end;
    select(.type == "tree").data.trees | real as $top
    | (.[] | edges($top)), ($manifest[0] | "\(.name)@\(.version) \($top[.dependencies + .devDependencies | keys[]])")' >../yarn1.edges
  rm -r node_modules
}

lock_yarn4() {
  express
  touch yarn.lock
  YARN_ENABLE_IMMUTABLE_INSTALLS=0 yarn4 install --mode update-lockfile >../yarn4.log
  yarn4 info --all --recursive --json | jq -r '
    def plain: sub("@virtual:[0-9a-f]+#"; "@") | sub("@patch:.*version=(?<v>[^&]+).*"; "@\(.v)") | sub("@npm:"; "@") | sub("@workspace:.*"; "@5.1.0");
    "\(.value | plain) \(.children.Dependencies[]?.locator | plain)"' >../yarn4.edges
  rm -rf .yarn
}

lock_pnpm() {
  express
  pnpm install --silent --ignore-scripts --force --config.resolution-mode=time-based
  # shellcheck disable=SC2016 # These are jq's variables.
  local edges='def edges($from): (.dependencies, .devDependencies, .optionalDependencies) // {} | .[]
    | "\(.from)@\(.version)" as $to | "\($from) \($to)", edges($to); .[0] | edges("\(.name)@\(.version)")'
  pnpm list --depth Infinity --json | jq -r "$edges" >../pnpm.edges
  pnpm list --depth Infinity --json --prod | jq -r "$edges" | cut -d' ' -f2 >../pnpm.production
  cp -a . ../pnpm-installed
  rm -r node_modules
}

lock_cargo() {
  cargo new --quiet --vcs none ../fetch
  (cd ../fetch && cargo add --quiet hexyl@=0.16.0 && cargo vendor --quiet >/dev/null)
  cp -r ../fetch/vendor/hexyl/{Cargo.toml,src,tests,examples} .
  cargo generate-lockfile --quiet
  cargo metadata --quiet --locked --all-features --format-version 1 | jq -r '
    INDEX(.packages[]; .id) as $all | def named: $all[.] | "\(.name)@\(.version)";
    .resolve.nodes[] | "\(.id | named) \(.dependencies[] | named)"' >../cargo.edges
  cargo tree --quiet --locked --all-features --target all --edges no-dev --prefix none |
    awk 'NR > 1 { print $1 "@" substr($2, 2) }' >../cargo.production
}

# sdist NAME==VERSION: the source of a release.
sdist() {
  "$CI_CACHE/lock-tools/bin/pip" --quiet --disable-pip-version-check download --no-deps --no-binary "${1%%=*}" --dest "../$1" "$1"
  tar -xzf "../$1"/*.tar.gz --strip-components 1
}

lock_uv() {
  sdist flask==3.1.1
  rm -r uv.lock examples
  uv lock --exclude-newer $until
  uv export --frozen --all-extras --all-groups --format cyclonedx1.5 | jq -r '
    INDEX(.metadata.component, .components[]; .["bom-ref"]) as $all | def named: $all[.] | "\(.name)@\(.version)";
    .dependencies[] | "\(.ref | named) \(.dependsOn[]? | named)"' >../uv.edges
  uv export --frozen --all-extras --no-default-groups --no-emit-project --no-hashes |
    sed -nE 's/^([a-z0-9-]+)==([^ ]+).*/\1@\2/p' >../uv.production
}

lock_poetry() {
  sdist cleo==2.1.0
  # Poetry lists only what suits the Python that runs it.
  sed -i "s/^python = .*/python = \"~$(python3 -V | grep -oE '3\.[0-9]+')\"/" pyproject.toml
  poetry lock --quiet
  poetry show --all --format json | jq -r '.[] | "\(.name)@\(.version)"' >../poetry.packages
  poetry show --only main --format json | jq -r '.[] | "\(.name)@\(.version)"' >../poetry.production
  # The tree has names and ranges, with four columns for each level.
  poetry show --all --tree --no-ansi | LC_ALL=C sed -E 's/(│|├|└|─)/ /g' | awk '
    NR == FNR { split($0, part, "@"); named[part[1]] = $0; next }
    { match($0, /^ */); level = RLENGTH / 4; name = tolower($1); gsub(/[_.]/, "-", name); at[level] = named[name] }
    at[level] != "" { print (level ? at[level - 1] : "cleo@2.1.0"), at[level] }' ../poetry.packages - >../poetry.edges
}

(cd "$WORK" && npm pack --silent express@5.1.0 >/dev/null)
tools=(npm yarn1 yarn4 pnpm cargo uv poetry)
[ $# = 0 ] || tools=("$@")
jobs=()
for tool in "${tools[@]}"; do
  mkdir "$WORK/$tool"
  (cd "$WORK/$tool" && "lock_$tool") &
  jobs+=($!)
done
for i in "${!tools[@]}"; do
  wait "${jobs[i]}" || fail "${tools[i]} could not lock or list its project"
  same_graph "${tools[i]}" "${tools[i]}"
  [ "${tools[i]}" != pnpm ] || same_graph pnpm-installed pnpm
  installed_projects "${tools[i]}"
done

for artifact in org.glassfish.jersey.core:jersey-server:3.1.9 io.dropwizard.metrics:metrics-json:4.2.28; do
  maven_project "$artifact"
done
