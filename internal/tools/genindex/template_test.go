// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"reflect"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
)

func TestCompile(t *testing.T) {
	const template = `<<beginOptional>>Title<<endOptional>>. <<var;name="bullet";original="1.";match=".{0,20}">> Use <<var;name="it";original="it";match="it|this\s+work">> well. <<var;name="who";original="";match=".+">> No warranty.`
	var got index.Source
	if err := compile(template, &got); err != nil {
		t.Fatal(err)
	}
	flagDisclaimers(&got)
	want := index.Source{
		Words: strings.Fields("title use it well no warranty"),
		Flags: []index.Flags{index.Optional | index.Opening, index.Opening, index.Variable, 0, index.Disclaimer | index.Opening, index.Disclaimer},
		Slots: []index.Slot{{From: 2, To: 3, Words: []string{"it", "this", "work"}}, {From: 4, To: 4, Any: true}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	for _, faulty := range []string{"Use it. <<beginOptional>>well", "<<beginOptional>>Use it.<<endOptional>>"} {
		if compile(faulty, &index.Source{}) == nil {
			t.Errorf("%q compiles", faulty)
		}
	}
}
