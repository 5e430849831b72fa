// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package decompress

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

func lines(n int) (text []byte) {
	for i := range n {
		text = fmt.Appendln(text, i+1)
	}
	return text
}

const testWindow = 1 << 20

func compress(t testing.TB, f Format, data []byte) []byte {
	var stream bytes.Buffer
	var w io.WriteCloser
	var err error
	switch f {
	case Gzip:
		w = gzip.NewWriter(&stream)
	case XZ:
		w, err = xz.WriterConfig{DictCap: testWindow}.NewWriter(&stream)
	case Zstd:
		w, err = zstd.NewWriter(&stream, zstd.WithWindowSize(testWindow))
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write(data); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot compress", err)
	}
	return stream.Bytes()
}

// streams returns lines(300) in each format.
func streams(t testing.TB) map[Format][]byte {
	bz2, err := os.ReadFile("testdata/lines.bz2")
	if err != nil {
		t.Fatal(err)
	}
	return map[Format][]byte{Gzip: compress(t, Gzip, lines(300)), Bzip2: bz2, XZ: compress(t, XZ, lines(300)), Zstd: compress(t, Zstd, lines(300))}
}

func read(r io.Reader, f Format, o Options) ([]byte, error) {
	d, err := NewReader(r, f, o)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(d, 16<<20))
	return data, errors.Join(err, d.Close())
}

func eachFormat(t *testing.T, test func(t *testing.T, stream []byte, read func(...io.Reader) ([]byte, error))) {
	for f, stream := range streams(t) {
		for _, jobs := range []int{1, 2} {
			t.Run(fmt.Sprint(f, "/", jobs), func(t *testing.T) {
				test(t, stream, func(parts ...io.Reader) ([]byte, error) {
					return read(io.MultiReader(parts...), f, Options{Jobs: jobs})
				})
			})
		}
	}
}

func TestSniff(t *testing.T) {
	for f, stream := range streams(t) {
		if got := Sniff(stream[:SniffBytes]); got != f {
			t.Errorf("%s is sniffed as %s", f, got)
		}
	}
	for head, want := range map[string]Format{
		"": 0, "\x1f": 0, "BZh9 is how bzip2 starts": 0, "BZh9\x17rE8P\x90": Bzip2,
		"P*M\x18\x04\x00\x00\x00size" + zstdMagic: Zstd, "P*M\x18\x04\x00\x00\x00size\x04\x22\x4d\x18": 0,
	} {
		if got := Sniff([]byte(head)); got != want {
			t.Errorf("%q: got %s, want %s", head, got, want)
		}
	}
}

func TestSeveralStreamsAndPadding(t *testing.T) {
	eachFormat(t, func(t *testing.T, stream []byte, read func(...io.Reader) ([]byte, error)) {
		for _, zeros := range []int{0, 4, 10239} {
			got, err := read(iotest.OneByteReader(bytes.NewReader(slices.Concat(stream, stream, make([]byte, zeros)))))
			if err != nil || !bytes.Equal(got, bytes.Repeat(lines(300), 2)) {
				t.Errorf("with %d zeros: %d bytes, error %v", zeros, len(got), err)
			}
		}
		if _, err := read(bytes.NewReader(stream), strings.NewReader("and something else")); err == nil || !strings.Contains(err.Error(), "other data follows") {
			t.Errorf("with text after it: error %v", err)
		}
	})
}

func TestDamage(t *testing.T) {
	eachFormat(t, func(t *testing.T, stream []byte, read func(...io.Reader) ([]byte, error)) {
		for at := 1; at < len(stream); at += 1 + min(at, len(stream)-at)/16 {
			if _, err := read(bytes.NewReader(stream[:at])); !errors.Is(err, io.ErrUnexpectedEOF) {
				t.Fatalf("cut at %d: error %v", at, err)
			}
			changed := slices.Clone(stream)
			changed[at] ^= 0x10
			if got, err := read(bytes.NewReader(changed)); err == nil && !bytes.Equal(got, lines(300)) {
				t.Fatalf("a change at %d went unnoticed", at)
			}
		}
	})
}

func TestInputErrorIsPassedOn(t *testing.T) {
	failure := errors.New("the disk is on fire")
	eachFormat(t, func(t *testing.T, stream []byte, read func(...io.Reader) ([]byte, error)) {
		for _, at := range []int{3, len(stream) / 2, len(stream)} {
			if _, err := read(bytes.NewReader(stream[:at]), iotest.ErrReader(failure)); !errors.Is(err, failure) || err.Error() != failure.Error() {
				t.Errorf("after %d bytes: error %v", at, err)
			}
		}
	})
}

func TestWindowLimit(t *testing.T) {
	data := lines(400_000)
	for _, f := range []Format{XZ, Zstd} {
		stream := compress(t, f, data)
		if got, err := read(bytes.NewReader(stream), f, Options{Jobs: 2, WindowBytes: testWindow}); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%s at the limit: %d bytes, error %v", f, len(got), err)
		}
		_, err := read(bytes.NewReader(stream), f, Options{WindowBytes: testWindow - 1})
		if passed, ok := errors.AsType[*limit.Error](err); !ok || passed.Flag != "max-window-bytes" || passed.Max != testWindow-1 {
			t.Errorf("%s past the limit: error %v", f, err)
		}
	}
}

func TestCloseEndsReading(t *testing.T) {
	in := bytes.NewReader(bytes.Repeat(compress(t, Gzip, lines(10_000)), 500))
	d, err := NewReader(in, Gzip, Options{Jobs: 2})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := d.Read(make([]byte, 1)); errors.Join(err, d.Close(), d.Close()) != nil {
		t.Fatal("cannot read and close", err)
	}
	if _, err := io.ReadAll(d); err == nil || in.Len() == 0 {
		t.Errorf("after Close: error %v, and %d bytes of input are left", err, in.Len())
	}
}

func FuzzRead(f *testing.F) {
	for _, stream := range streams(f) {
		f.Add(stream)
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		one, err1 := read(bytes.NewReader(stream), Sniff(stream), Options{WindowBytes: testWindow})
		two, err2 := read(bytes.NewReader(stream), Sniff(stream), Options{Jobs: 2, WindowBytes: testWindow})
		if !bytes.Equal(one, two) || fmt.Sprint(err1) != fmt.Sprint(err2) {
			t.Fatalf("one job: %d bytes, %v; two: %d bytes, %v", len(one), err1, len(two), err2)
		}
	})
}

func TestGzipHeaderFields(t *testing.T) {
	header := []byte("\x1f\x8b\x08\x1e\x00\x00\x00\x00\x00\x03" + "\x03\x00a\x00b" + strings.Repeat("name", 20_000) + "\x00comment\x00")
	body := compress(t, Gzip, []byte("content"))[10:]
	crc := uint16(crc32.ChecksumIEEE(header))
	for wrong := range uint16(2) {
		stream := slices.Concat(binary.LittleEndian.AppendUint16(header, crc+wrong), body)
		got, err := read(bytes.NewReader(stream), Gzip, Options{})
		if sound := err == nil && string(got) == "content"; sound != (wrong == 0) {
			t.Errorf("with a header CRC that is off by %d: got %q, error %v", wrong, got, err)
		}
	}
}
