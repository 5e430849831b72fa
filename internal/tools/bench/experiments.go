// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"slices"
)

// slowRuns is the most rounds of an experiment whose runs take long.
const slowRuns = 3

// experiment sets one or more commands against a baseline.
type experiment struct {
	name    string
	inputs  []string
	slow    bool
	prepare func() error // is not timed
	before  command      // runs before each run, and is not timed
	// startUp runs in each round too, and its time is taken off the subjects'.
	startUp command
	// bothStart says that it is taken off the baseline's too.
	bothStart bool
	baseline  string // for the table
	against   command
	subjects  []subject
}

type subject struct {
	title   string
	command command
	targets []target
}

// target is a row of the table. It bounds a ratio to the baseline or, if it has
// none, the quantity itself.
type target struct {
	suffix   string
	quantity quantity
	ratio    float64
	most     float64
}

func timeRatio(ratio float64) target { return target{quantity: wallTime, ratio: ratio} }
func memoryRatio(ratio float64) target {
	return target{suffix: ", peak memory", quantity: memory, ratio: ratio}
}
func memoryUnder(most float64) target {
	return target{suffix: ", peak memory", quantity: memory, most: most}
}

// scan returns the command that scans an input with the default flags.
func (b *bench) scan(input, document string, flags ...string) command {
	return slices.Concat(command{b.binary}, flags, command{"-o", b.scratchFile(document), b.input(input)})
}

// rhash returns the command that only hashes an input, with so many processes
// and so many files in a call.
func (b *bench) rhash(input string, processes, files int) command {
	// rhash cannot open a file with a backslash in its name.
	return shell(fmt.Sprintf(`find -H "$1" -type f ! -name '*\\*' -print0 | xargs -0 -P%d -n%d rhash --md5 --sha1 --sha256`, processes, files), b.input(input))
}

// importOnly returns the command that does nothing but start up as spdxgen does.
func (b *bench) importOnly() command { return command{b.scratchFile("importonly")} }

func (b *bench) buildImportOnly() error {
	return b.build(b.importOnly()[0], "internal/tools/bench/importonly")
}

func (b *bench) experiments() []experiment {
	const tagValue, json = "out.spdx", "out.spdx.json"
	one := func(title string, c command, targets ...target) []subject { return []subject{{title, c, targets}} }
	quarterMore := []target{timeRatio(1.25), memoryRatio(1.25)}
	verify := func(document string) command {
		return command{b.binary, "verify", b.scratchFile(document), b.input(linux)}
	}
	const twoCores = "`rhash` on two cores"
	installed := func(name, title, input string) experiment {
		return experiment{
			name: name, inputs: []string{input}, prepare: b.buildImportOnly, startUp: b.importOnly(),
			baseline: twoCores, against: b.rhash(input, 2, 2000),
			subjects: one(title+", less the start-up", b.scan(input, tagValue), timeRatio(1)),
		}
	}
	noKernels := b.scratchFile("nokernels")
	return slices.Concat(b.releaseExperiments(), []experiment{{
		name: "projects", inputs: []string{projects},
		baseline: twoCores, against: b.rhash(projects, 2, 2000),
		subjects: one("21 projects", b.scan(projects, tagValue, "--nested", "0"), timeRatio(0.9), memoryUnder(250)),
	},
		installed("npm", "node_modules", nodeModules),
		installed("venv", "A virtual environment", virtualEnv),
		installed("cargo", "`cargo vendor`", cargoVendor),
		b.cachesExperiment(),
		{
			name: "jars", inputs: []string{jars},
			baseline: "`unzip -p` into `rhash` on two cores",
			against:  shell(`find -H "$1" -name '*.jar' -print0 | xargs -0 -P2 -n1 sh -c 'unzip -p "$0" | rhash --md5 --sha1 --sha256 -'`, b.input(jars)),
			subjects: one("A folder of jars, opened", b.scan(jars, tagValue), timeRatio(1)),
		}, {
			name: "tree", inputs: []string{linux},
			prepare:  func() error { return b.build(noKernels, "cmd/spdxgen", "-tags=nokernels") },
			baseline: twoCores, against: b.rhash(linux, 2, 2000),
			subjects: []subject{
				{"Linux tree", b.scan(linux, tagValue), []target{timeRatio(0.7), memoryUnder(250)}},
				{"Linux tree, AVX2 alone", slices.Concat(command{"env", "GODEBUG=cpu.avx512f=off,cpu.avx512bw=off"}, b.scan(linux, tagValue)), []target{timeRatio(0.9)}},
				{"Linux tree, without our kernels", slices.Concat(command{noKernels}, b.scan(linux, tagValue)[1:]), []target{timeRatio(1.5)}},
			},
		}, {
			name: "disk", inputs: []string{linux}, slow: true, before: command{"vmtouch", "-qe", b.input(linux) + "/"},
			baseline: "16 `rhash` processes", against: b.rhash(linux, 16, 500),
			subjects: one("Linux tree from disk", b.scan(linux, tagValue), timeRatio(1.1)),
		}, {
			name: "gzip", inputs: []string{linuxGzip},
			baseline: "`gzip -dc`", against: command{"gzip", "-dc", b.input(linuxGzip)},
			subjects: one("Linux .tar.gz", b.scan(linuxGzip, tagValue), timeRatio(1)),
		}, {
			name: "xz", inputs: []string{linuxXZ}, slow: true,
			baseline: "`xz -T1 -dc`", against: command{"xz", "-T1", "-dc", b.input(linuxXZ)},
			subjects: one("Linux .tar.xz", b.scan(linuxXZ, tagValue), timeRatio(1.5)),
		}, {
			name: "small", inputs: []string{smallProject},
			prepare:  b.buildImportOnly,
			baseline: "importing go-license-detector", against: b.importOnly(),
			subjects: one("A project of 100 files", b.scan(smallProject, tagValue), timeRatio(1.2)),
		}, {
			name: "workers", inputs: []string{linux},
			baseline: "one worker", against: b.scan(linux, tagValue, "-j", "1"),
			subjects: one("Linux tree, two workers", b.scan(linux, tagValue, "-j", "2"), timeRatio(0.6)),
		}, {
			name: "tenfold", inputs: []string{linux, tenfold}, slow: true,
			baseline: "Linux tree", against: b.scan(linux, tagValue),
			subjects: one("Ten times as many files", b.scan(tenfold, "tenfold.spdx"), timeRatio(12), memoryUnder(1024)),
		}, {
			name: "huge", inputs: []string{largeFile, hugeFile}, slow: true,
			baseline: "a 1 GB file", against: b.scan(largeFile, "file.spdx"),
			subjects: one("One 10 GB file", b.scan(hugeFile, "file.spdx"), memoryRatio(1.1)),
		}, {
			name: "formats", inputs: []string{linux},
			baseline: "tag:value", against: b.scan(linux, tagValue),
			subjects: []subject{
				{"Linux tree as JSON", b.scan(linux, json), quarterMore},
				{"Linux tree as YAML", b.scan(linux, "out.spdx.yaml"), quarterMore},
				{"Linux tree as RDF/XML", b.scan(linux, "out.spdx.rdf"), quarterMore},
				{"Linux tree as CycloneDX", b.scan(linux, "out.cdx.json"), quarterMore},
				{"Linux tree as SPDX 3.0.1", b.scan(linux, "out3.spdx.json", "--spdx-version", "3.0"), quarterMore},
			},
		}, {
			name: "verify", inputs: []string{linux},
			prepare: func() error {
				_, err := b.scan(linux, "made.spdx", "-o", b.scratchFile("made.spdx.json")).run(nil)
				return err
			},
			baseline: "scanning it", against: b.scan(linux, tagValue),
			subjects: []subject{
				{"Verifying Linux from tag:value", verify("made.spdx"), []target{timeRatio(1)}},
				{"Verifying Linux from JSON", verify("made.spdx.json"), []target{timeRatio(1)}},
			},
		},
		b.imageExperiment(),
	}, b.listExperiments())
}

