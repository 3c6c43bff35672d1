package oauth

import (
	"regexp"
	"strings"
	"testing"
)

func TestAdviceNamesFieldsAndNoValues(t *testing.T) {
	for _, c := range []struct {
		body   string
		likely *regexp.Regexp
		want   string
	}{
		{`{"ok": true, "authed_user": {"access_token": "SECRET", "token_type": "user", "refresh_token": "SECRET"}}`, tokenField, "has it at authed_user.access_token,"},
		{`{"data": [{"accessToken": "SECRET"}]}`, tokenField, "has it at data.0.accessToken,"},
		{`oauth_token=SECRET`, tokenField, "has it at oauth_token,"},
		{`{"key": "SECRET", "SECRET": "x", "SECRET-0123456789": {"token": "x"}}`, tokenField, "the reply's fields: key."},
		{`{"user": {"id": 7, "valid": "yes"}, "teamId": "SECRET", "sub": null}`, idField, "which the reply has: user.id, teamId."},
		{`<html>SECRET`, tokenField, ""},
	} {
		got := adviseOnPath(readDocument([]byte(c.body)), secrets{"", "SECRET"}, "key", "path", c.likely)
		if !strings.Contains(got, c.want) || c.want == "" && got != "" || strings.Contains(got, "SECRET") {
			t.Errorf("%s: got %q, want %q", c.body, got, c.want)
		}
	}
}
