// Package e2e tests grantd from outside, through its real server and on both databases.
package e2e

import (
	"testing"

	"github.com/grantd/grantd/test/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }
