// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import "fmt"

const programsImage = "programs.tar"

// imageRecipe makes the image that CI scans, from the folder that the benchmark was started in.
const imageRecipe = `image=$PWD/$1; cd "$OLDPWD"; .ci/image/make.sh "$image"`

// syftScript writes the tag:value document of $1, of the given kind, to standard
// output. Syft lists only the files of packages unless told otherwise.
func syftScript(kind string) string {
	return fmt.Sprintf(`SYFT_CHECK_FOR_APP_UPDATE=false SYFT_FILE_METADATA_SELECTION=all SYFT_FILE_METADATA_DIGESTS=md5,sha1,sha256 `+
		`exec syft scan -q -o spdx-tag-value "%s:$1"`, kind)
}

// imageExperiment needs syft on the PATH.
func (b *bench) imageExperiment() experiment {
	return experiment{
		name: "image", inputs: []string{programsImage}, slow: true,
		baseline: "Syft", against: shell(syftScript("docker-archive"), b.input(programsImage)),
		subjects: []subject{{"An image of real programs", b.scan(programsImage, "out.spdx"), []target{timeRatio(0.33)}}},
	}
}
