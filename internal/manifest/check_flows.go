package manifest

import "slices"

// foreignKeys are the sections that each flow has no use for.
var foreignKeys = map[string][]string{
	FlowAPIKey:            Words("authorize token jwt upgrade lifetime"),
	FlowClientCredentials: Words("authorize upgrade"),
	FlowJWTBearer:         Words("authorize upgrade"),
}

func (c *checker) written(at ...string) bool {
	n := c.tree.at(at...)
	return n != nil && (len(n.children) > 0 || n.value != "")
}

// checkFlow checks how a credential is obtained and renewed.
func (c *checker) checkFlow() {
	for _, key := range foreignKeys[c.Flow] {
		if c.written(key) {
			c.refuse(path{key}, "has no use in the %s flow; remove it", c.Flow)
		}
	}
	for _, key := range Words("url method encoding client_auth params headers response") {
		if c.written("refresh", key) && !c.UsesBrowser() {
			c.refuse(path{"refresh", key}, "has no use in the %s flow, which makes no refresh request; remove it", c.Flow)
		}
	}
	switch c.Flow {
	case FlowAuthorizationCode:
		if c.Discovers() {
			checkDiscovered(c)
			return
		}
		c.checkAuthorize()
		c.checkCodeRequests()
	case FlowClientCredentials:
		c.checkRequest(path{"token"}, c.Token, loginStage)
	case FlowJWTBearer:
		if c.written("token") {
			c.checkRequest(path{"token"}, c.Token, assertionStage)
		}
	}
	if c.Flow == FlowAPIKey {
		return
	}
	if c.Token.ClientAuth == AuthBearer {
		c.refuse(path{"token", "client_auth"}, "cannot be bearer, since there is no token yet; use body or basic")
	}
	c.checkJWT()
}

func (c *checker) checkJWT() {
	at := path{"jwt"}
	switch {
	case c.Flow == FlowJWTBearer && len(references(c.JWT.Key)) == 0:
		c.refuse(at.to("key"), "must name the input that holds the key, such as ${private_key}")
	case c.Flow == FlowJWTBearer:
		c.checkTemplate(at.to("key"), c.JWT.Key, stage{keys: Words("client_secret"), signs: true})
	case c.written("jwt") && c.Token.ClientAuth != AuthPrivateKeyJWT:
		c.refuse(at, "has no use here; set flow: jwt_bearer or token.client_auth: private_key_jwt, or remove it")
	case c.JWT.Key != "":
		c.refuse(at.to("key"), "has no use with private_key_jwt, where the client secret is the key; remove it")
	}
	c.checkOverrides(at.to("header"), c.JWT.Header, jwtHeaderStage)
	c.checkOverrides(at.to("claims"), c.JWT.Claims, jwtClaimStage)
	if _, set := c.JWT.Header["alg"]; set {
		c.refuse(at.to("header").to("alg"), "is set by grantd; use jwt.alg")
	}
	for _, claim := range Words("iat exp jti") {
		if c.JWT.Claims[claim] != nil {
			c.refuse(at.to("claims").to(claim), "is set by grantd; remove it")
		}
	}
}

// checkApp works out whether the operator's OAuth app is used, and keeps its
// secret from any address that a member may type.
func (c *checker) checkApp() {
	_, ownID := c.Inputs["client_id"]
	_, ownSecret := c.Inputs["client_secret"]
	c.NeedsApp = c.UsesBrowser() && !c.Discovers() || c.Needs("client_id") && !ownID || c.Needs("client_secret") && !ownSecret && !ownID
	for name, r := range map[string]Request{"token": c.Token, "upgrade": c.Upgrade, "refresh": c.Refresh.Request, "account": c.Account.Request, "revoke": c.Revoke.Request} {
		if r.URL == "" || ownID || name == "refresh" && r.URL == c.Token.URL {
			continue
		}
		provesApp := r.ClientAuth != AuthNone && r.ClientAuth != AuthBearer
		c.NeedsApp = c.NeedsApp || provesApp
		anywhere := slices.ContainsFunc(references(r.URL), func(key string) bool { return c.Inputs[key].Type == TypeURL && c.Inputs[key].Pattern == "" })
		if anywhere && !ownSecret && (provesApp && r.ClientAuth != AuthIDOnly || r.Uses("client_secret")) {
			c.refuse(path{name, "url"}, "would send the OAuth app's secret to any address that a member types; give that input a pattern")
		}
	}
}
