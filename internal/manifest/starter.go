package manifest

import (
	"cmp"
	"fmt"
	"strings"
)

// Starter returns a commented manifest that loads as it stands. An empty flow
// is the authorization code.
func Starter(id, flow string) (string, error) {
	credential := defaultCredential(id)
	starter, known := starters[cmp.Or(strings.ReplaceAll(strings.ToLower(flow), "-", "_"), FlowAuthorizationCode)]
	switch {
	case !known:
		return "", fmt.Errorf("there is no flow %q; %s", flow, suggest(flow, sortedKeys(starters)))
	case !ValidName(id):
		return "", fmt.Errorf("%q cannot be a provider's id; %s", id, nameRule)
	case !ValidName(credential):
		return "", fmt.Errorf("the id is too long to make the credential name %s; shorten it", credential)
	case strings.HasPrefix(id, "grantd"):
		return "", fmt.Errorf("%q cannot be a provider's id, since its OAuth app would be read from grantd's own settings; choose another", id)
	}
	return strings.NewReplacer(
		"<name>", strings.ToUpper(id[:1])+id[1:],
		"<credential>", credential,
		"<prefix>", EnvPrefix(id),
	).Replace(starter), nil
}

var starters = map[string]string{
	FlowAuthorizationCode: codeStarter,
	FlowAPIKey:            starterHead + keyStarter,
	FlowClientCredentials: starterHead + loginStarter + starterTail,
	FlowJWTBearer:         starterHead + jwtStarter + starterTail,
}

const starterHead = `# Workflows ask for <credential>.
# Every key is in docs/manifest.md. Check this file with: grantd provider check
name: <name>
`

const keyStarter = `flow: api_key

inputs:
  api_key:
    label: API key
    help: Make one under Settings, API keys.

account:                          # proves the key, and shows whose it is
  url: https://api.provider.example/me
  id: id                          # paths into the reply
  label: email

api:
  base_url: https://api.provider.example
  # The key goes in Authorization: Bearer, unless one of these places it.
  # headers: {X-Api-Key: "${access_token}"}
  # basic: {user: "${access_token}", password: ""}
  # params: {key: "${access_token}"}
`

const loginStarter = `flow: client_credentials
# scopes: [read]

inputs:                           # without these, the operator's OAuth app is used
  client_id: {label: Client id}
  client_secret: {label: Client secret}

token:
  url: https://provider.example/oauth/token
  # client_auth: basic            # the id and secret go in the body by default
  # params: {audience: https://api.provider.example}
`

const jwtStarter = `flow: jwt_bearer
# scopes: [read]

inputs:
  issuer: {label: Service account id}
  private_key: {label: Private key, help: The PEM file that came with the account.}

jwt:                              # grantd adds iat, exp and jti
  key: ${private_key}
  claims:
    iss: ${issuer}
    sub: ${issuer}
    aud: https://provider.example/oauth/token
  # alg: PS256                    # by default, the key decides
  # lifetime: 5m

token:                            # without this, the JWT is itself the access token
  url: https://provider.example/oauth/token
`

const starterTail = `
# account:                        # shows who is connected
#   url: https://api.provider.example/me
#   id: id                        # paths into the reply
#   label: email

api:                              # where the proxy may send the token
  base_url: https://api.provider.example
`

const codeStarter = `# Workflows ask for <credential>. The OAuth app comes from the integrations page,
# or from <prefix>_CLIENT_ID and <prefix>_CLIENT_SECRET.
# Every key is in docs/manifest.md. Check this file with: grantd provider check
name: <name>
scopes: [read]
# optional_scopes: [write]        # members may add these
# scope_separator: ","            # a space by default

authorize:
  url: https://provider.example/oauth/authorize
  # params: {prompt: consent}     # added to the standard parameters
  # pkce: false                   # only if the provider refuses it

token:
  url: https://provider.example/oauth/token
  # client_auth: basic            # the id and secret go in the body by default
  # encoding: json                # form by default

# refresh:
#   dead_errors: [token_revoked]  # codes besides invalid_grant that mean "reconnect"

# account:                        # shows who is connected
#   url: https://api.provider.example/me
#   id: id                        # paths into the reply
#   label: email

# revoke:                         # tells the provider of a disconnect
#   url: https://provider.example/oauth/revoke

# api:                            # where the proxy may send the token
#   base_url: https://api.provider.example
`
