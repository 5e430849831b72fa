// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package textenc

import (
	"math/rand/v2"
	"testing"
)

func TestManyControlsAreNeverText(t *testing.T) {
	random, rejected := rand.New(rand.NewPCG(1, 2)), 0
	for range 5000 {
		head := make([]byte, random.IntN(400))
		for i := range head {
			if head[i] = "ab \r\n\xc3\xa9"[random.IntN(7)]; random.IntN(16) == 0 {
				head[i] = byte(random.IntN(' '))
			}
		}
		if hasManyControls(head) {
			if rejected++; readsAsText(head, UTF8) {
				t.Fatalf("%q is text", head)
			}
		}
	}
	if rejected < 100 {
		t.Errorf("only %d samples have many controls", rejected)
	}
}
