package sandbox

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
)

// Robot is the service account. It exists once ServiceAccountKey has been called.
const Robot = "robot@sandbox.iam.example.com"

const (
	robotKeyID     = "5a9db0c5000000000000000000000001"
	jwtBearerGrant = "urn:ietf:params:oauth:grant-type:jwt-bearer"
)

// robotKey is shared by every sandbox, since making one is slow.
var robotKey = sync.OnceValue(func() *rsa.PrivateKey { return must(rsa.GenerateKey(rand.Reader, 2048)) })

// serviceAccount is the state of Robot.
type serviceAccount struct {
	account
	keyDeleted bool
	delegated  []string      // the scopes with which it may act as Ana or Ben
	clockAhead time.Duration // of the caller's
}

// ServiceAccountKey returns Robot's key file, and shares with Robot the files
// that Ana may edit. It undoes DeleteServiceAccountKey.
func (s *Sandbox) ServiceAccountKey() []byte {
	der := must(x509.MarshalPKCS8PrivateKey(robotKey()))
	defer s.lock()()
	s.robot.account, s.robot.keyDeleted = account{ID: "108300000000000000009", Email: Robot, Name: "Robot"}, false
	for _, f := range s.files {
		if slices.Contains(f.editors, Ana) && !slices.Contains(f.editors, Robot) {
			f.editors = append(slices.Clone(f.editors), Robot)
		}
	}
	return must(json.MarshalIndent(map[string]string{
		"type": "service_account", "project_id": "sandbox", "client_email": Robot, "client_id": s.robot.ID,
		"private_key_id": robotKeyID, "private_key": string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der})),
		"token_uri": s.URL + "/not-the-token-endpoint",
	}, "", "  "))
}

// DeleteServiceAccountKey withdraws the key. Tokens that it has bought live on.
func (s *Sandbox) DeleteServiceAccountKey() {
	defer s.lock()()
	s.robot.keyDeleted = true
}

// Delegate lets Robot act as Ana or Ben with exactly these scopes, named without their prefix.
func (s *Sandbox) Delegate(scopes ...string) {
	defer s.lock()()
	s.robot.delegated = scopes
}

// SetClockAhead makes assertions look that much older than they are.
func (s *Sandbox) SetClockAhead(d time.Duration) {
	defer s.lock()()
	s.robot.clockAhead = d
}

type assertion struct {
	jwt.Claims
	Scope   string  `json:"scope"`
	Subject *string `json:"sub"` // an empty one is refused
}

// verify checks that Robot signed an assertion for an audience, and says what is wrong if not.
func (s *Sandbox) verify(signed, audience string) (claims assertion, fault string) {
	parsed, err := jwt.ParseSigned(signed, []jose.SignatureAlgorithm{jose.RS256})
	if err != nil || s.robot.Email == "" || s.robot.keyDeleted ||
		!slices.Contains([]string{"", robotKeyID}, parsed.Headers[0].KeyID) || parsed.Claims(&robotKey().PublicKey, &claims) != nil {
		return claims, "Invalid JWT Signature."
	}
	now, issued, expires := time.Now().Add(s.robot.clockAhead), claims.IssuedAt.Time(), claims.Expiry.Time()
	switch {
	case claims.Issuer != Robot:
		return claims, "Invalid grant: account not found"
	case !claims.Audience.Contains(audience):
		return claims, "Invalid JWT: Failed audience check."
	case issued.After(now.Add(5*time.Minute)) || expires.Before(now) || expires.Sub(issued) > 65*time.Minute:
		return claims, "Invalid JWT: Token must be a short-lived token (60 minutes) and in a reasonable timeframe. Check your iat and exp values in the JWT claim."
	}
	return claims, ""
}

// redeemAssertion is the JWT grant (RFC 7523 §2.1), which takes no client secret.
func (s *Sandbox) redeemAssertion(r *http.Request) reply {
	claims, fault := s.verify(r.PostFormValue("assertion"), s.URL+"/token")
	if fault != "" {
		return oauthError(http.StatusBadRequest, "invalid_grant", fault)
	}
	t := &token{account: &s.robot.account, scopes: canonicalScopes(strings.Fields(claims.Scope))}
	if len(t.scopes) == 0 || slices.ContainsFunc(t.scopes, func(scope string) bool { return describeScope(scope) == "" && !isIdentityScope(scope) }) {
		return oauthError(http.StatusBadRequest, "invalid_scope", "Invalid OAuth scope or ID token audience provided.")
	}
	if claims.Subject != nil && *claims.Subject != Robot {
		if t.account = s.account(*claims.Subject); t.account == nil {
			return oauthError(http.StatusBadRequest, "invalid_grant", "Invalid email or User ID")
		}
		undelegated := func(scope string) bool {
			return !slices.Contains(s.robot.delegated, strings.TrimPrefix(scope, scopePrefix))
		}
		if t.account.Email == Chloe || slices.ContainsFunc(t.scopes, undelegated) {
			return oauthError(http.StatusUnauthorized, "unauthorized_client",
				"Client is unauthorized to retrieve access tokens using this method, or client not authorized for any of the scopes requested.")
		}
	}
	out := s.mint(t)
	out.Scope, out.IDToken = "", ""
	return ok(out)
}
