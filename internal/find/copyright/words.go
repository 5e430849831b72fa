// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"strings"
	"sync"
)

// class is what is known of a word. A word may be in several classes.
type class uint16

const (
	link         class = 1 << iota // joins names, and cannot end a holder
	company                        // a legal form
	institution                    // names a kind of body
	group                          // stands for holders who are not named
	abbreviation                   // its period does not end a sentence
	prose                          // starts or continues a sentence, so it is no part of a name
	grammar                        // is prose that only joins or points, as "in" and "this" do
	legal                          // follows "copyright" where that is a noun
	determiner                     // comes before "copyright" where that is a noun
	date                           // stands among years
	blank                          // is itself a placeholder
	slot                           // names what belongs in a placeholder's brackets
	licenseName                    // starts the name of a license
	qualifier                      // comes before a mark, and changes what the statement says
	particle                       // is part of a person's name, in lower case
)

// wordClasses has each word in lower case.
var wordClasses = []struct {
	class class
	words string
}{
	{link, `and of the for by at et und y or its their his her and/or other as represented on behalf a an all individual
		respective many several original`},
	{link | particle, `de del della der den di da das do dos du des la le les van von vom zu zur ten ter af av bin el aan`},
	{company, `inc incorporated corp corporation co company ltd limited llc llp lp plc pty pte pvt gmbh mbh ag kg ab oy oyj
		aps asa sa s.a s.a.s sas sarl srl s.r.l spa s.p.a bv b.v nv n.v k.k kk e.v s.r.o a.s a/s s.l o.o z.o.o ltda l.p l.l.c`},
	{institution, `foundation university universitaet universität universite université universiteit universidad institute institut
		college laboratory laboratories lab labs department dept center centre consortium project association society group team
		systems technologies technology software research microsystems communications networks solutions engineering
		international electronics semiconductor semiconductors instruments enterprises alliance regents studios council
		organization organisation academy school agency government community industries consulting`},
	{group, `authors contributors developers maintainers others affiliates subsidiaries licensors suppliers parties al team
		project community people friends members coreteam committers contributers various subsidiary`},
	{abbreviation, `inc corp co ltd pty pte pvt jr sr dr prof mr mrs ms st dept univ al ph sp bros intl tech llc ing dipl mfg ave rd`},
	{prose | grammar, `is are was were be been being has have had may can must shall should will would does not no if it this
		these that those which who whose when where while whether unless except but so to in into from with without under per
		than then we you i me my our your us there here any some each every such both`},
	{prose, `see refer read please visit contact send write ask them email e-mail mail url homepage website web http
		rights right reserved tous droits alle rechte todos derechos
		license licence licenses licences licensed licenced licensing released distributed distributable redistribution
		redistribute redistributions permission permitted provided published available subject use used using usage
		freely confidential proprietary unpublished everyone copying copy terms conditions warranty disclaimer
		written modified based derived adapted ported created developed contributed maintained updated added changed changes
		converted rewritten edited taken copied inspired extended fixed revised translated implemented generated originally
		portions portion parts author maintainer contributor version revision file files program note thanks
		spdx-license-identifier spdx-filecopyrighttext gpl gplv2 gplv3 lgpl 0-clause 2-clause 3-clause
		return returns const var function import define include typedef else end endif null true false nil none unknown todo`},
	{legal, `notice notices holder holders owner owners ownership law laws act statement statements license licence licenses
		information info interest protection infringement treaty treaties convention office assignment assignments agreement
		grant claim claims header headers line lines text string strings year years date dates message messages sign symbol
		status terms disclaimer disclaimers policy page section patent patents trademark trademarks permission notification
		legend label banner file files field tag template format comment check registration directive regulations violation
		work works material materials software code and or name names list details attribution issues issue update updates
		change changes character block boilerplate designs rights right term`},
	{determiner, `the above a an any this that these those such no of under all its their your our my said following
		applicable original appropriate existing own in by for with without and or to on u.s international`},
	{date, `january february march april may june july august september october november december
		jan feb mar apr jun jul aug sep sept oct nov dec present current now today onwards onward later since year years`},
	{blank, `yyyy yyyy-yyyy yy xxxx xxxxx xxx 19xx 19yy 20xx 20yy 200x 201x 202x 199x fullname yourname current_year
		copyright_year copyright_holder package's`},
	{slot, `year years date dates name names owner owners holder holders author authors organization organisation
		company copyright user project email your insert`},
	{qualifier, `portions portion parts not`},
	{licenseName, `mit bsd apache gnu isc mozilla dual`},
}

var vocabulary = sync.OnceValue(func() map[string]class {
	words := make(map[string]class, 800)
	for _, row := range wordClasses {
		for word := range strings.FieldsSeq(row.words) {
			words[word] |= row.class
		}
	}
	return words
})

// classOf returns the classes of a word in any letter case.
func classOf(words map[string]class, word []byte) class {
	var buffer [24]byte
	if len(word) > len(buffer) {
		return 0
	}
	folded := buffer[:copy(buffer[:], word)]
	for i, c := range folded {
		if 'A' <= c && c <= 'Z' {
			folded[i] = c | 0x20
		}
	}
	return words[string(folded)]
}

// is says whether the i-th token is one of the words, which are in lower case.
func (l *lexer) is(i int, words ...string) bool {
	text := l.textOf(*l.token(i))
	for _, word := range words {
		if len(text) == len(word) && hasPrefixFold(text, word) {
			return true
		}
	}
	return false
}
