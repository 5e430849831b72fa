// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
)

// LZMA codes every bit with an adaptive probability, so a decoder is one long
// chain of multiplications, and its speed is decided by two things. The range
// decoder's state is passed by value, which keeps it in registers. And the bits
// of literals, lengths and distances, which no branch predictor can guess, are
// decoded with masks in place of branches.

const (
	probabilityBits = 11
	evenOdds        = 1 << (probabilityBits - 1)
	adaptShift      = 5

	states        = 12
	literalStates = 7 // states below this follow a literal
	minMatch      = 2

	// maxPacked is the most bytes that a chunk takes compressed.
	maxPacked = 1 << 16
	// overrun is how far past its end a match may write.
	overrun = 16
)

// probability is the chance, in 2048ths, that the next bit is zero.
type probability = uint16

// rangeDecoder reads one chunk. Its position wraps round, so damaged input
// reads wrong bytes but never out of bounds, and is caught at the chunk's end.
type rangeDecoder struct {
	span, code uint32
	at         int
	in         *[maxPacked]byte
}

func (r rangeDecoder) refill() rangeDecoder {
	if r.span < 1<<24 {
		r.span <<= 8
		r.code = r.code<<8 | uint32(r.in[uint16(r.at)])
		r.at++
	}
	return r
}

// bit decodes, after a refill, a bit on which the caller branches.
func (r rangeDecoder) bit(p *probability) (rangeDecoder, bool) {
	bound := r.span >> probabilityBits * uint32(*p)
	if r.code < bound {
		r.span = bound
		*p += (2*evenOdds - *p) >> adaptShift
		return r, false
	}
	r.span -= bound
	r.code -= bound
	*p -= *p >> adaptShift
	return r, true
}

// split decodes, after a refill, a bit without a branch. The mask that it
// returns is all ones for a zero.
func (r rangeDecoder) split(p uint32) (_ rangeDecoder, zero uint32) {
	bound := r.span >> probabilityBits * p
	zero = uint32((uint64(r.code) - uint64(bound)) >> 32)
	r.span = r.span - bound + (2*bound-r.span)&zero
	r.code -= bound &^ zero
	return r, zero
}

// adapt moves p towards the bit that split decoded with it.
func adapt(p, zero uint32) probability {
	return probability(p - uint32(int32(p-zero&(2*evenOdds-1<<adaptShift+1))>>adaptShift))
}

// tree decodes a number below len(nodes), highest bit first.
func (r rangeDecoder) tree(nodes []probability) (rangeDecoder, uint32) {
	node := uint(1)
	for node < uint(len(nodes)) {
		var zero uint32
		p := uint32(nodes[node])
		r, zero = r.refill().split(p)
		nodes[node] = adapt(p, zero)
		node = 2*node + uint(zero+1)
	}
	return r, uint32(node) - uint32(len(nodes))
}

// direct decodes n bits of even odds.
func (r rangeDecoder) direct(n uint32) (_ rangeDecoder, value uint32) {
	for range n {
		r = r.refill()
		r.span >>= 1
		r.code -= r.span
		zero := uint32(int32(r.code) >> 31)
		r.code += r.span & zero
		value = 2*value + zero + 1
	}
	return r, value
}

// literalModel is a tree for a byte, and two more for as long as its bits agree
// with a predicted byte whose next bit is zero or one.
type literalModel [3 << 8]probability

// predictedLiteral decodes the byte after a match.
func (r rangeDecoder) predictedLiteral(m *literalModel, predicted uint32) (rangeDecoder, uint32) {
	node, agrees := uint32(1), uint32(1<<8)
	for node < 1<<8 {
		predicted <<= 1
		at := &m[agrees+predicted&agrees+node]
		var zero uint32
		p := uint32(*at)
		r, zero = r.refill().split(p)
		*at = adapt(p, zero)
		node = 2*node + zero + 1
		agrees &= predicted ^ zero
	}
	return r, node
}

type lengthModel struct {
	notLow, notMiddle probability
	low, middle       [16][8]probability
	high              [256]probability
}

// length decodes a match's length, less minMatch.
func (r rangeDecoder) length(m *lengthModel, phase uint) (_ rangeDecoder, n uint32) {
	nodes, base := m.low[phase%16][:], uint32(0)
	var set bool
	if r, set = r.refill().bit(&m.notLow); set {
		nodes, base = m.middle[phase%16][:], 8
		if r, set = r.refill().bit(&m.notMiddle); set {
			nodes, base = m.high[:], 16
		}
	}
	r, n = r.tree(nodes)
	return r, base + n
}

type distanceModel struct {
	slot  [4][64]probability
	near  [14][32]probability // by slot
	align [16]probability
}

// distance decodes a match's distance, less one. A slot gives its two highest
// bits and their place; the modelled bits below them come lowest first.
func (r rangeDecoder) distance(m *distanceModel, length uint32) (rangeDecoder, uint32) {
	r, slot := r.tree(m.slot[min(length, 3)][:])
	if slot < 4 {
		return r, slot
	}
	n := slot/2 - 1
	distance := (2 | slot&1) << n
	nodes := m.align[:]
	if slot < uint32(len(m.near)) {
		nodes = m.near[slot][:1<<n]
	} else {
		var middle uint32
		r, middle = r.direct(n - 4)
		distance += middle << 4
		n = 4
	}
	r, reversed := r.tree(nodes)
	return r, distance + uint32(bits.Reverse8(uint8(reversed))>>(8-n))
}

