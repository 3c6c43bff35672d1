sources:
  vendor:
    https://github.com/github/docs/blob/HEAD/content/apps/creating-github-apps/authenticating-with-a-github-app/refreshing-user-access-tokens.md: the refresh request and the lifetimes
    https://github.com/octokit/oauth-methods.js/tree/HEAD/src: the token, refresh and revoke requests
    https://github.com/octokit/auth-app.js/tree/HEAD/src: an installation's token request
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs and the API base
notes: OAuth takes an OAuth app or a GitHub App. The method `app` acts as an installation.
unsettled: The error for a dead grant, and the answer to revoking a token that is already gone, which may show as a failed revocation.

consent: https://github.com/login/oauth/authorize?scope=read:user
connect:
  - request: POST https://github.com/login/oauth/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","expires_in":28800,"refresh_token":"RT1","refresh_token_expires_in":15897600,"scope":"","token_type":"bearer"}'
  - request: GET https://api.github.com/user
    headers: {Authorization: Bearer AT1}
    reply: '{"login":"ana","id":583231,"email":null}'
account: {id: "583231", label: ana}
lifetime: 8h
refresh_lifetime: 4416h
api: https://api.github.com
refresh:
  request: POST https://github.com/login/oauth/access_token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: access_token=AT2&expires_in=28800&refresh_token=RT2&refresh_token_expires_in=15897600&scope=&token_type=bearer
dead: {reply: '{"error":"bad_refresh_token","error_description":"The refresh token passed is incorrect or expired."}'}
revoke:
  request: DELETE https://api.github.com/applications/ID/token
  basic: true
  json: {access_token: AT2}
  status: 204
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://api.github.com/user
        headers: {Authorization: Bearer AT1}
        reply: '{"login":"ana","id":7}'
    account: {id: "7", label: ana}
    api: https://api.github.com
  app:
    inputs: {app_id: "12", installation_id: "34", private_key: PEM}
    connect:
      - request: POST https://api.github.com/app/installations/34/access_tokens
        headers: {Authorization: Bearer JWT}
        claims: {iss: "12"}
        status: 201
        reply: '{"token":"AT1","expires_at":"2099-01-01T00:00:00Z","permissions":{"issues":"write"},"repository_selection":"all"}'
    account: {id: installation/34, label: Installation 34}
    values: {app_id: "12", installation_id: "34"}
    lifetime: 87600h # the most that grantd believes
    api: https://api.github.com
    dead: {status: 401, reply: '{"message":"A JSON web token could not be decoded","status":"401"}'}
