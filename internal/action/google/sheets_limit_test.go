package google

import (
	"io"
	"strings"
	"testing"
)

func TestCellsAreCountedAsTheyArrive(t *testing.T) {
	wide := "[" + strings.Repeat("1,", 999) + "1],"
	for name, c := range map[string]struct {
		rows    string
		refused bool
	}{
		"at the limit":         {wide + strings.Repeat("[],", 1998), false},
		"ragged":               {wide + strings.Repeat("[],", 100_000), true},
		"tall":                 {strings.Repeat("[1],", 2*maxCells), true},
		"brackets within text": {strings.Repeat(`["\\","\"`+strings.Repeat("[],", 1000)+`"],`, 3000), false},
	} {
		reply := strings.NewReader(`{"range":"'[a'!A1","values":[` + c.rows + `[1]]}`)
		_, err := io.Copy(io.Discard, limitCells(countingCells(t.Context()), io.NopCloser(reply)))
		if hasReason(err, reasonFileTooLarge) != c.refused || c.refused && reply.Len() == 0 {
			t.Errorf("%s: %v, with %d bytes unread", name, err, reply.Len())
		}
	}
}
