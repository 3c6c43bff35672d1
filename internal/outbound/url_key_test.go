package outbound

import "testing"

func TestHide(t *testing.T) {
	const secret = "12:a/b+c é"
	for text, want := range map[string]string{
		"https://a.example/x?key=12%3Aa%2Fb%2Bc+%C3%A9&page=2":           "https://a.example/x?page=2",
		"<https://a.example/x?page=2&key=12:a/b%2bc%20%c3%a9>; rel=next": "<https://a.example/x?page=2>; rel=next",
		"/x?key=12:a/b+c é":                                                "/x",
		"https://a.example/bot12:a%2Fb+c%20%C3%A9/x":                       "https://a.example/botREDACTED/x",
		"/login?next=%2Fx%3Fkey%3D12%253Aa%252Fb%252Bc%2B%25C3%25A9%26p=1": "/login?next=%2Fx%3Fkey%3DREDACTED%26p=1",
		"https://a.example/x?key=other%20one":                              "https://a.example/x?key=other%20one",
	} {
		if got := hide(text, secret); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestTheManifestsParametersWin(t *testing.T) {
	if got := withParams("b=%2f&k%65y=mine&a&key", map[string]string{"key": "a&b"}); got != "b=%2f&a&key=a%26b" {
		t.Error(got)
	}
}
