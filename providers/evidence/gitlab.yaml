sources:
  vendor:
    https://github.com/gitlabhq/gitlabhq/blob/HEAD/doc/api/oauth2.md: the OAuth and revoke requests, PKCE and the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/gitlab: the scopes, the account's fields, and access tokens as bearer tokens
notes: OAuth is for gitlab.com, and a refresh ends the previous access token. The method `token` takes any server.

consent: https://gitlab.com/oauth/authorize?scope=read_user+read_api
connect:
  - request: POST https://gitlab.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","token_type":"bearer","expires_in":7200,"refresh_token":"RT1","created_at":1607635748}'
  - request: GET https://gitlab.com/api/v4/user
    headers: {Authorization: Bearer AT1}
    reply: '{"id":17,"username":"ana","state":"active"}'
account: {id: "17", label: ana}
lifetime: 2h
api: https://gitlab.com
refresh:
  request: POST https://gitlab.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&redirect_uri=BACK&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","token_type":"bearer","expires_in":7200,"refresh_token":"RT2","created_at":1628711391}'
dead: {status: 400, reply: '{"error":"invalid_grant"}'}
revoke:
  request: POST https://gitlab.com/oauth/revoke
  form: token=RT2&client_id=ID&client_secret=SECRET
  reply: '{}'
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://gitlab.com/api/v4/user
        headers: {Authorization: Bearer AT1}
        reply: '{"id":7,"username":"ana"}'
    account: {id: "7", label: ana}
    values: {url: "https://gitlab.com"}
    api: https://gitlab.com
