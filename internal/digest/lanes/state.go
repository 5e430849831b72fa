// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lanes

import "github.com/spdxgen/spdxgen/internal/digest/interleave"

// state has a column for each lane. Its rows are the words of the three
// digests, and then a mask that is set while the lane is on its last block.
type state [lastBlockRow + 1][Max]uint32

const lastBlockRow = len(interleave.Words{})

func (s *state) reset(lane int) {
	for row, word := range interleave.Initial() {
		s[row][lane] = word
	}
	s[lastBlockRow][lane] = 0
}

func (s *state) markLast(lane int) {
	s[lastBlockRow][lane] = ^uint32(0)
}

func (s *state) column(lane int) (words interleave.Words) {
	for row := range words {
		words[row] = s[row][lane]
	}
	return words
}
