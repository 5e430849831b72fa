// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package index is the form in which the license list is stored: one block of
// bytes that is read in place, so that opening it costs nothing.
//
// The block is a table of offsets and then the sections below. Numbers are
// little-endian and need no alignment.
package index

import (
	"bytes"
	"encoding/binary"
	"io"
	"iter"
	"math/bits"
	"sort"
	"strings"

	"github.com/klauspost/compress/flate"
)

const (
	sectionVocabulary = iota // open hash table of uint64: the hash's upper 48 bits, then the word
	sectionSpellings         // list: each word's letters
	sectionFrequency         // for each word, a byte: how many templates have it
	sectionBuckets           // for each bucket of grams, its offset in the postings
	sectionPostings          // for each gram, a header (check and count) and its Postings
	sectionTemplates         // list: each template, as a list of its fields
	sectionTexts             // list: each entry's id, URLs and deflated text, ascending by id
	sections
)

// The fields of a template and of an entry.
const (
	fieldID, fieldHead, fieldWords, fieldFlags, fieldSlots = 0, 1, 2, 3, 4
	fieldURLs, fieldText                                   = 1, 2
)

// Word is a word's number in the vocabulary.
type Word uint16

// The words that have no spelling.
const (
	Unknown Word = iota // not in the vocabulary
	Mark                // a comment mark or list label, to be skipped
	Any                 // in a Slot: whatever the writer fills in
	firstSpelled
)

// Flags describe one word of a template. A required word has neither Optional nor Variable.
type Flags uint8

// The flags.
const (
	Optional   Flags = 1 << iota // may be left out
	Variable                     // may be replaced
	Disclaimer                   // in a sentence that disclaims warranty or liability
	Notice                       // in a phrase of some standard header, which files quote without the license
	Opening                      // the first word of a sentence
)

// Required reports whether the word must be there.
func (f Flags) Required() bool { return f&(Optional|Variable) == 0 }

// Own reports whether the word is required, and is wording by which a license
// can be known: disclaimers and standard headers are borrowed freely.
func (f Flags) Own() bool { return f&notOwn == 0 }

const notOwn = Optional | Variable | Disclaimer | Notice

// GramWords is the length of the phrases that are indexed.
const GramWords = 4

// Gram is GramWords consecutive words, the last in the lowest bits.
type Gram uint64

// Push drops the first word and appends w.
func (g Gram) Push(w Word) Gram { return g<<16 | Gram(w) }

const (
	bucketBits     = 17
	countBits      = 11
	vocabularyBits = 15
	positionBits   = 15
)

func (g Gram) hash() (bucket int, check uint32) {
	h := uint64(g) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	return int(h >> (64 - bucketBits)), uint32(h>>8) >> countBits
}

func hashWord(word []byte) uint64 {
	h := uint64(len(word))
	for _, c := range word {
		h = h*131 + uint64(c)
	}
	return h * 0x9e3779b97f4a7c15
}

// Posting is a place where a gram stands. The next word's place is one more.
type Posting uint32

// Template returns the number of the template.
func (p Posting) Template() int { return int(p >> positionBits) }

// Position returns the position of the gram's first word in the template.
func (p Posting) Position() int { return int(p & (1<<positionBits - 1)) }

// Postings are the places of one gram, ascending.
type Postings []byte

// Len returns the number of places.
func (p Postings) Len() int { return len(p) / 4 }

// At returns the i-th place.
func (p Postings) At(i int) Posting { return Posting(uint32At(p, i)) }

func uint16At(b []byte, i int) int { return int(binary.LittleEndian.Uint16(b[2*i:])) }
func uint32At(b []byte, i int) int { return int(binary.LittleEndian.Uint32(b[4*i:])) }

// list is n+1 offsets and then n items.
type list []byte

func (l list) len() int        { return uint32At(l, 0)/4 - 1 }
func (l list) at(i int) []byte { return l[uint32At(l, i):uint32At(l, i+1)] }

// Index is an opened block. It is safe for concurrent use.
type Index struct {
	vocabulary, frequency, buckets, postings []byte
	spellings, templates, texts              list
}

// Open reads a block that Build has made. It keeps the block and copies nothing.
func Open(block []byte) *Index {
	l := list(block)
	return &Index{
		vocabulary: l.at(sectionVocabulary), frequency: l.at(sectionFrequency),
		buckets: l.at(sectionBuckets), postings: l.at(sectionPostings),
		spellings: l.at(sectionSpellings), templates: l.at(sectionTemplates), texts: l.at(sectionTexts),
	}
}

// Word looks up a scanned word, in any of its spellings.
func (x *Index) Word(scanned []byte) Word {
	h := hashWord(scanned)
	for i := h >> (64 - vocabularyBits); ; i = (i + 1) % (1 << vocabularyBits) {
		entry := binary.LittleEndian.Uint64(x.vocabulary[8*i:])
		if entry == 0 || entry>>16 == h>>16 {
			return Word(entry)
		}
	}
}

