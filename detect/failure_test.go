// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestFailedSearchIsReportedAndTheNextFileIsRead(t *testing.T) {
	const notice = "// Copyright 2020 Jo Example\n// Licensed under the MIT license.\n"
	long := notice + filler(3*coreBytes, "\n")
	random := rand.New(rand.NewPCG(7, 8))
	for way, read := range map[string]func(*Detector) Result{
		"whole":            func(d *Detector) Result { return d.Detect("a.c", []byte(notice)) },
		"whole and CRLF":   func(d *Detector) Result { return d.Detect("a.c", []byte(notice+"\r\n")) },
		"streamed, at End": func(d *Detector) Result { return stream(d, "a.c", []byte(notice), random, 9) },
		"streamed, midway": func(d *Detector) Result { return stream(d, "a.c", []byte(long), random, 70_000) },
	} {
		detector := New(Options{})
		want := describe(read(detector))
		detector.licenses = nil // makes the license reader panic
		r := read(detector)
		if r.Extra == nil || !strings.HasPrefix(r.Extra.Failure, "internal error in ") || strings.Contains(r.Extra.Failure, "\n") {
			t.Fatalf("%s: got %+v", way, r.Extra)
		}
		if r.Searched || len(r.Licenses)+len(r.Copyrights) > 0 || r.Types != spdx.TypeSource {
			t.Errorf("%s: a failed search gave %+v", way, r)
		}
		if again := read(detector); !again.Searched || !slices.Equal(describe(again), want) {
			t.Errorf("%s: the next file gave %q, want %q", way, describe(again), want)
		}
	}
}

func TestWriteTakesAllOfAFailedFile(t *testing.T) {
	detector := New(Options{})
	detector.Begin("a.c")
	detector.licenses = nil
	part := []byte("// Licensed under the MIT license.\n" + filler(2*coreBytes, "\n"))
	for range 2 {
		if n, err := detector.Write(part); n != len(part) || err != nil {
			t.Errorf("Write took %d of %d bytes: %v", n, len(part), err)
		}
	}
	if r := detector.End(); r.Extra == nil || r.Extra.Failure == "" {
		t.Errorf("got %+v", r)
	}
}
