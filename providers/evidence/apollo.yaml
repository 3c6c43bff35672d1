sources:
  vendor:
    https://docs.apollo.io/reference/authentication.md: the API base, how the key is sent, the account request, that OAuth is for partners
    https://github.com/apolloio/apollo-io-cli: the scopes, the profile request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/apollo: the API base, how the key is sent, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/apollo: the API base, how the key is sent
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: how the key is sent
    https://github.com/api-evangelist/apollo-io: the OAuth URLs, the profile's fields, from a copy of Apollo's OpenAPI file
    https://github.com/superdesigndev/treg/blob/HEAD/src/treg/oauth_providers.py: that is_logged_in tells a good key from a bad one
    https://skills.sh/jeremylongshore/claude-code-plugins-plus-skills/apollo-common-errors: the same
unsettled: The form of the token request rests on the matching reports of several public clients.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.apollo.io/api/v1/auth/health
    headers: {x-api-key: AT1}
    reply: '{"healthy":true,"is_logged_in":true}'
api: https://api.apollo.io/api/v1
api_headers: {x-api-key: AT1}
refused: {reply: '{"healthy":true,"is_logged_in":false}'}
methods:
  oauth:
    consent: https://app.apollo.io/#/oauth/authorize?scope=read_user_profile+contacts_search
    no_pkce: true
    connect:
      - request: POST https://app.apollo.io/api/v1/oauth/token
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":2592000}'
      - request: GET https://api.apollo.io/api/v1/users/api_profile
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"u7","email":"ana@example.com"}'
    account: {id: u7, label: ana@example.com}
    lifetime: 720h
    api: https://api.apollo.io/api/v1
    refresh:
      request: POST https://app.apollo.io/api/v1/oauth/token
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":2592000}'
