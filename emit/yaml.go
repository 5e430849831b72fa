// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

// yamlEncoder spells a tree as YAML in block style. Every string is in double
// quotes, the one style in which no value turns into a number, a date, a
// Boolean or syntax, in YAML 1.1 and 1.2 alike.
type yamlEncoder struct {
	out   *buffer
	depth int  // the count of open objects and arrays
	dash  bool // whether the line so far is the "- " of an object in an array
}

// next begins a member, and leaves the line open after its "key:" or "-".
func (e *yamlEncoder) next(key string) {
	if e.dash {
		e.out.put(" ")
	} else {
		e.out.put(indentation[1 : 2*e.depth-1])
	}
	e.dash = false
	if key == "" {
		e.out.put("-")
	} else {
		e.out.put(key, ":")
	}
}

func (e *yamlEncoder) object(key string) {
	if e.depth > 0 {
		e.next(key)
		if e.dash = key == ""; !e.dash {
			e.out.put("\n")
		}
	}
	e.depth++
}

func (e *yamlEncoder) array(key string) { e.object(key) }

func (e *yamlEncoder) end() {
	e.depth--
	e.out.spill()
}

func (e *yamlEncoder) str(key, value string) {
	if value == "" {
		return
	}
	e.next(key)
	e.out.b = append(appendEscaped(append(e.out.b, ' ', '"'), value), '"', '\n')
}

func (e *yamlEncoder) digest(key, raw string) {
	e.next(key)
	e.out.put(` "`)
	e.out.putHex(raw)
	e.out.put("\"\n")
}

func (e *yamlEncoder) literal(key, value string) {
	e.next(key)
	e.out.put(" ", value, "\n")
}
