sources:
  vendor:
    https://github.com/klaviyo/openapi: the API base, how the key is sent, the scopes, the account request, its reply, the revision header
    https://www.npmjs.com/package/klaviyo-api: the OAuth URLs, client authentication, refreshing
    https://developers.klaviyo.com/en/docs/set_up_oauth.md: the token URL, PKCE
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the OAuth URLs
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/klaviyo: how the key is sent, the account request, where to find a key

consent: https://www.klaviyo.com/oauth/authorize?scope=accounts:read+profiles:read+lists:read
connect:
  - request: POST https://a.klaviyo.com/oauth/token
    basic: true
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":3600,"scope":"accounts:read profiles:read lists:read"}'
  - request: GET https://a.klaviyo.com/api/accounts
    headers: {Authorization: Bearer AT1, revision: "2026-07-15"}
    reply: '{"data":[{"type":"account","id":"AbC123","attributes":{"contact_information":{"organization_name":"Acme"}}}]}'
account: {id: AbC123, label: Acme}
lifetime: 1h
api: https://a.klaviyo.com
api_headers: {Authorization: Bearer AT1, revision: "2026-07-15"}
refresh:
  request: POST https://a.klaviyo.com/oauth/token
  basic: true
  form: grant_type=refresh_token&refresh_token=RT1
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":3600}'
methods:
  key:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://a.klaviyo.com/api/accounts
        headers: {Authorization: Klaviyo-API-Key AT1, revision: "2026-07-15"}
        reply: '{"data":[{"id":"AbC123","attributes":{"contact_information":{"organization_name":"Acme"}}}]}'
    account: {id: AbC123, label: Acme}
    api: https://a.klaviyo.com
    api_headers: {Authorization: Klaviyo-API-Key AT1, revision: "2026-07-15"}
