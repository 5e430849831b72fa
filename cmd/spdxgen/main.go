// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command spdxgen writes, checks, verifies and compares file-level SPDX documents.
// It turns flags into options and errors into exit codes; the packages do the work.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	_ "github.com/spdxgen/spdxgen/internal/command/heapfloor" // paces the garbage collector
	_ "github.com/spdxgen/spdxgen/internal/command/preload"   // builds tables during the start-up
	"github.com/spdxgen/spdxgen/internal/text/display"
)

// The exit statuses. A signal gives 128 and its number, as in a shell.
const (
	exitDone   = 0
	exitFound  = 1
	exitError  = 2
	exitSignal = 128
)

// cleanUpTime is how long an interrupted command has to remove its temporary
// files. One that is blocked, as on a terminal, has none.
const cleanUpTime = 100 * time.Millisecond

// errFound ends a command that did its job and has already said what it found.
var errFound = errors.New("something was found")

func foundIf(found bool) error {
	if found {
		return errFound
	}
	return nil
}

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	done := make(chan error, 1)
	go func() { done <- run(ctx, os.Args[1:]) }()

	select {
	case err := <-done:
		cancel()
		os.Exit(exitStatus(err, os.Stderr))
	case received := <-signals:
		cancel()
		select {
		case <-done: //nolint:errcheck // the error is only that of being stopped
		case <-time.After(cleanUpTime):
		}
		number, _ := received.(syscall.Signal)
		os.Exit(exitSignal + int(number))
	}
}

// exitStatus reports err and returns the status for it.
func exitStatus(err error, stderr io.Writer) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errFound):
		return exitFound
	case errors.Is(err, syscall.EPIPE): // the reader has seen enough
		return exitSignal + int(syscall.SIGPIPE)
	}
	prefix := "spdxgen: "
	for line := range strings.SplitSeq(err.Error(), "\n") {
		if line == "" {
			prefix = "" // What follows a blank line is meant to be pasted.
		}
		_, _ = fmt.Fprintln(stderr, prefix+display.Printable(line))
	}
	return exitError
}
