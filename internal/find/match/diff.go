// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/word"
)

// EditOp says which side of a comparison has some words.
type EditOp uint8

// The kinds of Edit.
const (
	Same    EditOp = iota // both
	Added                 // only the file
	Removed               // only the listed text
)

// Edit is a stretch of a word diff.
type Edit struct {
	Op EditOp
	// Words are as the file writes them, or the listed text if Removed, with one
	// space for each stretch of white space and comment marks.
	Words string
}

// maxDiffWords bounds the words that Diff aligns; any beyond count as added.
const maxDiffWords = 2 * longestText

// Diff compares text with the plain text of a listed license or exception, word
// by word. Letter case, punctuation, comment marks and variants of spelling are
// no difference. It returns nil if the id is not listed.
func Diff(id, text string) []Edit {
	listed, ok := Text(id)
	if !ok {
		return nil
	}
	numbers := map[string]int32{}
	d := differ{have: splitWords(text, numbers), want: splitWords(listed, numbers)}
	aligned := min(len(d.have.words), maxDiffWords)
	d.compare(0, aligned, 0, len(d.want.words))
	d.add(Added, aligned, len(d.have.words))
	edits := make([]Edit, len(d.stretches))
	for i, s := range d.stretches {
		side := &d.have
		if s.op == Removed {
			side = &d.want
		}
		edits[i] = Edit{s.op, side.show(s.from, s.to)}
	}
	return edits
}

// wording is a text and its words.
type wording struct {
	text   string
	words  []int32 // equal words have equal numbers
	starts []int
}

func splitWords(text string, numbers map[string]int32) wording {
	w := wording{text: text}
	var s word.Scanner
	for s.Reset([]byte(text), 0); s.Next(); {
		canonical := word.Canonical(string(s.Word()))
		if canonical == "" {
			continue
		}
		if numbers[canonical] == 0 {
			numbers[canonical] = int32(len(numbers) + 1)
		}
		// An opening quote or bracket goes with its word.
		start := len(strings.TrimRight(text[:s.Start], "\"(<[`"))
		w.words, w.starts = append(w.words, numbers[canonical]), append(w.starts, start)
	}
	w.starts = append(w.starts, len(text))
	return w
}

func (w *wording) show(from, to int) string {
	var fields []string
	for field := range strings.FieldsSeq(w.text[w.starts[from]:w.starts[to]]) {
		if strings.Trim(field, "/*#;%!|=-") != "" {
			fields = append(fields, field)
		}
	}
	return strings.Join(fields, " ")
}

type stretch struct {
	op       EditOp
	from, to int // in the listed text if Removed, else in the file
}

type differ struct {
	have, want wording
	stretches  []stretch
}

func (d *differ) add(op EditOp, from, to int) {
	if from < to {
		d.stretches = append(d.stretches, stretch{op, from, to})
	}
}

// compare keeps the longest stretch that two ranges have in common, and then
// compares what lies on either side. That reads better than a shortest diff,
// which pairs every stray "the".
func (d *differ) compare(in, inEnd, at, atEnd int) {
	b := longestCommon(d.have.words[in:inEnd], d.want.words[at:atEnd])
	if b.length == 0 || b.length == 1 && inEnd-in+atEnd-at > narrowGap {
		d.add(Removed, at, atEnd)
		d.add(Added, in, inEnd)
		return
	}
	d.compare(in, in+int(b.in), at, at+int(b.at))
	d.add(Same, in+int(b.in), in+int(b.inEnd()))
	d.compare(in+int(b.inEnd()), inEnd, at+int(b.atEnd()), atEnd)
}

// longestCommon returns the longest block, and of several the one nearest the
// middle, which keeps the recursion shallow.
func longestCommon(have, want []int32) block {
	places := map[int32][]int32{}
	for at, w := range want {
		places[w] = append(places[w], int32(at))
	}
	var best block
	offCentre := func(in int32) int32 { return max(2*in-int32(len(have)), int32(len(have))-2*in) }
	for in, w := range have {
		for _, at := range places[w] {
			if in > 0 && at > 0 && have[in-1] == want[at-1] {
				continue
			}
			b := block{in: int32(in), at: at}
			for int(b.inEnd()) < len(have) && int(b.atEnd()) < len(want) && have[b.inEnd()] == want[b.atEnd()] {
				b.length++
			}
			if b.length > best.length || b.length == best.length && offCentre(b.in) < offCentre(best.in) {
				best = b
			}
		}
	}
	return best
}
