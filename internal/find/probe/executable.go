// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package probe

// Executables leaves an [Executable] on each file that [IsExecutable] tells.
var Executables = Probe{
	Wants: func(_ string, head []byte) bool { return IsExecutable(head) },
	New:   func(string) Finder { return Executable{} },
}

// Executable marks a program or a shared library. It is its own Finder.
type Executable struct{}

// Size implements [Mark].
func (Executable) Size() int { return 0 }

func (Executable) Write(p []byte) (int, error) { return len(p), nil }

// Marks implements [Finder].
func (e Executable) Marks() []Mark { return []Mark{e} }

var executableStarts = [...]string{
	"\x7fELF",
	"MZ",                                                   // PE
	"\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe", "\xfe\xed\xfa", // Mach-O
	"\x01\xf7", // XCOFF
	"\x00asm",  // WebAssembly
}

// IsExecutable reports whether a file starts like a program or a shared library
// of machine code, or like WebAssembly.
func IsExecutable(head []byte) bool {
	for _, start := range executableStarts {
		if hasPrefix(head, start) {
			return true
		}
	}
	return isUniversalBinary(head)
}

// isUniversalBinary tells a Mach-O file for several processors from a Java
// class, which has the same magic number. Where that counts its few processors,
// a class has its version, 45 or more.
func isUniversalBinary(head []byte) bool {
	const firstJavaVersion = 45
	if !hasPrefix(head, "\xca\xfe\xba") || len(head) < 8 {
		return false
	}
	return hasPrefix(head[4:], "\x00\x00\x00") && head[7] < firstJavaVersion
}

func hasPrefix(data []byte, prefix string) bool {
	return len(data) >= len(prefix) && string(data[:len(prefix)]) == prefix
}