// model is what an LZMA decoder has learnt.
type model struct {
	// properties
	contextBits, literalPhaseMask, phaseMask uint

	state  uint      // the kinds of the last few symbols
	recent [4]uint32 // distances, less one

	isMatch, isLongRepeat     [states][16]probability
	isRepeat                  [states]probability
	isOlder                   [3][states]probability // than recent[i]
	matchLength, repeatLength lengthModel
	distance                  distanceModel
	literal                   [16]literalModel
}

// setProperties says whether the byte that packs lc, lp and pb is valid.
func (m *model) setProperties(b byte) bool {
	lc, lp, pb := uint(b%9), uint(b/9%5), uint(b/45)
	m.contextBits, m.literalPhaseMask, m.phaseMask = lc, 1<<lp-1, 1<<pb-1
	return lc+lp <= 4 && pb <= 4
}

func (m *model) reset() {
	m.state, m.recent = 0, [4]uint32{}
	forget(m.isRepeat[:], m.isOlder[0][:], m.isOlder[1][:], m.isOlder[2][:], m.distance.align[:])
	for i := range states {
		forget(m.isMatch[i][:], m.isLongRepeat[i][:])
	}
	for _, l := range []*lengthModel{&m.matchLength, &m.repeatLength} {
		l.notLow, l.notMiddle = evenOdds, evenOdds
		forget(l.high[:])
		for i := range l.low {
			forget(l.low[i][:], l.middle[i][:])
		}
	}
	for i := range m.distance.slot {
		forget(m.distance.slot[i][:])
	}
	for i := range m.distance.near {
		forget(m.distance.near[i][:])
	}
	for i := range (m.literalPhaseMask + 1) << m.contextBits {
		forget(m.literal[i][:])
	}
}

var unknown = sync.OnceValue(func() []probability {
	return slices.Repeat([]probability{evenOdds}, len(literalModel{}))
})

func forget(tables ...[]probability) {
	for _, table := range tables {
		copy(table, unknown())
	}
}

// The state after each kind of symbol, by the state before.
var (
	afterLiteral     = [states]uint8{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5}
	afterMatch       = [states]uint8{7, 7, 7, 7, 7, 7, 7, 10, 10, 10, 10, 10}
	afterRepeat      = [states]uint8{8, 8, 8, 8, 8, 8, 8, 11, 11, 11, 11, 11}
	afterShortRepeat = [states]uint8{9, 9, 9, 9, 9, 9, 9, 11, 11, 11, 11, 11}
)

// decode fills window[at:] from the first packed bytes of in, and says whether
// they were sound. The window starts where the dictionary does, give or take a
// multiple of 16 bytes, and has overrun bytes of spare capacity.
func (m *model) decode(window []byte, at uint, in *[maxPacked]byte, packed int, dictionary uint32) bool {
	r := rangeDecoder{span: ^uint32(0), code: binary.BigEndian.Uint32(in[1:]), at: 5, in: in}
	for at < uint(len(window)) {
		state, phase := m.state, at&m.phaseMask%16
		var set bool
		if r, set = r.refill().bit(&m.isMatch[state][phase]); !set {
			context := at & m.literalPhaseMask << (m.contextBits % 8)
			if at > 0 {
				context += uint(window[at-1]) << (m.contextBits % 8) >> 8
			}
			var literal uint32
			if state < literalStates {
				r, literal = r.tree(m.literal[context%16][:1<<8])
			} else {
				r, literal = r.predictedLiteral(&m.literal[context%16], uint32(window[at-uint(m.recent[0])-1]))
			}
			window[at] = byte(literal)
			at++
			m.state = uint(afterLiteral[state])
			continue
		}

		var length uint32
		if r, set = r.refill().bit(&m.isRepeat[state]); !set {
			m.recent[3], m.recent[2], m.recent[1] = m.recent[2], m.recent[1], m.recent[0]
			r, length = r.length(&m.matchLength, phase)
			r, m.recent[0] = r.distance(&m.distance, length)
			length += minMatch
			m.state = uint(afterMatch[state])
		} else {
			r, length = m.repeat(r, phase)
		}
		distance, end := uint(m.recent[0])+1, at+uint(length)
		if m.recent[0] >= dictionary || distance > at || end > uint(len(window)) {
			return false
		}
		if distance >= overrun {
			for whole := window[:cap(window)]; at < end; at += overrun {
				*(*[overrun]byte)(whole[at:]) = [overrun]byte(whole[at-distance:])
			}
		} else {
			for ; at < end; at++ {
				window[at] = window[at-distance]
			}
		}
		at = end
	}
	r = r.refill()
	return in[0] == 0 && r.at == packed && r.code == 0
}

// repeat decodes a match at a recent distance, which it makes the latest.
func (m *model) repeat(r rangeDecoder, phase uint) (_ rangeDecoder, length uint32) {
	state, age := m.state, 0
	var set bool
	for ; age < len(m.isOlder); age++ {
		if r, set = r.refill().bit(&m.isOlder[age][state]); !set {
			break
		}
	}
	if age == 0 {
		if r, set = r.refill().bit(&m.isLongRepeat[state][phase]); !set {
			m.state = uint(afterShortRepeat[state])
			return r, 1
		}
	}
	for ; age > 0; age-- {
		m.recent[age], m.recent[age-1] = m.recent[age-1], m.recent[age]
	}
	m.state = uint(afterRepeat[state])
	r, length = r.length(&m.repeatLength, phase)
	return r, length + minMatch
}
