sources:
  vendor:
    https://github.com/PagerDuty/developer-docs/blob/HEAD/docs/app-integration-development/06-OAuth-Functionality.md: the OAuth URLs, client authentication, the scopes, refreshing
    https://github.com/PagerDuty/developer-docs/blob/HEAD/docs/app-integration-development/07-PagerDuty-OpenId-Token.md: the regions
    https://github.com/PagerDuty/api-schema/blob/HEAD/reference/REST/openapiv3.json: the API base, how the key is sent, the account request
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pagerduty: how the key is sent, its reply, where to find a key
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/pagerduty: the API base, how the key is sent

consent: https://identity.pagerduty.com/oauth/authorize?scope=read
connect:
  - request: POST https://identity.pagerduty.com/oauth/token
    form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
    reply: '{"access_token":"AT1","refresh_token":"RT1","scope":"openid read","expires_in":864000}'
  - request: GET https://api.pagerduty.com/users/me
    headers: {Authorization: Bearer AT1, Accept: application/vnd.pagerduty+json;version=2}
    reply: '{"user":{"id":"PXPGF42","email":"ana@example.com"}}'
account: {id: PXPGF42, label: ana@example.com}
values: {host: api.pagerduty.com}
lifetime: 240h
api: https://api.pagerduty.com
api_headers: {Authorization: Bearer AT1, Accept: application/vnd.pagerduty+json;version=2}
refresh:
  request: POST https://identity.pagerduty.com/oauth/token
  form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
  reply: '{"access_token":"AT2","refresh_token":"RT2","scope":"openid read","expires_in":864000}'
methods:
  write:
    consent: https://identity.pagerduty.com/oauth/authorize?scope=write
    connect:
      - request: POST https://identity.pagerduty.com/oauth/token
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&code_verifier=VERIFIER&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","refresh_token":"RT1","scope":"openid write","expires_in":864000}'
      - request: GET https://api.pagerduty.com/users/me
        headers: {Authorization: Bearer AT1, Accept: application/vnd.pagerduty+json;version=2}
        reply: '{"user":{"id":"PXPGF42","email":"ana@example.com"}}'
    account: {id: PXPGF42, label: ana@example.com}
    values: {host: api.pagerduty.com}
    lifetime: 240h
    api: https://api.pagerduty.com
    api_headers: {Authorization: Bearer AT1, Accept: application/vnd.pagerduty+json;version=2}
    refresh:
      request: POST https://identity.pagerduty.com/oauth/token
      form: grant_type=refresh_token&refresh_token=RT1&client_id=ID&client_secret=SECRET
      reply: '{"access_token":"AT2","refresh_token":"RT2","scope":"openid write","expires_in":864000}'
  key:
    inputs: {host: api.eu.pagerduty.com, api_key: AT1}
    connect:
      - request: GET https://api.eu.pagerduty.com/abilities
        headers: {Authorization: Token token=AT1, Accept: application/vnd.pagerduty+json;version=2}
        reply: '{"abilities":["teams"]}'
    values: {host: api.eu.pagerduty.com}
    api: https://api.eu.pagerduty.com
    api_headers: {Authorization: Token token=AT1, Accept: application/vnd.pagerduty+json;version=2}
