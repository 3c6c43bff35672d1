sources:
  vendor:
    https://github.com/pinterest/api-description/blob/HEAD/v5/openapi.json: the API base, the OAuth URLs, client authentication, the scopes, the account request, its reply, refreshing
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
    https://www.npmjs.com/package/@auth/core: the OAuth URLs, the account request

consent: https://www.pinterest.com/oauth/?scope=user_accounts:read+boards:read+pins:read
no_pkce: true
connect:
  - request: POST https://api.pinterest.com/v5/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":2592000,"scope":"boards:read pins:read user_accounts:read"}'
  - request: GET https://api.pinterest.com/v5/user_account
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","username":"ana"}'
account: {id: "7", label: ana}
lifetime: 720h
api: https://api.pinterest.com/v5
refresh:
  request: POST https://api.pinterest.com/v5/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":2592000}'
