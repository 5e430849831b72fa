// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package index

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/spdxgen/spdxgen/internal/find/match/word"
)

// Source is one license or exception to be indexed.
type Source struct {
	ID        string
	Exception bool
	Text      string
	URLs      []string
	// Words is the template. A source without one is stored, and never matched.
	Words []string
	Flags []Flags // one for each word
	Slots []Slot  // ascending by From
}

// Slot is a variable part of a template, in positions From up to To.
type Slot struct {
	From, To int
	Words    []string // those that its alternatives use
	Any      bool
}

// Build returns the block for the sources. The same sources give the same bytes.
func Build(sources []Source) ([]byte, error) {
	sources = slices.SortedFunc(slices.Values(sources), func(a, b Source) int { return strings.Compare(a.ID, b.ID) })
	b := builder{grams: map[Gram][]Posting{}}
	parts := make([][]byte, sections)
	if err := b.vocabulary(sources, parts); err != nil {
		return nil, err
	}
	var templates, texts [][]byte
	for _, s := range sources {
		text, err := deflate(s.Text)
		if err != nil {
			return nil, err
		}
		texts = append(texts, pack([]byte(s.ID), []byte(strings.Join(s.URLs, " ")), text))
		if len(s.Words) >= 1<<positionBits {
			return nil, fmt.Errorf("%s has too many words", s.ID)
		}
		if len(s.Words) > 0 {
			templates = append(templates, b.template(s, len(templates)))
		}
	}
	parts[sectionTemplates], parts[sectionTexts] = pack(templates...), pack(texts...)
	parts[sectionBuckets], parts[sectionPostings] = b.postings()
	return pack(parts...), nil
}

type builder struct {
	words map[string]Word
	grams map[Gram][]Posting
}

func (b *builder) vocabulary(sources []Source, parts [][]byte) error {
	frequency := map[string]int{}
	for _, s := range sources {
		words := slices.Clone(s.Words)
		for _, slot := range s.Slots {
			words = append(words, slot.Words...)
		}
		slices.Sort(words)
		for _, w := range slices.Compact(words) {
			frequency[w]++
		}
	}
	if len(frequency) > 1<<vocabularyBits*3/4 {
		return errors.New("the vocabulary has outgrown its table")
	}
	b.words = map[string]Word{}
	spellings := make([][]byte, firstSpelled)
	counts := make([]byte, firstSpelled)
	for _, w := range slices.Sorted(maps.Keys(frequency)) {
		b.words[w] = Word(len(spellings))
		spellings, counts = append(spellings, []byte(w)), append(counts, byte(min(frequency[w], 255)))
	}
	for variant, canonical := range word.Variants() {
		if canonical == "" {
			b.words[variant] = Mark
		} else if w, ok := b.words[canonical]; ok {
			b.words[variant] = w
		}
	}
	table := make([]uint64, 1<<vocabularyBits)
	for _, w := range slices.Sorted(maps.Keys(b.words)) {
		h := hashWord([]byte(w))
		i := h >> (64 - vocabularyBits)
		for ; table[i] != 0; i = (i + 1) % (1 << vocabularyBits) {
			if table[i]>>16 == h>>16 {
				return fmt.Errorf("the word %q has the hash of another", w)
			}
		}
		table[i] = h>>16<<16 | uint64(b.words[w])
	}
	for _, entry := range table {
		parts[sectionVocabulary] = binary.LittleEndian.AppendUint64(parts[sectionVocabulary], entry)
	}
	parts[sectionSpellings], parts[sectionFrequency] = pack(spellings...), counts
	return nil
}

// template encodes a source's template and notes the places of its grams.
func (b *builder) template(s Source, number int) []byte {
	var words, flags, slots []byte
	var gram Gram
	required, first, end, exception := 0, 0, 0, 0
	for i, w := range s.Words {
		words, flags = appendUint16s(words, int(b.words[w])), append(flags, byte(s.Flags[i]))
		if s.Flags[i].Required() {
			if required++; required == 1 {
				first = i
			}
			end = i + 1
		}
		gram = gram.Push(b.words[w])
		if start := i + 1 - GramWords; start >= 0 {
			b.grams[gram] = append(b.grams[gram], Posting(number<<positionBits|start))
		}
	}
	for _, slot := range s.Slots {
		if slot.Any {
			slots = appendUint16s(slots, slot.From, slot.To, int(Any))
		}
		for _, w := range slot.Words {
			slots = appendUint16s(slots, slot.From, slot.To, int(b.words[w]))
		}
	}
	if s.Exception {
		exception = 1
	}
	return pack([]byte(s.ID), appendUint16s(nil, exception, required, first, end, int(countWithout(flags, notOwn))), words, flags, slots)
}

func (b *builder) postings() (buckets, postings []byte) {
	byBucket := make([][]Gram, 1<<bucketBits+1)
	for _, gram := range slices.Sorted(maps.Keys(b.grams)) {
		bucket, _ := gram.hash()
		byBucket[bucket] = append(byBucket[bucket], gram)
	}
	for _, grams := range byBucket {
		buckets = binary.LittleEndian.AppendUint32(buckets, uint32(len(postings)/4))
		for _, gram := range grams {
			places := telling(b.grams[gram])
			if len(places) == 0 {
				continue
			}
			_, check := gram.hash()
			postings = binary.LittleEndian.AppendUint32(postings, check<<countBits|uint32(len(places)))
			for _, p := range places {
				postings = binary.LittleEndian.AppendUint32(postings, uint32(p))
			}
		}
	}
	return buckets, postings
}

// telling returns the places of a gram that are worth their time. One that a
// template repeats, or that most licenses have, points nowhere, and the grams
// on either side of it cover its words.
func telling(places []Posting) []Posting {
	const maxRepeats, maxPlaces = 3, 160
	count := map[int]int{}
	for _, p := range places {
		count[p.Template()]++
	}
	places = slices.DeleteFunc(places, func(p Posting) bool { return count[p.Template()] > maxRepeats })
	if len(places) > maxPlaces {
		return nil
	}
	return places
}

func appendUint16s(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// pack makes a list.
func pack(items ...[]byte) []byte {
	offset := 4 * (len(items) + 1)
	b := binary.LittleEndian.AppendUint32(nil, uint32(offset))
	for _, item := range items {
		offset += len(item)
		b = binary.LittleEndian.AppendUint32(b, uint32(offset))
	}
	return append(b, bytes.Join(items, nil)...)
}

// deflate uses a pinned module, as the standard library's output may change with Go's version.
func deflate(text string) ([]byte, error) {
	var b bytes.Buffer
	w, err := flate.NewWriter(&b, flate.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write([]byte(text))
	err = errors.Join(err, w.Close())
	return b.Bytes(), err
}
