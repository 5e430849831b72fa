// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkPath reports one worker's time as a ratio to the obvious way to
// hash the same tree: one file after another, through the standard library.
func BenchmarkPath(b *testing.B) {
	var entries []entry
	for i := range 3000 {
		entries = append(entries, file(fmt.Sprintf("d%d/f%d.c", i/20, i), strings.Repeat(fmt.Sprintf("int x%d = 1;\n", i), 1+i*i%2000)))
	}
	root := treeOf(b, entries...)
	baseline := func() {
		for _, e := range entries {
			content, err := os.ReadFile(filepath.Join(root, e.name))
			check(b, err)
			_, err = io.MultiWriter(sha1.New(), sha256.New(), md5.New()).Write(content)
			check(b, err)
		}
	}
	for _, c := range []struct{ name, path string }{
		{"directory", root}, {"tar", saved(b, "p.tar", tarOf(b, entries...))}, {"zip", saved(b, "p.zip", zipOf(b, entries...))},
	} {
		for _, hashOnly := range []bool{true, false} {
			b.Run(fmt.Sprintf("%s/hashOnly=%v", c.name, hashOnly), func(b *testing.B) {
				b.ReportAllocs()
				var obvious time.Duration
				for b.Loop() {
					scanPath(b, c.path, Options{Jobs: 1, HashOnly: hashOnly})
					b.StopTimer()
					start := time.Now()
					baseline()
					obvious += time.Since(start)
					b.StartTimer()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(obvious), "x-baseline")
			})
		}
	}
}
