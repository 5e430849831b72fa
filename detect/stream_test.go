// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

var encodings = map[string]encoding.Encoding{
	"UTF-8":              unicode.UTF8,
	"UTF-8 with a mark":  unicode.UTF8BOM,
	"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"Windows-1252":       charmap.Windows1252,
}

// stream writes data in parts of random sizes up to largest.
func stream(d *Detector, name string, data []byte, random *rand.Rand, largest int) Result {
	d.Begin(name)
	for len(data) > 0 {
		n := min(len(data), random.IntN(largest+1))
		_, _ = d.Write(data[:n])
		data = data[n:]
	}
	return d.End()
}

// withoutBytes returns r without what depends on the encoding.
func withoutBytes(r Result) Result {
	if r.Extra != nil {
		r.Extra = new(*r.Extra)
		r.Extra.Snippets = slices.Clone(r.Extra.Snippets)
		for i := range r.Extra.Snippets {
			r.Extra.Snippets[i].Bytes = spdx.Range{}
		}
	}
	return r
}

func TestEveryWayOfSavingGivesTheSameResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	detector := New(Options{})
	all := append(samples(t), sample{name: "isc.c", content: "/* Copyright © 2004 Åsa Exempel\n\n" + listedText(t, "ISC") + " */\n"})
	for _, s := range all {
		want := withoutBytes(detector.Detect(s.name, []byte(s.content)))
		for label, e := range encodings {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(s.content, "\n", lineEnd)))
				if err != nil {
					continue // the code page lacks a character
				}
				whole := detector.Detect(s.name, data)
				if diff := cmp.Diff(want, withoutBytes(whole)); diff != "" {
					t.Fatalf("%s in %s with %q:\n%s", s.name, label, lineEnd, diff)
				}
				if diff := cmp.Diff(whole, stream(detector, s.name, data, random, 9)); diff != "" {
					t.Fatalf("%s in %s with %q, streamed:\n%s", s.name, label, lineEnd, diff)
				}
			}
		}
	}
}

func listedText(t testing.TB, id string) string {
	text, ok := match.Text(id)
	if !ok {
		t.Fatalf("%s has no text", id)
	}
	return strings.TrimSpace(text) + "\n"
}

// filler returns n bytes of code, in lines that end in separator.
func filler(n int, separator string) string {
	line := "int föö = 12345678;" + separator
	return strings.Repeat(";", n%len(line)) + strings.Repeat(line, n/len(line))
}

func TestFindingsAcrossWindowBorders(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	detector := New(Options{})
	header := "\n// " + tagName + "ISC\n// Copyright 2001,\n//   Example Ltd\n\n"
	text := listedText(t, "GPL-3.0-only")
	for _, back := range []int{-10, 5, 20, 45, 60, 300, len(text) / 2, len(text)} {
		for _, border := range []int{coreBytes, 2 * coreBytes} {
			before := filler(border-back, "\n")
			data := []byte(before + header + text + "\n" + filler(3*marginBytes, "\n"))
			line := int32(strings.Count(before, "\n")) + 2

			// The same passage at the head of a short file is the reference.
			want := detector.Detect("big.txt", []byte(header+text))
			want.Licenses, want.Copyrights = slices.Clone(want.Licenses), slices.Clone(want.Copyrights)
			if len(want.Licenses) != 2 {
				t.Fatalf("the reference has %v", describe(want))
			}
			for i := range want.Licenses {
				want.Licenses[i].StartLine += line - 2
				want.Licenses[i].EndLine += line - 2
			}
			for i := range want.Copyrights {
				want.Copyrights[i].Line += line - 2
			}
			whole := detector.Detect("big.txt", data)
			if diff := cmp.Diff(describe(want), describe(whole)); diff != "" {
				t.Errorf("%d bytes before %d:\n%s", back, border, diff)
			}
			if diff := cmp.Diff(whole, stream(detector, "big.txt", data, random, 200_000)); diff != "" {
				t.Errorf("%d bytes before %d, streamed:\n%s", back, border, diff)
			}
		}
	}
}

func TestLicenseInALineLongerThanAWindow(t *testing.T) {
	text := strings.Join(strings.Fields(listedText(t, "Apache-2.0")), " ")
	for _, back := range []int{-100, 100, len(text) / 2, len(text) + 100} {
		data := "first\n" + filler(coreBytes-back, " ") + text + " " + filler(2*coreBytes, " ") + "\n// " + tagName + "ISC\n"
		got := describe(New(Options{}).Detect("line.txt", []byte(data)))
		if want := []string{"license 2 Apache-2.0", "license 3 ISC"}; !slices.Equal(got, want) {
			t.Errorf("%d bytes before the border: got %q, want %q", back, got, want)
		}
	}
}

func TestSnippetBytesAreThoseOfTheRawFile(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	snippet := "// SPDX-Snippet" + "Begin\nint ü;\n// SPDX-Snippet" + "End\n"
	for label, e := range encodings {
		for _, size := range []int{50, coreBytes + 2*marginBytes} {
			text := filler(size, "\n") + "\n" + snippet + "int x;\n"
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", "\r\n")))
			if err != nil {
				t.Fatal(err)
			}
			span := stream(New(Options{}), "a.c", data, random, 70_000).Extra.Snippets[0].Bytes
			kind, _ := textenc.Sniff(data)
			var decoder textenc.Decoder
			decoder.Reset(kind)
			if got := decoder.Flush(decoder.Append(nil, data[span.Start-1:span.End])); string(got) != snippet {
				t.Errorf("%s after %d bytes: the range %v holds %q", label, size, span, got)
			}
		}
	}
}

func TestStreamingTakesConstantMemory(t *testing.T) {
	detector := New(Options{})
	detector.Begin("big.c")
	part := []byte(filler(1<<20, "\r\n"))
	for range 8 {
		_, _ = detector.Write(part)
	}
	_, _ = fmt.Fprintf(detector, "\n// %sMIT\n", tagName)
	want := fmt.Sprintf("license %d MIT", 8*bytes.Count(part, newline)+2)
	if got := describe(detector.End()); !slices.Equal(got, []string{want}) {
		t.Errorf("got %q, want %q", got, want)
	}
	if size := cap(detector.decoded); size > 2*coreBytes {
		t.Errorf("the buffer grew to %d bytes", size)
	}
}
