// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package trigger

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

var methodNames = [...]string{portable: "portable", avx2: "AVX2", avx512: "AVX-512"}

func findSlowly(words []string, text []byte) []Hit {
	var hits []Hit
	for at := range text {
		for i, w := range words {
			if at+len(w) <= len(text) && slices.EqualFunc(text[at:at+len(w)], []byte(w), func(a, b byte) bool { return lower(a) == lower(b) }) {
				hits = append(hits, Hit{int32(at), uint16(i)})
			}
		}
	}
	return hits
}

func checkFind(t *testing.T, words []string, text []byte) {
	t.Helper()
	want := findSlowly(words, text)
	for _, m := range methods() {
		if got := newSet(words, m).Find(text, nil); !slices.Equal(got, want) {
			t.Fatalf("%s: %q in %q: got %v, want %v", methodNames[m], words, text, got, want)
		}
	}
}

func TestFind(t *testing.T) {
	got := New([]string{"license", "(c)", "©", "licen"}).Find([]byte("© (C) LiCense \x08c)"), []Hit{{9, 9}})
	if want := []Hit{{9, 9}, {0, 2}, {3, 1}, {7, 0}, {7, 3}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFindAgreesWithPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const alphabet = "abABpP0 \x00\n@`\xc2\xa9\xe1"
	letters := func(n int) []byte {
		b := make([]byte, n)
		for i := range b {
			b[i] = alphabet[random.IntN(len(alphabet))]
		}
		return b
	}
	for round := range 400 {
		words := make([]string, 1+random.IntN(1<<random.IntN(8)))
		for i := range words {
			words[i] = string(letters(2 + random.IntN(11)))
		}
		size := round
		if round%20 == 0 {
			size += 2*span - 200
		}
		text := letters(size)
		for range size / 20 {
			copy(text[random.IntN(size):], words[random.IntN(len(words))])
		}
		copy(text[max(0, size-len(words[0])):], words[0])
		checkFind(t, words, text)
	}
}

func FuzzFind(f *testing.F) {
	f.Add("licen,(c),\xc2\xa9,permission to", []byte("Permission to LICENSE (c) \xc2\xa9"))
	f.Fuzz(func(t *testing.T, list string, text []byte) {
		words := slices.DeleteFunc(strings.Split(list, ","), func(w string) bool { return len(w) < 2 })
		checkFind(t, words, text)
	})
}

// BenchmarkFind searches Go source, or the file named by $TRIGGER_TEXT, with
// each method, and with one bytes.Count for each word as the baseline.
func BenchmarkFind(b *testing.B) {
	name := os.Getenv("TRIGGER_TEXT")
	if name == "" {
		name = "filter.go"
	}
	text, err := os.ReadFile(name)
	if err != nil {
		b.Fatal(err)
	}
	words := strings.Split("licen,lizenz,copyleft,copying,eula, gpl,(gpl,/gpl,gplv,lgpl,agpl,gfdl, bsd, mit ,under mit,apache 2,"+
		"apache-2,creative c,cc-by,cc by, cc0,wtfpl,permission,hereby,distribut,warrant,disclaim,liable,lic domain,public\n,"+
		"free software,freeware,shareware,freely,free to ,terms of,/terms,provided,as is,this notice,ght notice,proprietary,"+
		"confidential,trade secret,commercial,special exception,do what,copyr,(c),©,spdx-,author,rights reserved", ",")
	for _, m := range methods() {
		b.Run(methodNames[m], func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			set := newSet(words, m)
			var hits []Hit
			for b.Loop() {
				hits = set.Find(text, hits[:0])
			}
		})
	}
	b.Run(fmt.Sprint(len(words), "xCount"), func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			for _, w := range words {
				bytes.Count(text, []byte(w))
			}
		}
	})
}
