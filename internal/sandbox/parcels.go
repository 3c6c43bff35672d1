package sandbox

import (
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// What the parcel service accepts. It is a made-up provider, there so that the
// demo can offer each kind of credential that needs no browser.
const (
	ParcelsKey          = "sandbox-api-key"
	ParcelsClientID     = "sandbox-client"
	ParcelsClientSecret = "sandbox-secret"
)

var parcelsManifests = map[string]string{
	"_parcels": `category: Demo
color: "#9a6700"
account: {url: ORIGIN/parcels/me, id: id}
api: {base_url: ORIGIN/parcels}
`,
	"demo-key": `extends: _parcels
name: Key demo
description: A stand-in that takes an API key.
flow: api_key
inputs:
  api_key: {help: Paste ` + ParcelsKey + `.}
`,
	"demo-client": `extends: _parcels
name: Client demo
description: A stand-in that trades a client's secret for tokens.
flow: client_credentials
inputs:
  client_id: {label: Client id, default: ` + ParcelsClientID + `}
  client_secret: {label: Client secret, help: Paste ` + ParcelsClientSecret + `.}
token: {url: ORIGIN/parcels/token}
`,
	"demo-jwt": `extends: _parcels
name: JWT demo
description: A stand-in that takes JWTs which grantd signs.
flow: jwt_bearer
inputs:
  key_file: {label: Key file, type: json, help: The demo printed its path when it started.}
jwt:
  key: ${key_file.private_key}
  claims: {iss: "${key_file.client_email}", aud: parcels}
`,
}

// WriteDemoManifests adds a provider for each way into the parcel service to a providers folder.
func (s *Sandbox) WriteDemoManifests(dir string) (err error) {
	for id, manifest := range parcelsManifests {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, id+".yaml"), []byte(strings.ReplaceAll(manifest, "ORIGIN", s.URL)), 0o600))
	}
	return err
}

func (s *Sandbox) routeParcels() {
	type caller struct {
		ID string `json:"id"`
	}
	clientTokens := map[string]time.Time{} // to their expiry; guarded by s.mu
	s.mux.HandleFunc("POST /parcels/token", func(w http.ResponseWriter, r *http.Request) {
		s.perform("parcels.token", injectedOAuthError, func() reply {
			if r.PostFormValue("client_id") != ParcelsClientID || r.PostFormValue("client_secret") != ParcelsClientSecret {
				return oauthError(http.StatusUnauthorized, "invalid_client", "Unknown client, or a wrong password.")
			}
			out := tokenReply{AccessToken: randomID("parcels-"), ExpiresIn: int(s.lifetime.Seconds()), TokenType: "Bearer"}
			clientTokens[out.AccessToken] = time.Now().Add(s.lifetime)
			return ok(out)
		}).write(w)
	})
	s.mux.HandleFunc("GET /parcels/me", func(w http.ResponseWriter, r *http.Request) {
		s.perform("parcels.me", injectedOAuthError, func() reply {
			token := strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
			switch _, fault := s.verify(token, "parcels"); {
			case token == ParcelsKey:
				return ok(caller{"Madrid depot"})
			case time.Now().Before(clientTokens[token]):
				return ok(caller{ParcelsClientID})
			case fault == "":
				return ok(caller{Robot})
			}
			return oauthError(http.StatusUnauthorized, "invalid_token", "That is not a credential of ours.")
		}).write(w)
	})
}
