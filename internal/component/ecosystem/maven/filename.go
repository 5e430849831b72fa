// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// archiveTypes are the extensions of Java's archives.
var archiveTypes = []string{"jar", "war", "ear", "aar", "hpi", "jpi", "sar", "nar", "rar"}

// IsArchive reports whether a file has the name of a Java archive.
func IsArchive(name string) bool {
	_, extension := splitExtension(name)
	return slices.Contains(archiveTypes, extension)
}

func splitExtension(name string) (stem, extension string) {
	base := path.Base(name)
	extension = path.Ext(base)
	return strings.TrimSuffix(base, extension), strings.ToLower(strings.TrimPrefix(extension, "."))
}

var (
	// classifierAtEnd matches the usual classifiers. Any other ending counts as
	// a part of the version, as in guava-33.0.0-jre.
	classifierAtEnd = value.Pattern(`-(sources|javadoc|tests?|test-sources|all|shaded|uber|standalone|plain|no_?aop|jar-with-dependencies|` +
		`(?:natives-)?(?:linux|osx|macos|windows)(?:-\w+)?)$`)
	// versionQualifier matches the words within a version, as in 1.0-beta-2.1.
	versionQualifier = value.Pattern(`^(?i:\d+\..*|(?:alpha|beta|rc|cr|m|milestone|pre|preview|snapshot|incubating|ea|sp|patch|android|jre)?\d*)$`)
	dottedNumber     = value.Pattern(`^\d+\.\d`)
	// snapshotTime stands in a file's name for the word SNAPSHOT.
	snapshotTime = value.Pattern(`-\d{8}\.\d{6}-\d+`)
	gradleHash   = value.Pattern(`^[0-9a-f]{30,40}$`)
	groupName    = value.Pattern(`^[A-Za-z][\w-]*(\.[\w-]+)*$`)
)

// fromFileName reads ARTIFACT-VERSION-CLASSIFIER. hint is the version that the
// manifest gives. Without a version in the name, the result is empty.
func fromFileName(stem, hint string) (c Coordinates) {
	parts := strings.Split(stem, "-")
	start := 0
	for i := 1; i < len(parts); i++ {
		if part := parts[i]; part == "" || part[0] < '0' || part[0] > '9' {
			continue
		}
		// The artifact may hold a number itself, as log4j-1.2-api does.
		followsName := dottedNumber().MatchString(parts[i]) && !versionQualifier().MatchString(parts[i-1])
		if start == 0 || followsName {
			start = i
		}
		if hint != "" && strings.HasPrefix(strings.Join(parts[i:], "-")+"-", hint+"-") {
			start = i
			break
		}
	}
	if start == 0 {
		return c
	}
	c.Artifact = strings.Join(parts[:start], "-")
	c.Version = strings.Join(parts[start:], "-")
	if m := classifierAtEnd().FindStringSubmatch(c.Version); m != nil {
		c.Version = strings.TrimSuffix(c.Version, m[0])
		c.Classifier = m[1]
	}
	return c
}

// classifierIn returns what follows an artifact and its version in a file's
// name, and whether the name starts with those.
func classifierIn(stem string, c Coordinates) (string, bool) {
	if strings.HasSuffix(c.Version, "-SNAPSHOT") {
		stem = snapshotTime().ReplaceAllString(stem, "-SNAPSHOT")
	}
	rest, ok := strings.CutPrefix(stem+"-", c.Artifact+"-"+c.Version+"-")
	if !ok {
		return "", false
	}
	return strings.TrimSuffix(rest, "-"), true
}

// repositoryFolders are the names of folders that hold a Maven repository.
var repositoryFolders = []string{"m2repository", "maven-repo", "maven-repository", "maven2"}

// fromPlace reads a file's path in a repository. That of Maven is
// GROUP/AS/FOLDERS/ARTIFACT/VERSION/FILE, and only a known top folder tells
// where the group starts. That of Gradle is GROUP/ARTIFACT/VERSION/HASH/FILE.
// The result is empty for any other path.
func fromPlace(name string) Coordinates {
	stem, _ := splitExtension(name)
	folders := strings.Split(path.Dir(name), "/")
	inGradle := gradleHash().MatchString(folders[len(folders)-1])
	if inGradle {
		folders = folders[:len(folders)-1]
	}
	n := len(folders)
	if n < 2 {
		return Coordinates{}
	}
	c := Coordinates{Artifact: folders[n-2], Version: folders[n-1]}
	above := folders[:n-2]
	var ok bool
	c.Classifier, ok = classifierIn(stem, c)
	if !ok {
		return Coordinates{}
	}
	for i, folder := range above {
		isLocal := folder == "repository" && (i == 0 || above[i-1] == ".m2")
		if c.Group == "" && (isLocal || slices.Contains(repositoryFolders, folder)) {
			c.Group = strings.Join(above[i+1:], ".")
		}
	}
	if inGradle && len(above) > 0 {
		c.Group = above[len(above)-1]
	}
	if !groupName().MatchString(c.Group) {
		c.Group = ""
	}
	return c
}