func experimentNames() (names []string) {
	for _, e := range new(bench).experiments() {
		names = append(names, e.name)
	}
	return names
}

func (b *bench) runExperiments() error {
	var rows [][]string
	var outcome error
	// Whatever was measured is printed, in one piece after the log of the runs.
	defer func() {
		printHeader("input", "spdxgen", "baseline", "ratio", "target", "met", "runs")
		for _, row := range rows {
			printRow(row...)
		}
	}()
	for _, e := range b.experiments() {
		if !b.wants(e.name) {
			continue
		}
		all, err := b.conduct(e)
		if err != nil {
			return err
		}
		for i, s := range e.subjects {
			for _, t := range s.targets {
				row, met := t.judge(s.title, all[1+i], e.baseline, all[0])
				rows = append(rows, row)
				if !met {
					outcome = errMissed
				}
			}
		}
	}
	return outcome
}

// conduct returns the samples of the baseline, then those of each subject.
func (b *bench) conduct(e experiment) ([]series, error) {
	if e.prepare != nil {
		if err := e.prepare(); err != nil {
			return nil, err
		}
	}
	if err := b.warm(e.inputs...); err != nil {
		return nil, err
	}
	commands := []command{e.against}
	for _, s := range e.subjects {
		commands = append(commands, s.command)
	}
	if e.startUp != nil {
		commands = append(commands, e.startUp)
	}
	rounds := b.runs
	if e.slow {
		rounds = min(rounds, slowRuns)
	}
	all, err := measure(commands, e.before, rounds)
	if err == nil && e.startUp != nil {
		for i := range e.subjects {
			all[1+i].takeOff(all[len(all)-1])
		}
		if e.bothStart {
			all[0].takeOff(all[len(all)-1])
		}
	}
	return all, err
}

// judge returns the table's row for t.
func (t target) judge(title string, ours series, baseline string, theirs series) (row []string, met bool) {
	q := t.quantity
	row = []string{title + t.suffix, q.show(ours), "", "", fmt.Sprintf("at most "+q.format, t.most)}
	met = q.median(ours) <= t.most
	if t.ratio > 0 {
		ratio := q.ratio(ours, theirs)
		row = append(row[:2], baseline+": "+q.show(theirs), fmt.Sprintf("%.2f", ratio), fmt.Sprintf("at most %g times", t.ratio))
		met = ratio <= t.ratio
	}
	verdict := "**no**"
	if met {
		verdict = "yes"
	}
	return append(row, verdict, fmt.Sprint(len(ours))), met
}
