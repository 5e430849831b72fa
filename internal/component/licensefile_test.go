// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"strings"
	"testing"
)

func TestIsLicenseFile(t *testing.T) {
	for want, names := range map[bool]string{
		true: `LICENSE a/b/license.md LICENCE.txt COPYING COPYING.LESSER COPYING3.LIB COPYRIGHT UNLICENSE LICENSE-MIT LICENSE.APACHE2
			MIT-LICENSE.txt LICENSE_1_0.txt LICENSE-2.0 License.rst LICENSE.html MIT.LICENSE LICENSE.BSD LICENSE.PHP LICENSE.Go
			gpl-3.0.txt GPLv3 lgpl.txt Apache-2.0.md MIT.txt BSD-3-Clause CC0-1.0`,
		false: `README license.go licenses.json license_test.py logo.png.license copy.txt licensed.txt .license LICENSE/a.txt
			license-header.txt THIRD-PARTY-LICENSES LICENSE-3rdparty.txt check-license.sh copyright.el apache.txt apache2 gpl.c bsd mit.md`,
	} {
		for name := range strings.FieldsSeq(names) {
			if IsLicenseFile(name) != want {
				t.Errorf("IsLicenseFile(%q) = %v", name, !want)
			}
		}
	}
}
