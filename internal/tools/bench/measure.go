// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// command is a program and its arguments.
type command []string

// shell returns a command that runs a script, with args as $1 and so on.
func shell(script string, args ...string) command {
	return append(command{"bash", "-euo", "pipefail", "-c", script, "bash"}, args...)
}

// sample is what one run cost.
type sample struct {
	seconds, cpuSeconds float64
	mebibytes           float64 // at the peak of its largest process
}

// run runs c, with its output going to stdout or, if that is nil, nowhere.
func (c command) run(stdout io.Writer) (sample, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%s", strings.Join(c, " "), err, stderr.Bytes()[max(0, stderr.Len()-2000):])
	}
	state := cmd.ProcessState
	return sample{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), float64(peakBytes(state)) / (1 << 20)}, nil
}

// series is the samples of one command, one from each round.
type series []sample

// takeOff lessens each sample's time by that of another command in its round.
func (s series) takeOff(other series) {
	for i := range s {
		s[i].seconds -= other[i].seconds
	}
}

// measure runs every command once in each round, so that a machine which slows
// down slows them all. The command that goes first changes from round to round.
// before, unless it is nil, runs before each.
func measure(commands []command, before command, rounds int) ([]series, error) {
	all := make([]series, len(commands))
	for round := range rounds {
		for turn := range commands {
			i := (turn + round) % len(commands)
			if before != nil {
				if _, err := before.run(nil); err != nil {
					return nil, err
				}
			}
			s, err := commands[i].run(nil)
			if err != nil {
				return nil, err
			}
			log.Printf("%7.2f s %7.2f CPU s %6.0f MiB  %s", s.seconds, s.cpuSeconds, s.mebibytes, strings.Join(commands[i], " "))
			all[i] = append(all[i], s)
		}
	}
	return all, nil
}

// quantity is something that a sample measures.
type quantity struct {
	of     func(sample) float64
	format string
}

var (
	wallTime = quantity{func(s sample) float64 { return s.seconds }, "%.2f s"}
	cpuTime  = quantity{func(s sample) float64 { return s.cpuSeconds }, "%.2f s"}
	memory   = quantity{func(s sample) float64 { return s.mebibytes }, "%.0f MiB"}
)

func (q quantity) median(s series) float64 {
	return median(len(s), func(i int) float64 { return q.of(s[i]) })
}

func (q quantity) show(s series) string { return fmt.Sprintf(q.format, q.median(s)) }

// ratio returns the median of the ratios within each round.
func (q quantity) ratio(s, baseline series) float64 {
	return median(len(s), func(i int) float64 { return q.of(s[i]) / q.of(baseline[i]) })
}

func median(n int, value func(i int) float64) float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	slices.Sort(values)
	return (values[(n-1)/2] + values[n/2]) / 2
}

func printHeader(columns ...string) {
	printRow(columns...)
	printRow(slices.Repeat([]string{"---"}, len(columns))...)
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }
