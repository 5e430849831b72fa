// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"regexp"
	"strings"
	"sync"
)

// platformWords start the part of an archive's name that says where it runs.
const platformWords = `
	aix alpine android apple cygwin darwin dragonfly freebsd illumos ios linux linux32 linux64 mac macos macosx manylinux\d*
	mingw mingw32 mingw64 msvc musl musllinux netbsd openbsd osx solaris sunos wasi win win32 win64 windows
	32bit 64bit aarch64 amd64 arm arm32 arm64 armel armhf armv\d+[a-z]* i[3-6]86 ia32 loong64 loongarch64 mips mips64 mips64el mips64le
	mipsel noarch powerpc powerpc64 powerpc64le ppc ppc64 ppc64el ppc64le riscv64 riscv64gc s390x universal universal2 wasm32 x64 x86`

var platformAtEnd = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)[-_. ](` + strings.Join(strings.Fields(platformWords), "|") + `)([-_. ].*)?$`)
})

// withoutPlatform cuts "1.2.3_linux_amd64" to "1.2.3".
func withoutPlatform(version string) string {
	if !strings.ContainsFunc(version, func(c rune) bool { return c >= 'A' }) {
		return version
	}
	return platformAtEnd().ReplaceAllString(version, "")
}
