// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package stream

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestBufferedAtReadsAsItsSource(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var buffered BufferedAt
	for _, size := range []int{100_000, 10, 0} {
		data := make([]byte, size)
		for i := range data {
			data[i] = byte(random.Uint32())
		}
		source := bytes.NewReader(data)
		buffered.Reset(source)
		for range 2000 {
			length, offset := 1+random.IntN(1<<random.IntN(17)), random.Int64N(int64(size)+20)
			want, got := make([]byte, length), make([]byte, length)
			n, wantErr := source.ReadAt(want, offset)
			m, err := buffered.ReadAt(got, offset)
			if !bytes.Equal(want[:n], got[:m]) || (err == nil) != (wantErr == nil) {
				t.Fatalf("%d bytes at %d of %d: got %d and %v", length, offset, size, m, err)
			}
		}
	}
}
