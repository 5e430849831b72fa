// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen

import (
	"bytes"
	"path"
	"sync"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
)

// earlyOpinion asks for the second opinion on the root's license file as soon
// as that file is scanned, since the first answer takes seconds. The root's README
// has to wait: only the whole tree shows that nothing else declares a license, and
// a needless question would slow the scan as much as an early one speeds it up.
type earlyOpinion struct {
	ask     func(fileName string, text []byte) (string, float64)
	started sync.Once
	name    string
	text    []byte
	answer  func() (string, float64)
}

// askEarly changes o so that the second opinion runs beside the scan.
func askEarly(o *Options) {
	if o.Assemble.SecondOpinion == nil {
		return
	}
	early := &earlyOpinion{ask: o.Assemble.SecondOpinion}
	callers := o.Scan.OnTopFile
	o.Scan.OnTopFile = func(f *scan.File) {
		if conclude.NeedsSecondOpinion(f) {
			early.started.Do(func() { early.start(f) })
		}
		if callers != nil {
			callers(f)
		}
	}
	o.Assemble.SecondOpinion = early.get
}

func (e *earlyOpinion) start(f *scan.File) {
	e.name, e.text = path.Base(f.Name), textenc.Decode(f.Content)
	e.answer = sync.OnceValues(func() (string, float64) { return e.ask(e.name, e.text) })
	go e.answer()
}

// get is called after the scan. It never runs two questions at once.
func (e *earlyOpinion) get(fileName string, text []byte) (string, float64) {
	if e.answer != nil {
		if license, confidence := e.answer(); fileName == e.name && bytes.Equal(text, e.text) {
			return license, confidence
		}
	}
	return e.ask(fileName, text)
}
