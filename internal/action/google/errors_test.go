package google

import (
	"net/http"
	"testing"
	"time"

	"google.golang.org/api/googleapi"
)

func TestTheWaitThatGoogleNames(t *testing.T) {
	now := time.Date(2027, 1, 5, 9, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		header, message, body string
		seconds               float64
	}{
		{header: "86400", seconds: 86400},
		{header: "Tue, 05 Jan 2027 09:02:00 GMT", seconds: 120},
		{header: "soon"},
		{header: "-5"},
		{message: "User-rate limit exceeded.  Retry after 2027-01-05T09:15:00.200Z (Mail sending)", seconds: 901},
		{message: "Retry after 2027-01-05T08:00:00Z"},
		{body: `{"error":{"details":[{"reason":"X"},{"retryDelay":"30s"}]}}`, seconds: 30},
	} {
		reply := errorReply{&googleapi.Error{Header: http.Header{"Retry-After": {c.header}}, Message: c.message, Body: c.body}}
		if got := reply.wait(now); got.Seconds() != c.seconds {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
