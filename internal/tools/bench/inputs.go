// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

// The inputs, by their names in the data folder.
const (
	linux        = "linux-source-6.1"
	linuxXZ      = linux + ".tar.xz"
	linuxGzip    = linux + ".tar.gz"
	tenfold      = "tenfold"
	smallProject = "small-project"
	largeFile    = "1GB"
	hugeFile     = "10GB"
	projects     = "projects"
	nodeModules  = "node-modules"
	ownWords     = "node-modules-own-words"
	virtualEnv   = "virtual-environment"
	cargoVendor  = "cargo-vendor"
	jars         = "jars"
)

// projectsRecipe unpacks the upstream tarballs of 21 source packages of Debian 12.
// apt gets state of its own, since few systems list the source packages.
const projectsRecipe = `
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' | sort -u | grep -m1 '/debian/$')
echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" >sources.list
mkdir -p lists/partial
apt=(apt-get -qq "-oDir::Etc::SourceList=$PWD/sources.list" -oDir::Etc::SourceParts=- "-oDir::State::Lists=$PWD/lists" "-oDir::Cache=$PWD")
"${apt[@]}" update
for name in busybox coreutils curl erlang ffmpeg ghostscript git gnupg2 godot imagemagick mesa \
  openldap openssh perl php8.2 redis sqlite3 systemd u-boot vim zlib; do
  "${apt[@]}" source --download-only --tar-only "$name"
  mkdir -p "$1/$name"
  tar -xf "$(find . -maxdepth 1 -name "${name}_*.orig.tar.*" ! -name '*.asc')" -C "$1/$name"
done`

const jarsRecipe = `
starter() { echo "<dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-$1</artifactId><version>3.3.4</version></dependency>"; }
echo "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>a</artifactId><version>1</version>
  <dependencies>$(starter web)$(starter data-jpa)</dependencies></project>" >pom.xml
mvn --quiet --batch-mode dependency:copy-dependencies "-DoutputDirectory=$1"`

// ownWordsRecipe adds a package whose license file matches no listed text.
const ownWordsRecipe = `
cp -alH ../node-modules "$1"; mkdir "$1/node_modules/own-words"; cd "$1/node_modules/own-words"
echo '{"name": "own-words", "version": "1.0.0", "license": "SEE LICENSE IN LICENSE"}' >package.json
echo 'Whoever receives this package may run it on up to five machines of their own, for as long as
they pay the yearly fee. They must not hand it on, rent it out, or build a rival product from it.
We give no promise that it works, and we answer for no loss that comes of using it.' >LICENSE`

// recipes are the scripts that make the inputs. Each runs in an empty folder
// inside the data folder, and leaves its input there under the name $1.
var recipes = map[string]string{
	linuxXZ:       `apt-get download linux-source-6.1; dpkg-deb -x ./*.deb .; mv "usr/src/$1" .`,
	linux:         `tar -xf "../$1.tar.xz"`,
	linuxGzip:     `xz -dc "../${1%.gz}.xz" | gzip >"$1"`,
	tenfold:       `mkdir "$1"; for i in 0 1 2 3 4 5 6 7 8 9; do cp -alH ../linux-source-6.1 "$1/$i"; done`,
	smallProject:  `mkdir "$1"; c=(../linux-source-6.1/lib/*.c); cp "${c[@]:0:99}" "$1"; cp /usr/share/common-licenses/GPL-2 "$1/LICENSE"`,
	largeFile:     `truncate -s "$1" "$1"`,
	hugeFile:      `truncate -s "$1" "$1"`,
	projects:      projectsRecipe,
	nodeModules:   `mkdir "$1"; cd "$1"; echo '{}' >package.json; npm install --silent --ignore-scripts express react react-dom jest eslint webpack`,
	virtualEnv:    `python3 -m venv "$1"; "$1/bin/pip" --quiet install Django numpy pandas Pillow cryptography`,
	cargoVendor:   `cargo new --quiet --vcs none "$1"; cd "$1"; cargo add --quiet ring url tokio --features tokio/full; cargo vendor --quiet`,
	ownWords:      ownWordsRecipe,
	jars:          jarsRecipe,
	fewPackages:   packagesRecipe,
	manyPackages:  packagesRecipe,
	programsImage: imageRecipe,
}

func (b *bench) input(name string) string { return filepath.Join(b.data, name) }

func (b *bench) makeLinux() error {
	if err := os.MkdirAll(b.data, 0o755); err != nil {
		return err
	}
	if err := b.make(linuxXZ); err != nil {
		return fmt.Errorf("%w\nwithout Debian's apt, put %s into %s yourself", err, linuxXZ, b.data)
	}
	return b.make(linux)
}

// make makes an input, unless it is there. An interrupted run leaves no half
// input under its name.
func (b *bench) make(name string) error {
	if _, err := os.Stat(b.input(name)); err == nil {
		return nil
	}
	log.Print("making ", b.input(name))
	folder, err := os.MkdirTemp(b.data, "partial")
	if err != nil {
		return err
	}
	if _, err = shell(`cd "$2"; `+recipes[name], name, folder).run(nil); err == nil {
		err = os.Rename(filepath.Join(folder, name), b.input(name))
	}
	return errors.Join(err, os.RemoveAll(folder))
}

// warm makes the inputs, and reads them into the cache.
func (b *bench) warm(names ...string) error {
	for _, name := range names {
		if err := b.make(name); err != nil {
			return err
		}
		if _, err := shell(`find -H "$1" -type f -exec cat {} +`, b.input(name)).run(nil); err != nil {
			return err
		}
	}
	return nil
}
