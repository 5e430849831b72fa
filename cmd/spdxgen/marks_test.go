// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"os"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/probe/program"
)

// The tables that this program embeds quote the marks of many others.
func TestTheProgramHasNoMarksOfOthers(t *testing.T) {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	self, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	run := probe.Start([]probe.Probe{program.Probe}, "spdxgen", self)
	if run == nil {
		t.Fatalf("%s is not taken for an executable", path)
	}
	run.Take(self)
	if marks := run.Marks(); marks != nil {
		t.Errorf("it has the marks %v", marks)
	}
}
