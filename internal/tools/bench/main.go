// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command bench times spdxgen against baselines in the same run, and prints the
// ratios beside their targets as a Markdown table. Run it from a clone:
//
//	go run ./internal/tools/bench
//
// docs/figures.md describes the method. The exit status is 1 if a target
// was missed, and 2 if something could not be measured.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const module = "github.com/spdxgen/spdxgen"

var errMissed = errors.New("a target was missed")

// bench holds the flags, and knows where things are.
type bench struct {
	data    string // keeps the inputs between runs
	scratch string // takes binaries and documents
	binary  string
	release string
	runs    int
	rows    string

	peers   bool
	project string
	score   string
	corpora string
}

func main() {
	log.SetFlags(0)
	cache, _ := os.UserCacheDir()
	var b bench
	flag.StringVar(&b.data, "data", filepath.Join(cache, "spdxgen-bench"), "keep the inputs in `DIR`; what is missing is fetched or made")
	flag.StringVar(&b.binary, "binary", "", "measure this `FILE` (default: build ./cmd/spdxgen)")
	flag.StringVar(&b.release, "release", "", "take this `FILE` for the last release (default: build "+lastRelease+" from the clone)")
	flag.IntVar(&b.runs, "runs", 5, "take the median of `N` paired runs; the slowest rows stop at 3")
	flag.StringVar(&b.rows, "rows", "", "run only this `LIST`, of "+strings.Join(experimentNames(), ",")+"; with -peers, of "+strings.Join(peerNames(), ","))
	flag.BoolVar(&b.peers, "peers", false, "compare with the other scanners that are on PATH")
	flag.StringVar(&b.project, "project", "zlib", "with -peers, the `NAME` of the one of the 21 projects that the slow ones get too")
	flag.StringVar(&b.score, "score", "", "with -peers, run `PROGRAM` CORPUS SCANNER... and report its last line")
	flag.StringVar(&b.corpora, "corpora", "", "the `LIST` of corpora for -score")
	flag.Parse()

	switch err := b.run(); {
	case errors.Is(err, errMissed):
		log.Fatal(err)
	case err != nil:
		log.Print("bench: ", err)
		os.Exit(2)
	}
}

func (b *bench) run() (err error) {
	if flag.NArg() > 0 || b.runs < 1 || (b.score == "") != (b.corpora == "") {
		return errors.New("it takes no arguments, -runs of at least 1, and -score and -corpora only together")
	}
	known := experimentNames()
	if b.peers {
		known = peerNames()
	}
	for _, name := range list(b.rows) {
		if !slices.Contains(known, name) {
			return fmt.Errorf("unknown row %q: use %s", name, strings.Join(known, ", "))
		}
	}
	if b.scratch, err = os.MkdirTemp("", "spdxgen-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if b.binary == "" {
		b.binary = b.scratchFile("spdxgen")
		if err := b.build(b.binary, "cmd/spdxgen"); err != nil {
			return err
		}
	}
	if err := b.makeLinux(); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s/%s, %s\n\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	if b.peers {
		return b.comparePeers()
	}
	return b.runExperiments()
}

func (b *bench) wants(name string) bool {
	return b.rows == "" || slices.Contains(list(b.rows), name)
}

func list(commas string) []string {
	return strings.FieldsFunc(commas, func(r rune) bool { return r == ',' })
}

// build builds a command of this module, without cgo as in a release.
func (b *bench) build(binary, pkg string, flags ...string) error {
	_, err := slices.Concat(command{"env", "CGO_ENABLED=0", "go", "build", "-o", binary}, flags, command{module + "/" + pkg}).run(nil)
	return err
}

func (b *bench) scratchFile(name string) string { return filepath.Join(b.scratch, name) }

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "an unknown processor"
}