// Words returns the size of the vocabulary.
func (x *Index) Words() int { return len(x.frequency) }

// Spelling returns a word's letters.
func (x *Index) Spelling(w Word) []byte { return x.spellings.at(int(w)) }

// Frequency returns the number of templates that have the word, up to 255.
func (x *Index) Frequency(w Word) int { return int(x.frequency[w]) }

// Postings returns the places of a gram, less those that tell nothing.
func (x *Index) Postings(g Gram) Postings {
	bucket, check := g.hash()
	for at, end := uint32At(x.buckets, bucket), uint32At(x.buckets, bucket+1); at < end; {
		header := uint32At(x.postings, at)
		next := at + 1 + header&(1<<countBits-1)
		if uint32(header)>>countBits == check {
			return x.postings[4*(at+1) : 4*next]
		}
		at = next
	}
	return nil
}

// Templates returns the number of templates.
func (x *Index) Templates() int { return x.templates.len() }

// Template is the wording of one license or exception.
type Template struct {
	ID        []byte
	Exception bool
	// Required counts the required words, which lie in positions First up to End.
	Required, First, End int32
	// Own counts those of them that are its own.
	Own                 int32
	words, flags, slots []byte
}

// Template returns the i-th template.
func (x *Index) Template(i int) Template {
	l := list(x.templates.at(i))
	head := l.at(fieldHead)
	return Template{
		ID: l.at(fieldID), Exception: uint16At(head, 0) != 0,
		Required: int32(uint16At(head, 1)), First: int32(uint16At(head, 2)), End: int32(uint16At(head, 3)), Own: int32(uint16At(head, 4)),
		words: l.at(fieldWords), flags: l.at(fieldFlags), slots: l.at(fieldSlots),
	}
}

// Len returns the number of words.
func (t *Template) Len() int32 { return int32(len(t.flags)) }

// Word returns the word at a position.
func (t *Template) Word(position int32) Word { return Word(uint16At(t.words, int(position))) }

// Flags returns the flags of the word at a position.
func (t *Template) Flags(position int32) Flags { return Flags(t.flags[position]) }

// RequiredIn counts the required words in positions from up to to.
func (t *Template) RequiredIn(from, to int32) int32 {
	return countWithout(t.flags[from:to], Optional|Variable)
}

// OwnIn counts the template's own words in positions from up to to.
func (t *Template) OwnIn(from, to int32) int32 { return countWithout(t.flags[from:to], notOwn) }

// DisclaimingIn counts the words of disclaimers in positions from up to to.
func (t *Template) DisclaimingIn(from, to int32) int32 {
	return to - from - countWithout(t.flags[from:to], Disclaimer)
}

// countWithout counts the flags that have no bit of mask, eight at a time.
func countWithout(flags []byte, mask Flags) int32 {
	const eachByte = 0x0101010101010101
	count := len(flags)
	for ; len(flags) >= 8; flags = flags[8:] {
		masked := binary.LittleEndian.Uint64(flags) & (eachByte * uint64(mask))
		count -= bits.OnesCount64((masked + eachByte*0x7f) & (eachByte * 0x80))
	}
	for _, f := range flags {
		if Flags(f)&mask != 0 {
			count--
		}
	}
	return int32(count)
}

// Allows reports whether a variable part that touches positions from up to to
// may hold the word w. With Any it asks whether it may hold anything.
func (t *Template) Allows(from, to int32, w Word) bool {
	for i := 0; i < len(t.slots)/2 && uint16At(t.slots, i) <= int(to); i += 3 {
		if uint16At(t.slots, i+1) >= int(from) && Word(uint16At(t.slots, i+2)) == w {
			return true
		}
	}
	return false
}

// Text returns the plain text of the license or exception with exactly this id.
func (x *Index) Text(id string) (string, bool) {
	i, found := sort.Find(x.texts.len(), func(i int) int {
		return strings.Compare(id, string(list(x.texts.at(i)).at(fieldID)))
	})
	if !found {
		return "", false
	}
	text, err := io.ReadAll(flate.NewReader(bytes.NewReader(list(x.texts.at(i)).at(fieldText))))
	return string(text), err == nil
}

// URLs yields each URL with the id that it belongs to.
func (x *Index) URLs() iter.Seq2[string, string] {
	return func(yield func(url, id string) bool) {
		for i := range x.texts.len() {
			entry := list(x.texts.at(i))
			id := string(entry.at(fieldID))
			for url := range strings.FieldsSeq(string(entry.at(fieldURLs))) {
				if !yield(url, id) {
					return
				}
			}
		}
	}
}
