// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import "path/filepath"

// Inputs whose names end in their number of packages.
const (
	fewPackages  = "packages-2000"
	manyPackages = "packages-20000"
)

// packagesRecipe makes an npm project in tree/, half of whose packages are for
// development, and beside it three configs that have an entry for each package.
const packagesRecipe = `
mkdir "$1"; cd "$1"
seq -f 'tree/node_modules/p%g' "${1##*-}" | xargs mkdir -p
seq "${1##*-}" | awk '
  function write(name, text) { print text >name; close(name) }
  {
    write("tree/node_modules/p" $1 "/package.json", "{\"name\":\"p" $1 "\",\"version\":\"1.0.0\",\"license\":\"MIT\"}")
    print "[[waiver]]\npurl = \"pkg:npm/p" $1 "\"\nreason = \"known\"" >"packages.toml"
    print "[[waiver]]\npath = \"/node_modules/p" $1 "/\"\nreason = \"known\"" >"paths.toml"
    matches = matches "\"p" $1 "@1.0.0\",\n"
    needs[$1 % 2] = needs[$1 % 2] ($1 > 2 ? "," : "") "\"p" $1 "\":\"1\""
  }
  END {
    write("match.toml", "[[other-package]]\nmatch = [\n" matches "]\nsupplier = \"Organization: Example\"")
    write("tree/package.json", "{\"name\":\"app\",\"dependencies\":{" needs[0] "},\"devDependencies\":{" needs[1] "}}")
  }'`

// listExperiments show that lists with an entry for each package take linear time.
func (b *bench) listExperiments() []experiment {
	inside := func(input, name string) string { return filepath.Join(b.input(input), name) }
	growth := func(name, title string, run func(input string) command) experiment {
		return experiment{
			name: name, inputs: []string{fewPackages, manyPackages},
			baseline: "2,000", against: run(fewPackages),
			subjects: []subject{{title, run(manyPackages), []target{timeRatio(12)}}},
		}
	}
	check := func(config string) func(input string) command {
		return func(input string) command {
			return command{b.binary, "check", "--deny", "MIT", "--config", inside(input, config), inside(input, "tree")}
		}
	}
	verify := growth("production", "Verifying a `--production` document of 20,000 packages", func(input string) command {
		return command{b.binary, "verify", b.scratchFile(input + ".spdx"), inside(input, "tree")}
	})
	verify.prepare = func() error {
		for _, input := range verify.inputs {
			if err := b.make(input); err != nil {
				return err
			}
			if _, err := b.scan(filepath.Join(input, "tree"), input+".spdx", "--production").run(nil); err != nil {
				return err
			}
		}
		return nil
	}
	return []experiment{
		growth("waivers", "20,000 packages, a waiver for each", check("packages.toml")),
		growth("path-waivers", "20,000 packages, a path waiver for each", check("paths.toml")),
		growth("match", "20,000 packages in a `match` list", func(input string) command {
			return b.scan(filepath.Join(input, "tree"), "match.spdx", "--config", inside(input, "match.toml"))
		}),
		verify,
	}
}
