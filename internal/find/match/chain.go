// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

const (
	// commonPhrase is the number of places from which a phrase alone is no run.
	commonPhrase = 32
	// After manyRuns in one window, which no real text has, only a longRun is kept.
	manyRuns, longRun = 300_000, 24
	// chainLookBack bounds the runs that are tried as a run's predecessor.
	chainLookBack = 12
	// maxAdded is the most words that may stand between two runs of a chain.
	maxAdded = 400
	// linkGain is what each word adds to a chain's score.
	linkGain = 20
)

// block is a stretch of words that the file and a template have in common.
type block struct {
	in, at, length int32 // where it starts in the tokens and in the template
}

func (b block) inEnd() int32 { return b.in + b.length }
func (b block) atEnd() int32 { return b.at + b.length }

// run is a block that the index found.
type run struct {
	block
	score    int32 // of the best chain that ends here
	previous int32 // in that chain, or -1
	used     bool
}

// openRun is a run that the next word may lengthen.
type openRun struct {
	last index.Posting
	in   int32
}

// chainer has the buffers for finding chains.
type chainer struct {
	open, stillOpen []openRun
	byTemplate      [][]run
	runs            int   // in byTemplate
	seen            []int // the templates that have runs
	order           []int32
	chain           []block
}

// findRuns fills byTemplate. The places of consecutive phrases are merged like
// two sorted lists, so no template is read.
func (c *chainer) findRuns(x *index.Index, tokens []token) {
	var phrase phrase
	c.open, c.seen, c.runs = c.open[:0], c.seen[:0], 0
	for i, t := range tokens {
		c.advanceRuns(int32(i), phrase.push(x, t.word))
	}
	c.advanceRuns(int32(len(tokens)), nil)
}

// advanceRuns lengthens, closes and opens runs for the phrase that token i ends.
func (c *chainer) advanceRuns(i int32, places index.Postings) {
	open, next := c.open, c.stillOpen[:0]
	common := len(open) >= commonPhrase
	for k := range places.Len() {
		place := places.At(k)
		for ; len(open) > 0 && open[0].last+1 < place; open = open[1:] {
			c.closeRun(open[0], i, common)
		}
		if len(open) > 0 && open[0].last+1 == place {
			next, open = append(next, openRun{place, open[0].in}), open[1:]
		} else {
			next = append(next, openRun{place, i + 1 - index.GramWords})
		}
	}
	for _, r := range open {
		c.closeRun(r, i, common)
	}
	c.open, c.stillOpen = next, c.open
}

func (c *chainer) closeRun(r openRun, end int32, common bool) {
	length := end - r.in
	if common && length == index.GramWords || c.runs >= manyRuns && length < longRun {
		return
	}
	c.runs++
	t := r.last.Template()
	if len(c.byTemplate[t]) == 0 {
		c.seen = append(c.seen, t)
	}
	at := int32(r.last.Position()) + index.GramWords - length
	c.byTemplate[t] = append(c.byTemplate[t], run{block: block{r.in, at, length}})
}

// chains calls yield with each chain of one template's runs that has at least
// minWords. The blocks of a chain ascend and do not overlap.
func (c *chainer) chains(runs []run, minWords int32, yield func(blocks []block, words int32)) {
	runs = dropEchoes(runs)
	c.order = c.order[:0]
	for i := range runs {
		if link(runs, i); runs[i].score >= minWords*linkGain/2 {
			c.order = append(c.order, int32(i))
		}
	}
	slices.SortFunc(c.order, func(a, b int32) int { return cmp.Or(cmp.Compare(runs[b].score, runs[a].score), cmp.Compare(a, b)) })
	for _, i := range c.order {
		var words int32
		c.chain = c.chain[:0]
		for ; i >= 0 && !runs[i].used; i = runs[i].previous {
			runs[i].used = true
			b := runs[i].block
			if p := runs[i].previous; p >= 0 && !runs[p].used {
				b = b.after(runs[p].block)
			}
			c.chain, words = append(c.chain, b), words+b.length
		}
		if words >= minWords {
			slices.Reverse(c.chain)
			yield(c.chain, words)
		}
	}
}

// dropEchoes sorts runs by their start, and drops those within a much longer
// one: they are phrases that the license repeats.
func dropEchoes(runs []run) []run {
	slices.SortFunc(runs, func(a, b run) int {
		if a.in != b.in {
			return int(a.in - b.in)
		}
		return int(cmp.Or(b.length-a.length, a.at-b.at))
	})
	kept := runs[:0]
	var furthest block
	for _, r := range runs {
		if r.inEnd() > furthest.inEnd() {
			furthest = r.block
		} else if furthest.length >= r.length+index.GramWords {
			continue
		}
		kept = append(kept, r)
	}
	return kept
}

// after returns b without the words that overlap the earlier block p.
func (b block) after(p block) block {
	overlap := max(0, p.inEnd()-b.in, p.atEnd()-b.at)
	return block{b.in + overlap, b.at + overlap, b.length - overlap}
}

// link gives run i its best predecessor. A gap costs less than its words would
// gain, so that a chain goes on across an added or a dropped clause.
func link(runs []run, i int) {
	const perGap, perAdded, perNameWord, perRemoved = 10, 2, 3, 2
	r := &runs[i]
	r.score, r.previous = linkGain*r.length, -1
	for k := i - 1; k >= max(0, i-chainLookBack); k-- {
		p := &runs[k]
		b := r.after(p.block)
		added, removed := b.in-p.inEnd(), b.at-p.atEnd()
		if b.length <= 0 || added > maxAdded || r.at <= p.at {
			continue
		}
		if score := p.score + linkGain*b.length - perGap - perAdded*added - perNameWord*min(added, 2*nameWords) - perRemoved*removed; score > r.score {
			r.score, r.previous = score, int32(k)
		}
	}
}
