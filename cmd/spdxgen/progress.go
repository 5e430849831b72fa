// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
)

const (
	barWidth    = 24
	redrawEvery = 100 * time.Millisecond
)

// progress is a scan's state, which workers write and the bar reads.
type progress struct {
	files, bytes, done, total atomic.Int64
}

// showProgress draws a bar on a terminal until stop is called.
func (s *settings) showProgress(o *scan.Options) (stop func()) {
	if s.quiet || !term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	p := new(progress)
	o.OnFile = func(f *scan.File) {
		p.files.Add(1)
		p.bytes.Add(f.Size)
	}
	o.OnProgress = func(done, total int64) {
		p.done.Store(done)
		p.total.Store(total)
	}
	ticker, stopping, stopped := time.NewTicker(redrawEvery), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		p.draw(os.Stderr, ticker.C, stopping)
	}()
	return func() {
		ticker.Stop()
		close(stopping)
		<-stopped
	}
}

// draw redraws the bar at each tick, and wipes it at the end. It uses no
// escape sequence, which not every console has.
func (p *progress) draw(w io.Writer, ticks <-chan time.Time, stopping <-chan struct{}) {
	width := 0
	for {
		select {
		case <-ticks:
			line := p.line()
			width = max(width, len(line))
			_, _ = fmt.Fprintf(w, "%-*s\r", width, line)
		case <-stopping:
			if width > 0 {
				_, _ = fmt.Fprintf(w, "%*s\r", width, "")
			}
			return
		}
	}
}

func (p *progress) line() string {
	counts := fmt.Sprintf("%s, %s MB", display.Count(int(p.files.Load()), "file"), display.Number(int(p.bytes.Load()/1e6)))
	done, total := p.done.Load(), p.total.Load()
	if total <= 0 {
		return "scanning: " + counts
	}
	share := min(float64(done)/float64(total), 1)
	return fmt.Sprintf("[%-*s] %3.0f%%  %s", barWidth, strings.Repeat("#", int(share*barWidth)), 100*share, counts)
}
