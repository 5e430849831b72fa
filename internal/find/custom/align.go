// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"slices"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match"
)

const (
	// resumeWords equal words in a row end a difference.
	resumeWords = 3
	// maxSkip bounds the words that one difference has on either side.
	maxSkip = 40
	// clauseWords added in one place are a clause, and no other name.
	clauseWords = 6
	// fillingWords bounds what stands for an optional part.
	fillingWords = 24
	// One word in tolerance may differ.
	tolerance = 20
)

// termRows has a bit for each group of words that state the same term, by hash.
var termRows = sync.OnceValue(func() map[uint64]uint32 {
	rows := map[uint64]uint32{}
	for spelling, terms := range match.TermWords() {
		rows[hashOf([]byte(spelling))] |= terms
	}
	return rows
})

// termsOf returns the terms that the words state, and whether one is a number.
// Optional words do not count.
func termsOf(tokens []token) (rows uint32, hasNumber bool) {
	for _, t := range tokens {
		if !t.optional {
			rows, hasNumber = rows|termRows()[t.hash], hasNumber || t.isNumber
		}
	}
	return rows, hasNumber
}

// alignment compares a file's words with a template's.
type alignment struct {
	file, template []token
	first, last    int // the outermost words of the file that agree
	equal          int
	differing      int // not counting those that fill optional parts
	allowed        int
}

// extend compares the words from file[i] and template[j] on, in the direction
// step, to the template's end. It says whether they are the same license so far.
func (a *alignment) extend(i, j, step int) bool {
	for 0 <= j && j < len(a.template) {
		if a.agree(i, j) {
			a.first, a.last, a.equal = min(a.first, i), max(a.last, i), a.equal+1
			i, j = i+step, j+step
			continue
		}
		added, removed, ok := a.resume(i, j, step)
		besideOptional := a.template[j].optional || slices.ContainsFunc(stretch(a.template, j-step, 1, step), isOptional)
		if !ok || !a.allows(stretch(a.file, i, added, step), stretch(a.template, j, removed, step), besideOptional) {
			// The file's copy ends here, which is fine if the rest is optional or slight.
			return a.allows(nil, stretch(a.template, j, len(a.template), step), false)
		}
		i, j = i+step*added, j+step*removed
	}
	return true
}

func isOptional(t token) bool { return t.optional }

func (a *alignment) agree(i, j int) bool {
	return 0 <= i && i < len(a.file) && a.file[i].hash == a.template[j].hash
}

// stretch returns up to n tokens from tokens[from] on, in the direction step.
func stretch(tokens []token, from, n, step int) []token {
	if step < 0 {
		from += 1 - n
	}
	within := func(i int) int { return min(max(i, 0), len(tokens)) }
	return tokens[within(from):within(from+n)]
}

// resume returns the fewest words to skip on each side so that both agree again.
func (a *alignment) resume(i, j, step int) (added, removed int, ok bool) {
	for sum := 1; sum <= 2*maxSkip; sum++ {
		for added = max(0, sum-maxSkip); added <= min(sum, maxSkip); added++ {
			removed = sum - added
			n, at := 0, j+step*removed
			for ; n < resumeWords && 0 <= at && at < len(a.template) && a.agree(i+step*(added+n), at); at += step {
				n++
			}
			// A shorter run counts where the template ends, or an optional part starts.
			isCut := n > 0 && (at < 0 || at >= len(a.template) || a.template[at].optional)
			if n == resumeWords || isCut && (n > 1 || added <= clauseWords) {
				return added, removed, true
			}
		}
	}
	return 0, 0, false
}

// allows says whether the file may have added in place of removed, and counts
// the difference if so.
func (a *alignment) allows(added, removed []token, besideOptional bool) bool {
	lost := 0
	for _, t := range removed {
		if !t.optional {
			lost++
		}
	}
	fills := (besideOptional || lost < len(removed)) && len(added) <= fillingWords
	cost := lost
	if !fills {
		cost = max(lost, len(added))
	}
	if a.differing+cost > a.allowed || !fills && len(added) >= lost+clauseWords {
		return false
	}
	addedTerms, addsNumber := termsOf(added)
	removedTerms, removesNumber := termsOf(removed)
	if addedTerms != removedTerms || removesNumber || addsNumber && !fills {
		return false
	}
	a.differing += cost
	return true
}

// indexOf returns the index of the token that starts at offset.
func indexOf(tokens []token, offset int) (int, bool) {
	return slices.BinarySearchFunc(tokens, offset, func(t token, offset int) int { return int(t.start) - offset })
}
