// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"os"
	"slices"
)

// lastRelease is the revision whose times the release rows are a share of.
const lastRelease = "f7c893e"

// releaseExperiments set this code against the last release. Unlike a ratio to
// rhash, that share depends little on the processor.
func (b *bench) releaseExperiments() []experiment {
	against := func(name, title, input string, flags []string, targets ...target) experiment {
		ours := b.scan(input, "out.spdx", flags...)
		return experiment{
			name: name, inputs: []string{input}, prepare: b.buildRelease,
			baseline: "the last release", against: slices.Concat(command{b.releaseBinary()}, ours[1:]),
			subjects: []subject{{title, ours, targets}},
		}
	}
	installed := func(name, title, input string, share float64) experiment {
		e := against(name, title+", less the start-up", input, nil, timeRatio(share))
		e.inputs = slices.Compact([]string{nodeModules, input})
		e.prepare = func() error { return errors.Join(b.buildRelease(), b.buildImportOnly()) }
		e.startUp = b.importOnly()
		e.bothStart = true
		return e
	}
	return []experiment{
		against("release-projects", "21 projects", projects, []string{"--nested", "0"}, timeRatio(0.85)),
		against("release-tree", "Linux tree", linux, nil, timeRatio(0.95), memoryUnder(250)),
		installed("release-npm", "node_modules", nodeModules, 0.8),
		installed("release-own-words", "node_modules with a license in its own words", ownWords, 0.3),
	}
}

func (b *bench) releaseBinary() string {
	if b.release != "" {
		return b.release
	}
	return b.scratchFile("release")
}

// buildRelease builds the last release from this clone's history, unless it is there.
func (b *bench) buildRelease() error {
	if _, err := os.Stat(b.releaseBinary()); err == nil || b.release != "" {
		return err
	}
	const script = `
mkdir "$2.source"
git -C "$(git rev-parse --show-toplevel)" archive "$1" | tar -x -C "$2.source"
CGO_ENABLED=0 go build -C "$2.source" -o "$2" ./cmd/spdxgen`
	_, err := shell(script, lastRelease, b.releaseBinary()).run(nil)
	return err
}
