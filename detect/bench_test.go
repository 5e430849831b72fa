// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"crypto/sha1"
	"strings"
	"testing"
	"time"
)

// reportRatio reports the time of run as a multiple of that of baseline.
func reportRatio(b *testing.B, unit string, baseline, run func()) {
	var base, own time.Duration
	for b.Loop() {
		start := time.Now()
		baseline()
		middle := time.Now()
		run()
		base, own = base+middle.Sub(start), own+time.Since(middle)
	}
	b.ReportMetric(float64(own)/float64(base), unit)
}

// BenchmarkSourceFile compares detection with SHA1 on the same bytes.
func BenchmarkSourceFile(b *testing.B) {
	header := "// " + tagName + "GPL-2.0\n/*\n * Copyright (C) 2001-2004 Example Widgets, Inc.\n * Author: Jo Example <jo@example.com>\n */\n"
	text := header + strings.Repeat("\tif (isdigit(c))\n\t\treturn read_register(dev, OFFSET + 4);\n"+strings.Repeat("\tcount += step;\n", 100), 10)
	for name, data := range map[string][]byte{
		"plain": []byte(text),
		"CRLF":  []byte(strings.ReplaceAll(text, "\n", "\r\n")),
		"large": []byte(text + filler(8<<20, "\n")),
	} {
		b.Run(name, func(b *testing.B) {
			detector := New(Options{})
			b.ReportAllocs()
			reportRatio(b, "x-sha1", func() { sha1.Sum(data) }, func() { detector.Detect("a.c", data) })
		})
	}
}

// BenchmarkGrowth compares hostile input with a tenth of it. Linear time gives 10.
func BenchmarkGrowth(b *testing.B) {
	for name, unit := range map[string]string{
		"trigger words":   "copyright license (c) author ",
		"copyright lines": "Copyright 2020 Example Ltd\n",
		"marks":           "(c) ",
		"years":           "Copyright 2001, ",
		"names":           "Author: Jo Example <jo@example.com>, ",
		"tags":            tagName + "MIT ",
		"broken tags":     tagName + "MIT OR (\n",
		"open texts":      "SPDX-File" + "Notice: <text>\n",
		"snippets":        "SPDX-Snippet" + "Begin SPDX-Snippet" + "End ",
		"ignore markers":  ignoreStart + " " + ignoreEnd + " ",
		"license texts":   listedText(b, "MIT"),
	} {
		b.Run(name, func(b *testing.B) {
			detector := New(Options{})
			data := []byte(strings.Repeat(unit, 10<<20/len(unit)))
			b.SetBytes(int64(len(data) + len(data)/10))
			reportRatio(b, "x-tenth", func() { detector.Detect("a.txt", data[:len(data)/10]) }, func() { detector.Detect("a.txt", data) })
		})
	}
}
