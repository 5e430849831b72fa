// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

func walkBytes(data []byte, unpackedBytes int64, visit archive.Visit) error {
	limits := limit.Defaults()
	limits.UnpackedBytes = unpackedBytes
	env := &archive.Env{Context: context.Background(), Budget: limit.NewBudget(&limits), Warn: func(string, ...any) {}}
	return walk(stream.New("", bytes.NewReader(data)), env, visit)
}

// members describes each member of a package.
func members(data []byte, unpackedBytes int64) (all []string, err error) {
	err = walkBytes(data, unpackedBytes, func(m *archive.Member, content io.Reader) error {
		var start []byte
		if m.Size > 0 {
			start, _ = io.ReadAll(io.LimitReader(content, 4))
		}
		all = append(all, fmt.Sprintf("%s %d %q %s", m.Name, m.Size, start, m.Target))
		return nil
	})
	return all, err
}

// sample is what rpmbuild 4.18 makes of a package with a file of more than 4 GiB.
// That file was then cut to 4 bytes, and the payload left without compression.
func sample(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/short-headers.rpm")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestShortHeaders(t *testing.T) {
	got, err := members(sample(t), 1<<20)
	slices.Sort(got)
	want := []string{
		`opt/w 0 "" `, `opt/w/a 0 "" opt/w/b`, `opt/w/b 4 "one\n" `, `opt/w/empty 0 "" `, `opt/w/empty2 0 "" opt/w/empty`,
		`opt/w/huge 4 "\x00\x00\x00\x00" `, `opt/w/link 0 "" a`, `opt/w/zz 5 "last" `,
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v", got, err)
	}
}

func FuzzWalk(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		const most = 1 << 20
		var total int64
		_ = walkBytes(data, most, func(m *archive.Member, _ io.Reader) error {
			if total += m.Size; m.Size < 0 || total > most || m.Name != archive.CleanName(m.Name) {
				t.Errorf("got %+v after %d bytes", m, total)
			}
			return nil
		})
	})
}
