package manifest

import "strings"

const appAdvice = "the OAuth app is not kept in a manifest: enter it on the providers page, or with `grantd provider client`"

// misplacedKeys are what providers' documentation and other tools call things
// that a manifest keeps elsewhere, by their letters alone.
var misplacedKeys = map[string]string{
	"clientid":              appAdvice,
	"clientsecret":          appAdvice,
	"redirecturi":           "grantd makes the redirect URI from GRANTD_BASE_URL, and `grantd provider show` prints it",
	"authorizationurl":      "write it as authorize: {url: …}",
	"authorizationendpoint": "write it as authorize: {url: …}",
	"authorizeurl":          "write it as authorize: {url: …}",
	"authurl":               "write it as authorize: {url: …}",
	"authuri":               "write it as authorize: {url: …}",
	"tokenurl":              "write it as token: {url: …}",
	"tokenuri":              "write it as token: {url: …}",
	"tokenendpoint":         "write it as token: {url: …}",
	"accesstokenurl":        "write it as token: {url: …}",
	"refreshurl":            "write it as refresh: {url: …}",
	"revokeurl":             "write it as revoke: {url: …}",
	"baseurl":               "write it as api: {base_url: …}",
}

// adviseKey says what to write in place of an unknown key, whose whole path is at.
func adviseKey(at, key string, known []string) string {
	advice, ok := misplacedKeys[strings.NewReplacer("_", "", "-", "").Replace(strings.ToLower(key))]
	if !ok || strings.HasPrefix(at, "api.") && advice != appAdvice { // there, baseUrl is only misspelt
		return suggest(key, known)
	}
	return advice
}
