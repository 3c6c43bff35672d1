sources:
  vendor:
    https://developer.webex.com/docs/integrations: registering an integration
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/webex: the API base, the OAuth URLs, client authentication, the scopes, the account request, its reply
    https://github.com/amp-labs/connectors/blob/HEAD/internal/generated/catalog.json: the API base, the OAuth URLs
    https://www.npmjs.com/package/@auth/core: the OAuth URLs, the scopes, the account request, its reply
    https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/WebexIntegration: the OAuth URLs, the scopes

consent: https://webexapis.com/v1/authorize?scope=spark:kms+spark:people_read+spark:rooms_read
connect:
  - request: POST https://webexapis.com/v1/access_token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","expires_in":1209600}'
  - request: GET https://webexapis.com/v1/people/me
    headers: {Authorization: Bearer AT1}
    reply: '{"id":"Y2lz","emails":["ana@example.com"]}'
account: {id: Y2lz, label: ana@example.com}
lifetime: 336h
api: https://webexapis.com/v1
refresh:
  request: POST https://webexapis.com/v1/access_token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","expires_in":1209600}'
methods:
  bot:
    inputs: {api_key: AT1}
    connect:
      - request: GET https://webexapis.com/v1/people/me
        headers: {Authorization: Bearer AT1}
        reply: '{"id":"Y2lz","emails":["reports@webex.bot"]}'
    account: {id: Y2lz, label: reports@webex.bot}
    api: https://webexapis.com/v1
