// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxEvidence bounds the record of one package. A file of third-party notices can hold thousands.
const maxEvidence = 200

// statementKey tells the statements of a package apart.
type statementKey struct {
	source, license string
	line            int32
}

func (s statement) key() statementKey {
	return statementKey{s.source, s.license.String(), s.finding.StartLine}
}

// outcome is what became of a statement.
type outcome struct {
	counts bool
	reason string
}

func (d *declaration) decide(s statement, counts bool, reason string) {
	if d.outcomes == nil {
		d.outcomes = map[statementKey]outcome{}
	}
	d.outcomes[s.key()] = outcome{counts, reason}
}

// setAside gives the reason for which statements are no part of the declared license,
// should they turn out not to be.
func (d *declaration) setAside(statements []statement, reason string) {
	for _, s := range statements {
		d.decide(s, false, reason)
	}
}

func (d *declaration) record(e spdx.LicenseEvidence) {
	if len(d.evidence) < maxEvidence {
		d.evidence = append(d.evidence, e)
	}
}

func (d *declaration) recordStatement(s statement, counts bool, reason string) {
	d.record(spdx.LicenseEvidence{
		Source: s.source, StartLine: s.finding.StartLine, EndLine: max(s.finding.StartLine, s.finding.EndLine),
		License: s.license.String(), Counts: counts, Reason: reason,
	})
}

// finishEvidence returns each piece of evidence with what became of it. What counts comes first.
func (d *declaration) finishEvidence() []spdx.LicenseEvidence {
	declared, seen := d.declared, map[statementKey]bool{}
	add := func(statements []statement, agrees, differs outcome) {
		for _, s := range statements {
			o, isDecided := d.outcomes[s.key()]
			if isPart := declared.holdsPartOf(s); isPart && !o.counts && (!isDecided || agrees.counts) {
				o = agrees
			} else if !isDecided {
				o = differs
			}
			if !seen[s.key()] {
				seen[s.key()] = true
				d.recordStatement(s, o.counts, o.reason)
			}
		}
	}
	for _, t := range d.texts {
		add(t.own, outcome{true, "These are the terms for the package's own work."}, outcome{false, "Other evidence is more exact."})
		if len(t.own)+len(t.others) == 0 {
			d.record(spdx.LicenseEvidence{Source: t.name, Reason: "It states no license."})
		}
	}
	add(d.wholeStatements(), outcome{false, "It agrees, and adds nothing."}, outcome{false, "The manifest or a license file says what the package is under."})
	d.recordVotes()
	for _, t := range d.texts {
		aPart := outcome{false, "These are the terms of a part of the package, or of a third party."}
		add(t.others, aPart, aPart)
	}
	slices.SortStableFunc(d.evidence, func(a, b spdx.LicenseEvidence) int { return cmp.Compare(rankOfEvidence(a), rankOfEvidence(b)) })
	return d.evidence
}

func rankOfEvidence(e spdx.LicenseEvidence) int {
	if e.Counts {
		return 0
	}
	return 1
}

// recordVotes records the licenses that the most source files are under, if they were counted.
func (d *declaration) recordVotes() {
	const mostShown = 8
	s := d.votes
	if s == nil {
		return
	}
	declared := statedSet{}
	if d.license != nil {
		declared.add(d.license)
	}
	for _, v := range s.votes[:min(len(s.votes), mostShown)] {
		e := spdx.LicenseEvidence{Source: s.describe(v.files) + ", such as " + v.example.Out.Name, License: v.license.String()}
		switch {
		case v.license.Op == 0 && declared[v.license.String()] || declared[orderless(v.license)]:
			e.Counts, e.Reason = true, "The package's own notices bear the declared license out."
		case v.license.Op == spdx.Or:
			e.Reason = "A choice in some files offers nothing for the others."
		default:
			e.Reason = "It applies to those files, and not to the package as a whole."
		}
		d.record(e)
	}
	if s.withoutVote > 0 {
		d.record(spdx.LicenseEvidence{
			Source: prose.Counted(s.withoutVote, "further source file", "further source files") + " with a license",
			Reason: "Bundled code, build helpers, tests and documentation have no vote.",
		})
	}
}
