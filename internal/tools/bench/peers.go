// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// peer is a scanner to compare with.
type peer struct {
	program string
	slow    bool // gets only one project
	// script writes the tag:value document of the folder $1 to standard output.
	script string
}

var peers = []peer{
	{"syft", false, syftScript("dir")},
	{"reuse", true, `exec reuse --root "$1" spdx`},
	{"scancode", true, `exec scancode -q -n 2 --license --copyright --info --strip-root --spdx-tv - "$1"`},
	{"provenant", true, `exec provenant scan -q -n 2 --license --copyright --info --strip-root --spdx-tv - "$1"`},
}

func peerNames() (names []string) {
	for _, p := range peers {
		names = append(names, p.program)
	}
	return names
}

// scanner is an installed peer, or spdxgen. Its command takes a folder last.
type scanner struct {
	name    string
	slow    bool
	command command
}

func (b *bench) scanners() []scanner {
	all := []scanner{{name: "spdxgen", command: command{b.binary, "-q"}}}
	for _, p := range peers {
		if !b.wants(p.program) {
			continue
		}
		if _, err := exec.LookPath(p.program); err != nil {
			fmt.Printf("- %s is not installed\n", p.program)
			continue
		}
		version, err := command{p.program, "--version"}.output()
		if err != nil {
			version = "its version is unknown"
		}
		version, _, _ = strings.Cut(version, "\n")
		fmt.Printf("- %s: %s\n", p.program, version)
		all = append(all, scanner{p.program, p.slow, shell(p.script)})
	}
	fmt.Println()
	return all
}

func (c command) output() (string, error) {
	var out strings.Builder
	_, err := c.run(&out)
	return strings.TrimSpace(out.String()), err
}

func (b *bench) comparePeers() error {
	all := b.scanners()
	if err := b.warm(linux, projects); err != nil {
		return err
	}
	fast := slices.DeleteFunc(slices.Clone(all), func(s scanner) bool { return s.slow })
	if err := b.timePeers(linux, fast); err != nil {
		return err
	}
	if err := b.timePeers(filepath.Join(projects, b.project), all); err != nil {
		return err
	}
	if b.score == "" {
		return nil
	}
	printHeader("corpus", "scanner", "scores")
	for _, corpus := range list(b.corpora) {
		for _, s := range all {
			scores, err := slices.Concat(command{b.score, corpus}, s.command).output()
			if err != nil {
				return err
			}
			printRow(filepath.Base(corpus), s.name, scores[strings.LastIndexByte(scores, '\n')+1:])
		}
	}
	return nil
}

func (b *bench) timePeers(input string, scanners []scanner) error {
	var commands []command
	for _, s := range scanners {
		commands = append(commands, slices.Concat(s.command, command{b.input(input)}))
	}
	all, err := measure(commands, nil, min(b.runs, slowRuns))
	if err != nil {
		return err
	}
	printHeader(input, "time", "ratio", "CPU time", "peak memory", "runs")
	for i, s := range all {
		printRow(scanners[i].name, wallTime.show(s), fmt.Sprintf("%.1f", wallTime.ratio(s, all[0])), cpuTime.show(s), memory.show(s), fmt.Sprint(len(s)))
	}
	fmt.Println()
	return nil
}
