package manifest

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/grantd/grantd/internal/text"
)

var (
	hexColor = regexp.MustCompile(`^#([0-9A-Fa-f]{3}|[0-9A-Fa-f]{6})$`)
	logoName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)
	logoFile = regexp.MustCompile(`(?i)^\w[\w .-]*\.(svg|png)$`)
	valueKey = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,63}$`)
)

const nameRule = "use up to 64 lower-case letters, digits, - and _, starting with a letter or digit"

// checker holds the rules that go beyond a manifest's shape.
type checker struct {
	*Provider
	problems Problems
}

// A path is the keys that lead to a value, such as token, params, audience.
type path []string

func (p path) String() string     { return strings.Join(p, ".") }
func (p path) to(key string) path { return append(slices.Clip(p), key) }

// find returns the node at a path, or the nearest one above it.
func (c *checker) find(at path) (n *node, exact bool) {
	n = c.tree
	for _, key := range at {
		next := n.child(key)
		if next == nil {
			return n, false
		}
		n = next
	}
	return n, true
}

// refuse reports a problem whose message starts with the key at fault.
func (c *checker) refuse(at path, format string, args ...any) {
	n, _ := c.find(at)
	c.problems.add(n, "%s "+format, append([]any{at}, args...)...)
}

// check completes a provider and returns what is wrong with it.
func check(p *Provider, builtIn func(file string) bool) Problems {
	p.patterns, p.used, p.places = map[string]*regexp.Regexp{}, map[string]bool{}, map[string][]place{}
	c := &checker{Provider: p}
	c.checkNames()
	c.checkInputs()
	c.checkCaptures()
	c.checkFlow()
	if !checkMCP(c) {
		return c.problems
	}
	c.checkRequests()
	c.checkActions(builtIn)
	c.checkAPI()
	if c.Needs("account_id") && c.Account.ID == "" {
		c.refuse(path{"account", "id"}, "is missing, and ${account_id} needs it; set it")
	}
	c.checkApp()
	for key := range p.places {
		// No URL can do without its value.
		if input, ok := p.Inputs[key]; ok {
			input.Optional = false
			p.Inputs[key] = input
		}
	}
	return c.problems
}

func (c *checker) checkNames() {
	if !ValidName(c.Credential) {
		c.refuse(path{"credential"}, "cannot be %q; %s", c.Credential, nameRule)
	}
	if !ValidName(c.Client) {
		c.refuse(path{"client"}, "cannot be %q; %s", c.Client, nameRule)
	} else if strings.HasPrefix(c.Client, "grantd") {
		c.refuse(path{"client"}, "cannot start with \"grantd\", which would read grantd's own settings; set another name")
	}
	if c.Color != "" && !hexColor.MatchString(c.Color) {
		c.refuse(path{"color"}, "cannot be %q; use a hex color such as \"#1a73e8\"", c.Color)
	}
	if written, _ := c.find(path{"logo"}); logoFile.MatchString(c.Logo) {
		c.LogoFile = filepath.Join(filepath.Dir(written.file), c.Logo)
	} else if c.Logo != "" && !logoName.MatchString(c.Logo) {
		c.refuse(path{"logo"}, "cannot be %q; use a built-in icon's name, or the name of an SVG or PNG file beside this one", c.Logo)
	}
	if c.Setup.URL != "" {
		// Only a link, so it may have a fragment, as many consoles do.
		page, _, _ := strings.Cut(c.Setup.URL, "#")
		if _, err := parseURL(page); err != nil {
			c.refuse(path{"setup", "url"}, "is refused: %v", err)
		}
	}
	if c.RequireISS && c.Issuer == "" {
		c.refuse(path{"require_iss"}, "needs an issuer to compare with; set issuer")
	}
	for key := range c.Hints {
		if _, age, timed := strings.Cut(key, "@"); timed {
			if _, ok := text.Duration(age); !ok {
				c.refuse(path{"hints", key}, "needs an age after the @, such as invalid_grant@7d")
			}
		}
	}
}

func (c *checker) checkInputs() {
	for key, input := range c.Inputs {
		at, options := path{"inputs", key}, make([]string, len(input.Options))
		for i, option := range input.Options {
			options[i] = regexp.QuoteMeta(option)
		}
		c.checkValue(at, cmp.Or(strings.Join(options, "|"), input.Pattern), input.Default)
		switch {
		case len(options) > 0 && (input.Secret || input.Type != TypeText):
			c.refuse(at.to("options"), "is only for plain text; remove it, or remove secret and type")
		case input.Secret && input.Default != "":
			c.refuse(at.to("default"), "would put a secret in the manifest; remove it")
		case input.Secret && input.Type == TypeURL:
			c.refuse(at.to("secret"), "cannot hide an address, which lists and errors show; put the secret in an input of its own")
		case input.Optional && (c.Flow == FlowAPIKey && key == KeyInput || names(c.JWT.Key, key)):
			c.refuse(at, "cannot be optional, since it is the credential itself")
		}
	}
}

func (c *checker) checkCaptures() {
	tokens := []string{"callback." + c.Authorize.CodeParam, "callback.state"}
	for _, r := range []Response{standardResponse, c.Token.Response, c.Upgrade.Response, c.Refresh.Response} {
		tokens = append(tokens, "token."+r.AccessToken, "token."+r.RefreshToken)
	}
	for key, capture := range c.Capture {
		at := path{"capture", key}
		if _, both := c.Inputs[key]; both {
			c.refuse(at, "is also an input; rename one")
			continue
		}
		c.checkValue(at, capture.Pattern, capture.Default)
		switch source, within := capture.Path(); {
		case !slices.Contains(sources, source) || within == "":
			c.refuse(at.to("from"), "must be callback.PARAM, token.PATH, id_token.CLAIM or account.PATH")
		case slices.Contains(tokens, capture.From):
			c.refuse(at.to("from"), "would copy the grant's own token or code; remove it, and use ${access_token} where the token is needed")
		case !slices.Contains(sourcesOf(c.Flow), source), source != FromAccount && c.Flow == FlowJWTBearer && c.Token.URL == "":
			c.refuse(at.to("from"), "reads the %s, which this flow does not have; make it an input, or read account.PATH", source)
		case source == FromAccount && !c.LooksUpAccount():
			c.refuse(at.to("from"), "reads the account request; set account.url")
		}
	}
}

// checkValue checks what inputs and captures share, and compiles the pattern.
func (c *checker) checkValue(at path, pattern, fallback string) {
	key := at[len(at)-1]
	if !valueKey.MatchString(key) {
		c.refuse(at, "is not a usable name; use letters, digits and _, starting with a letter")
	} else if slices.Contains(standardKeys, key) && (at[0] != "inputs" || c.UsesBrowser() || !strings.HasPrefix(key, "client_")) {
		c.refuse(at, "has the name of a standard value; rename it")
	}
	if pattern != "" {
		// Compiled alone first, so that a)|(b cannot slip out of the anchors.
		_, err := regexp.Compile(pattern)
		if err == nil {
			c.patterns[key], err = regexp.Compile(`^(?:` + pattern + `)$`)
		}
		if err != nil {
			c.refuse(at.to("pattern"), "is not an RE2 regular expression: %v", err)
		}
	}
	if fallback != "" && !c.Matches(key, fallback) {
		c.refuse(at.to("default"), "does not match the pattern; change one of them")
	}
}

// checkActions pairs each action set with its endpoint. A replaced base that
// has none switches a built-in provider's actions off, rather than leave them
// pointing at the real service or refuse a file that the operator did not write.
func (c *checker) checkActions(builtIn func(file string) bool) {
	written, _ := c.find(path{"actions"})
	c.Actions = slices.DeleteFunc(c.Actions, func(set string) bool {
		missing := c.API.Endpoints[set] == ""
		if missing && !builtIn(written.file) {
			c.refuse(path{"actions"}, "lists %q, which has no URL; set api.endpoints.%s", set, set)
		}
		return missing
	})
}
