// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package script

import (
	"strings"
	"testing"
)

// In each script, CODE, NOTE and DATA stand in code, a comment and a string.
var scripts = map[string]string{
	"a.py": `#!/usr/bin/python
# NOTE, isn't it
r"""NOTE
NOTE"""
__license__ = "NOTE"
def f(CODE="DATA # DATA"):  # NOTE
    '''NOTE'''
    return ("DATA \" DATA"
            "DATA", CODE)
text = """\
# DATA
"""
more = \
    "DATA"
"NOTE"
`,
	"a.rb": `=begin
NOTE's
=end
puts 'DATA', CODE
list << CODE
x =~ /'/ # NOTE
# NOTE's
text = <<~TEXT
  # DATA
  TEXT
y = %q(DATA (DATA) DATA) + CODE
__END__
"NOTE"
`,
	"a.php": `<p>"NOTE"</p><?php
/* NOTE's */ echo "DATA
DATA", CODE; // NOTE
$a = <<<'END'
/* DATA */
END;
CODE ?> 'NOTE'
`,
	"run": `#!/usr/bin/env bash
echo $# 'DATA\' CODE "DATA" # NOTE
cat > x <<-'EOF'
# DATA's
	EOF
: <<EOF
NOTE
EOF
: 'NOTE'
echo $((1 << CODE))
# NOTE
`,
	"a.c": `puts("NOTE");`,
}

func TestPartAt(t *testing.T) {
	var r Reader
	for name, text := range scripts {
		r.Reset(LanguageOf(name, []byte(text)))
		for word, want := range map[string]Part{"CODE": Code, "NOTE": Comment, "DATA": String} {
			for at := range len(text) {
				if got := r.PartAt([]byte(text), at); strings.HasPrefix(text[at:], word) && got != want {
					t.Errorf("%s, line %d: %s is part %d", name, 1+strings.Count(text[:at], "\n"), word, got)
				}
			}
		}
	}
}

func FuzzPartAt(f *testing.F) {
	for name, text := range scripts {
		f.Add(name, []byte(text))
	}
	f.Fuzz(func(t *testing.T, name string, text []byte) {
		var r Reader
		r.Reset(LanguageOf(name, text))
		r.PartAt(text, len(text))
		end := 0
		for _, s := range r.stretches {
			if s.start < end || s.end < s.start || s.end > len(text) {
				t.Fatalf("the stretches are %v", r.stretches)
			}
			end = s.end
		}
	})
}
