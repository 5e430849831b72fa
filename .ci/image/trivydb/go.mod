module github.com/spdxgen/spdxgen/ci/trivydb

go 1.26.0

require go.etcd.io/bbolt v1.4.3

require golang.org/x/sys v0.29.0 // indirect
