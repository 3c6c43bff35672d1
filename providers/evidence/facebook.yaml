sources:
  vendor:
    https://github.com/facebookarchive/php-graph-sdk/blob/HEAD/src/Facebook/Authentication/OAuth2Client.php: the OAuth URLs, the exchange for a long-lived token
    https://github.com/fbsamples/reels_publishing_apis: the OAuth URLs, the scopes
  others:
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/meta: the API base, how the key is sent, the account request, its reply, where to find a key
    https://www.npmjs.com/package/arctic: the token request, client authentication
notes: >-
  A sign-in lasts about 60 days and cannot be refreshed. A system user's token need
  not expire.

consent: https://www.facebook.com/v25.0/dialog/oauth?scope=pages_show_list,pages_read_engagement
no_pkce: true
connect:
  - request: POST https://graph.facebook.com/v25.0/oauth/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"SHORT","token_type":"bearer","expires_in":3600}'
  - request: GET https://graph.facebook.com/v25.0/oauth/access_token?client_id=ID&client_secret=SECRET&fb_exchange_token=SHORT&grant_type=fb_exchange_token
    reply: '{"access_token":"AT1","token_type":"bearer","expires_in":5184000}'
  - request: GET https://graph.facebook.com/v25.0/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"7","name":"Ana"}'
account: {id: "7", label: Ana}
lifetime: 1440h
api: https://graph.facebook.com
methods:
  token:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://graph.facebook.com/v25.0/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"8","name":"Reports"}'
    account: {id: "8", label: Reports}
    api: https://graph.facebook.com
